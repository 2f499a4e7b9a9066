package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.core.chip.Price;
import dev.picospike.core.cost.Category;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.cost.PricedOperation;
import dev.picospike.core.cost.Stage;
import dev.picospike.core.cost.Tally;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.timing.CycleTiming;
import dev.picospike.core.timing.LinkLoad;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.table.RowWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The tables that a run writes when it ends. */
final class CostTables {
  private CostTables() {}

  static void write(Meter meter, Job job) {
    CostSites sites = meter.sites();
    List<Population> populations = meter.network().populations();
    job.table("cores.csv", rows -> tallies(rows, "place", sites::name, meter.ledger().bySite()));
    job.table("core_operations.csv", rows -> operations(rows, meter));
    job.table(
        "populations.csv",
        rows ->
            tallies(
                rows,
                "population",
                index ->
                    index < populations.size()
                        ? populations.get(index).name()
                        : "(learning signal)",
                meter.ledger().byPopulation()));
    if (meter.mode() != TimingMode.NONE) {
      job.table("links.csv", rows -> links(rows, meter));
    }
    if (meter.timing() instanceof CycleTiming cycle) {
      job.table(
          "latency.csv",
          rows -> {
            rows.row("latency_cycles", "messages");
            long[] buckets = cycle.latencies().buckets();
            for (int i = 0; i < buckets.length; i += 2) {
              rows.whole(buckets[i]).whole(buckets[i + 1]).endRow();
            }
          });
    }
  }

  /** Writes what each place did, which is what a calibration needs to time the run again. */
  private static void operations(RowWriter rows, Meter meter) {
    rows.row("place", "operation", "stage", "count", "price_pj", "price_ns");
    List<Tally> tallies = meter.ledger().bySite();
    for (int site = 0; site < tallies.size(); site++) {
      for (Tally.Item item : tallies.get(site).items()) {
        PricedOperation line = item.line();
        if (!line.price().equals(Price.FREE)) {
          // The broadcaster keeps no core busy.
          rows.text(meter.sites().name(site))
              .text(line.name())
              .text(Names.of(site > meter.sites().io() ? Stage.NONE : line.stage()))
              .whole(item.count())
              .thousandths(line.price().energyFemtojoules())
              .thousandths(line.price().timePicoseconds())
              .endRow();
        }
      }
    }
  }

  private static void tallies(
      RowWriter rows, String heading, IntFunction<String> names, List<Tally> tallies) {
    rows.row(
        Stream.of(
                Stream.of(heading, "energy_pj"),
                Arrays.stream(Category.values()).map(category -> Names.field(category) + "_pj"),
                Arrays.stream(Counter.values()).map(Names::field),
                Stream.of("messages_sent", "messages_received"))
            .flatMap(Function.identity())
            .toList());
    for (int index = 0; index < tallies.size(); index++) {
      Tally tally = tallies.get(index);
      if (!tally.items().isEmpty()) {
        rows.text(names.apply(index)).real(tally.energyPicojoules());
        for (Category category : Category.values()) {
          rows.real(tally.energyPicojoules(category));
        }
        for (Counter counter : Counter.values()) {
          rows.whole(tally.count(counter));
        }
        rows.whole(tally.messagesSent()).whole(tally.messagesReceived()).endRow();
      }
    }
  }

  private static void links(RowWriter rows, Meter meter) {
    boolean hasPeaks = meter.mode() == TimingMode.CYCLE;
    List<String> headings = List.of("link", "plane", "kind", "flits", "load", "peak_buffer_flits");
    rows.row(hasPeaks ? headings : headings.subList(0, headings.size() - 1));
    for (LinkLoad load : meter.timing().linkLoads()) {
      rows.text(meter.sites().plan().linkName(load.link()))
          .whole(load.link().plane())
          .text(Names.of(load.link().kind()))
          .whole(load.flits())
          .real(load.share(meter.picoseconds()));
      load.peakBufferFlits().ifPresent(rows::whole);
      rows.endRow();
    }
  }

  /** Writes the projections that learn, or all of them if none does. */
  static void weights(RowWriter rows, NetworkSpec learned) {
    List<Projection> plastic =
        learned.projections().stream()
            .filter(projection -> projection.synapses().isPlastic(learned.learning()))
            .toList();
    List<Projection> listed = plastic.isEmpty() ? learned.projections() : plastic;
    boolean filtered =
        listed.stream().anyMatch(projection -> projection.synapses().weightsPerSynapse() > 1);
    rows.row(
        filtered
            ? List.of("projection", "pre", "post", "weight", "filter")
            : List.of("projection", "pre", "post", "weight"));
    for (Projection projection : listed) {
      RowWriter.Label name = new RowWriter.Label(projection.name());
      int filters = projection.synapses().weightsPerSynapse();
      projection
          .connectivity()
          .forEach(
              (source, target, index, delay) -> {
                for (int filter = 0; filter < filters; filter++) {
                  rows.label(name)
                      .whole(source)
                      .whole(target)
                      .real(projection.synapses().storedWeight(index * filters + filter));
                  if (filtered) {
                    rows.whole(filter);
                  }
                  rows.endRow();
                }
              });
    }
  }
}
