package dev.picospike.studies.run;

import dev.picospike.core.Names;
import dev.picospike.core.cost.Category;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.cost.Tally;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.timing.CycleTiming;
import dev.picospike.formats.text.CsvWriter;
import dev.picospike.noc.Interconnect;
import dev.picospike.noc.Link;
import dev.picospike.studies.command.Job;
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
    job.table("cores.csv", csv -> tallies(csv, "place", sites::name, meter.ledger().bySite()));
    job.table(
        "populations.csv",
        csv ->
            tallies(
                csv,
                "population",
                index ->
                    index < populations.size()
                        ? populations.get(index).name()
                        : "(learning signal)",
                meter.ledger().byPopulation()));
    if (meter.timing() instanceof CycleTiming cycle) {
      job.table("links.csv", csv -> links(csv, cycle, meter));
      job.table(
          "latency.csv",
          csv -> {
            csv.row("latency_cycles", "messages");
            long[] buckets = cycle.latencies().buckets();
            for (int i = 0; i < buckets.length; i += 2) {
              csv.whole(buckets[i]).whole(buckets[i + 1]).endRow();
            }
          });
    }
  }

  private static void tallies(
      CsvWriter csv, String heading, IntFunction<String> names, List<Tally> tallies) {
    csv.row(
        Stream.of(
                Stream.of(heading, "energy_pj"),
                Arrays.stream(Category.values()).map(category -> Names.field(category) + "_pj"),
                Arrays.stream(Counter.values()).map(Names::field))
            .flatMap(Function.identity())
            .toList());
    for (int index = 0; index < tallies.size(); index++) {
      Tally tally = tallies.get(index);
      if (!tally.items().isEmpty()) {
        csv.text(names.apply(index)).real(tally.energyPicojoules());
        for (Category category : Category.values()) {
          csv.real(tally.energyPicojoules(category));
        }
        for (Counter counter : Counter.values()) {
          csv.whole(tally.count(counter));
        }
        csv.endRow();
      }
    }
  }

  private static void links(CsvWriter csv, CycleTiming cycle, Meter meter) {
    csv.row("link", "plane", "kind", "flits", "load", "peak_buffer_flits");
    Interconnect network = cycle.network();
    for (Link link : network.links()) {
      if (network.linkFlits()[link.id()] > 0) {
        csv.text(meter.sites().plan().linkName(link))
            .whole(link.plane())
            .text(Names.of(link.kind()))
            .whole(network.linkFlits()[link.id()])
            .real(CostSummary.load(link, cycle, meter))
            .whole(network.peakFlits(link))
            .endRow();
      }
    }
  }

  /** Writes the projections that learn, or all of them if none does. */
  static void weights(CsvWriter csv, NetworkSpec learned) {
    List<Projection> plastic =
        learned.projections().stream()
            .filter(projection -> projection.synapses().isPlastic(learned.learning()))
            .toList();
    List<Projection> listed = plastic.isEmpty() ? learned.projections() : plastic;
    boolean filtered =
        listed.stream().anyMatch(projection -> projection.synapses().weightsPerSynapse() > 1);
    csv.row(
        filtered
            ? List.of("projection", "pre", "post", "weight", "filter")
            : List.of("projection", "pre", "post", "weight"));
    for (Projection projection : listed) {
      byte[] name = CsvWriter.cell(projection.name());
      int filters = projection.synapses().weightsPerSynapse();
      projection
          .connectivity()
          .forEach(
              (source, target, index, delay) -> {
                for (int filter = 0; filter < filters; filter++) {
                  csv.prepared(name)
                      .whole(source)
                      .whole(target)
                      .real(projection.synapses().storedWeight(index * filters + filter));
                  if (filtered) {
                    csv.whole(filter);
                  }
                  csv.endRow();
                }
              });
    }
  }
}
