package dev.picospike.studies.present;

import dev.picospike.core.chip.FloorPlan;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Tally;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.timing.CycleTiming;
import dev.picospike.formats.text.Node;
import dev.picospike.noc.Direction;
import dev.picospike.noc.Topology;
import dev.picospike.studies.recording.ChartSamples;
import dev.picospike.studies.recording.RasterSample;
import dev.picospike.studies.recording.StepBins;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The data of a run's charts: its steps, its spikes and the chip's floor. */
final class RunCharts {
  private RunCharts() {}

  static Node.Mapping of(ChartSamples samples, Meter meter) {
    return new Node.Mapping()
        .put("steps", steps(samples.steps()))
        .put("raster", raster(samples.raster(), meter.network()))
        .put("floor", floor(meter));
  }

  private static Node steps(StepBins bins) {
    Node.Mapping steps =
        new Node.Mapping()
            .put("first", bins.firstStep())
            .put("bin", bins.binSteps())
            .put("limit", Node.list(bins.limits().stream().map(Node::of)));
    for (String series : StepBins.SERIES) {
      steps.put(
          series,
          Node.list(
              Arrays.stream(bins.means(series))
                  .map(mean -> Math.rint(mean * 1e3) / 1e3)
                  .toArray()));
    }
    return steps;
  }

  private static Node raster(RasterSample sample, NetworkSpec network) {
    return new Node.Mapping()
        .put("strides", Node.list(sample.strides()))
        .put(
            "sizes", Node.list(network.populations().stream().mapToInt(Population::size).toArray()))
        .put(
            "names",
            Node.list(network.populations().stream().map(population -> Node.of(population.name()))))
        .put("spikes", Node.list(sample.spikes()));
  }

  private static Node floor(Meter meter) {
    CostSites sites = meter.sites();
    FloorPlan plan = sites.plan();
    Topology topology = plan.topology();
    List<Tally> tallies = meter.ledger().bySite();
    Node cores =
        Node.list(
            IntStream.range(0, sites.coreCount())
                .mapToObj(
                    site -> {
                      int router = plan.routerOfTerminal(sites.terminal(site));
                      return new Node.Mapping()
                          .put("name", sites.name(site))
                          .put("x", topology.x(router))
                          .put("y", topology.y(router))
                          .put("core", sites.core(site) % plan.coresPerTile())
                          .put("energy_pj", tallies.get(site).energyPicojoules());
                    }));
    Map<List<Integer>, Long> loads = new LinkedHashMap<>();
    if (meter.timing() instanceof CycleTiming cycle) {
      cycle.network().links().stream()
          .filter(
              link ->
                  link.kind().ordinal() < Direction.COUNT
                      && cycle.network().linkFlits()[link.id()] > 0)
          .forEach(
              link ->
                  loads.merge(
                      List.of(link.from(), link.to()),
                      cycle.network().linkFlits()[link.id()],
                      Long::sum));
    }
    return new Node.Mapping()
        .put("width", topology.width())
        .put("height", topology.height())
        .put("cores_per_tile", plan.coresPerTile())
        .put("cores", cores)
        .put(
            "links",
            Node.list(
                loads.entrySet().stream()
                    .map(
                        load ->
                            Node.list(
                                topology.x(load.getKey().get(0)),
                                topology.y(load.getKey().get(0)),
                                topology.x(load.getKey().get(1)),
                                topology.y(load.getKey().get(1)),
                                (double) load.getValue()))));
  }
}
