package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.core.chip.PartTotals;
import dev.picospike.core.chip.Price;
import dev.picospike.core.chip.StaticPower;
import dev.picospike.core.cost.Category;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.cost.Tally;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.timing.CycleTiming;
import dev.picospike.core.timing.LinkLoad;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.formats.text.Node;
import dev.picospike.noc.Latencies;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Costs as summary.json gives them. */
public final class CostSummary {
  private static final int LIMITERS = 5;
  private static final double[] PERCENTILES = {50, 90, 99, 100};

  private CostSummary() {}

  /** Returns a workload's own figures, and those that every one with costs has. */
  public static List<String> figures(String... own) {
    Set<String> totals = addTotals(new Node.Mapping(), Costs.NONE).flatten().keySet();
    return Stream.of(
            List.of(own),
            totals,
            List.of(
                "cores_used",
                "tiles_used",
                "chips_used",
                "overflows.wraps",
                "overflows.saturations"))
        .flatMap(Collection::stream)
        .toList();
  }

  public static Node.Mapping energy(Costs costs) {
    Node.Mapping energy = new Node.Mapping().put("total", costs.totalPicojoules());
    for (Category category : Category.values()) {
      energy.put(Names.field(category), costs.tally().energyPicojoules(category));
    }
    return energy.put("static", costs.staticPicojoules());
  }

  /** Adds the counts, the energy, the time and the area. */
  public static Node.Mapping addTotals(Node.Mapping summary, Costs costs) {
    Node.Mapping counts = new Node.Mapping();
    for (Counter counter : Counter.values()) {
      counts.put(Names.field(counter), costs.count(counter));
    }
    summary
        .put("counts", counts)
        .put("energy_pj", energy(costs))
        .put(
            "energy_range_pj",
            new Node.Mapping()
                .put("low", costs.lowPicojoules())
                .put("high", costs.highPicojoules()))
        .put("dynamic_energy_pj", costs.dynamicPicojoules())
        .put("assumed_energy_share", costs.assumedShare())
        .put("chip_time_ns", costs.nanoseconds())
        .put("mean_power_mw", costs.meanMilliwatts());
    return addHardware(summary, costs.areaMm2(), costs.staticPower())
        .put(
            "operations",
            Node.list(
                costs.tally().items().stream()
                    .filter(item -> !item.line().price().equals(Price.FREE))
                    .map(CostSummary::operation)));
  }

  /** Adds the area and the static power, which need no run. */
  public static Node.Mapping addHardware(
      Node.Mapping summary, PartTotals areaMm2, StaticPower power) {
    return summary
        .put("area_mm2", parts(new Node.Mapping().put("total", areaMm2.total()), areaMm2))
        .put("static_power_mw", power.milliwatts())
        .put("static_power_by_part_mw", parts(new Node.Mapping(), power.milliwattsByPart()));
  }

  private static Node.Mapping parts(Node.Mapping node, PartTotals parts) {
    return node.put("memory", parts.memory())
        .put("logic", parts.logic())
        .put("network", parts.network());
  }

  private static Node operation(Tally.Item item) {
    Price price = item.line().price();
    return new Node.Mapping()
        .put("name", item.line().name())
        .put("kind", Names.of(item.line().category()))
        .put("count", item.count())
        .put("price_pj", price.energyFemtojoules() / 1e3)
        .put("energy_pj", item.energyPicojoules())
        .put("provenance", Names.of(price.provenance()))
        .put("source", price.source());
  }

  public static Node.Mapping chip(Meter meter) {
    return ResolvedSettings.add(meter.chip(), new Node.Mapping())
        .put("chip", meter.chip().name())
        .put("timing", Names.of(meter.mode()))
        .put("neurons", meter.network().neuronsOnChip())
        .put("synapses", meter.network().synapses())
        .put("cores_used", meter.sites().coreCount())
        .put("tiles_used", meter.sites().tilesUsed())
        .put("chips_used", meter.sites().chipsUsed());
  }

  /** Returns all that a run's meter knows. */
  public static Node.Mapping of(Meter meter) {
    Costs costs = meter.costs();
    Node.Mapping summary =
        addTotals(chip(meter).put("steps", costs.steps()), costs)
            .put("energy_per_spike_pj", costs.per(Counter.SPIKES, costs.totalPicojoules()))
            .put(
                "energy_per_synaptic_event_pj",
                costs.per(Counter.SYNAPTIC_EVENTS, costs.totalPicojoules()))
            .put(
                "dynamic_energy_per_spike_pj", costs.per(Counter.SPIKES, costs.dynamicPicojoules()))
            .put(
                "time_ns",
                new Node.Mapping()
                    .put("compute", costs.computePicoseconds() / 1e3)
                    .put("stall", costs.stallPicoseconds() / 1e3)
                    .put("barrier", costs.barrierPicoseconds() / 1e3))
            .put("busiest_core_ns", busiestCore(meter.busiestPicoseconds()))
            .put(
                "bottlenecks",
                Node.list(
                    meter.limiters().stream()
                        .limit(LIMITERS)
                        .map(
                            limiter ->
                                new Node.Mapping()
                                    .put("stage", Names.of(limiter.bottleneck()))
                                    .put("at", limiter.place())
                                    .put("steps", limiter.steps()))));
    return meter.mode() == TimingMode.NONE ? summary : summary.put("network", network(meter));
  }

  private static Node busiestCore(long[] picoseconds) {
    return new Node.Mapping()
        .put("sending", picoseconds[0] / 1e3)
        .put("receiving", picoseconds[1] / 1e3)
        .put("learning", picoseconds[2] / 1e3);
  }

  private static Node network(Meter meter) {
    List<LinkLoad> loads = meter.timing().linkLoads();
    Optional<LinkLoad> busiest =
        loads.stream().max(Comparator.comparingDouble(LinkLoad::busyPicoseconds));
    Node.Mapping network =
        new Node.Mapping()
            .put("cycle_ps", meter.chip().router().cyclePicoseconds())
            .put(
                "busiest_link",
                busiest.map(load -> meter.sites().plan().linkName(load.link())).orElse("none"))
            .put(
                "busiest_link_load",
                busiest.map(load -> load.share(meter.picoseconds())).orElse(0.0));
    if (meter.timing() instanceof CycleTiming cycle) {
      network
          .put(
              "peak_buffer_flits",
              loads.stream().mapToInt(load -> load.peakBufferFlits().orElse(0)).max().orElse(0))
          .put("latency_cycles", percentiles(cycle.latencies()));
    }
    return network;
  }

  public static Node.Mapping percentiles(Latencies latencies) {
    Node.Mapping node = new Node.Mapping().put("mean", latencies.meanCycles());
    for (double percent : PERCENTILES) {
      node.put(
          percent == 100 ? "max" : "p" + (int) percent,
          latencies.count() == 0 ? Double.NaN : (double) latencies.percentileCycles(percent));
    }
    return node;
  }

  /** Returns the share of dynamic energy that goes into moving spikes on and off the chip. */
  static double inputOutputShare(Costs costs) {
    return costs
            .tally()
            .energyPicojoules(line -> line.name().matches("(input|output|target|readout)_.*"))
        / costs.dynamicPicojoules();
  }
}
