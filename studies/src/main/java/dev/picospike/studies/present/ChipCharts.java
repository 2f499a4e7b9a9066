package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.core.chip.FloorPlan;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Tally;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.timing.Bottleneck;
import dev.picospike.core.timing.LinkLoad;
import dev.picospike.formats.text.Node;
import dev.picospike.noc.Direction;
import dev.picospike.noc.Topology;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The data that shows where on the chip the work was done: the floor plan, and what set the pace. A
 * study that shared its samples among threads has a meter for each, and they are summed.
 */
final class ChipCharts {
  private static final int LIMITERS = 5;

  private record Limit(Bottleneck stage, String place) {}

  /** A link between two routers, with all its planes. */
  private record Hop(int from, int to) {}

  private final List<Meter> meters;
  private final Meter first;
  private final FloorPlan plan;
  private final Topology topology;

  private ChipCharts(List<Meter> meters) {
    this.meters = meters;
    first = meters.get(0);
    plan = first.sites().plan();
    topology = plan.topology();
  }

  static Node.Mapping of(List<Meter> meters) {
    ChipCharts charts = new ChipCharts(meters);
    return new Node.Mapping().put("floor", charts.floor()).put("pace", charts.pace());
  }

  private Node floor() {
    return new Node.Mapping()
        .put("width", topology.width())
        .put("height", topology.height())
        .put("chip_width", topology.chipWidth())
        .put("chip_height", topology.chipHeight())
        .put("cores_per_tile", plan.coresPerTile())
        .put(
            "layers",
            Node.list(first.network().populations().stream().map(layer -> Node.of(layer.name()))))
        .put("cores", cores())
        .put("absent", absentCores())
        .put("links", links());
  }

  private Node cores() {
    CostSites sites = first.sites();
    double[] picojoules = new double[sites.coreCount()];
    for (Meter meter : meters) {
      List<Tally> tallies = meter.ledger().bySite();
      for (int site = 0; site < picojoules.length; site++) {
        picojoules[site] += tallies.get(site).energyPicojoules();
      }
    }
    List<Map<Integer, Integer>> neurons = neuronsBySiteAndLayer();
    return Node.list(
        IntStream.range(0, sites.coreCount())
            .mapToObj(
                site -> {
                  int[] place = placeOf(sites.core(site));
                  return new Node.Mapping()
                      .put("name", sites.name(site))
                      .put("x", place[0])
                      .put("y", place[1])
                      .put("core", place[2])
                      .put("energy_pj", picojoules[site])
                      .put(
                          "layers",
                          Node.list(
                              neurons.get(site).entrySet().stream()
                                  .map(
                                      own -> Node.list(new int[] {own.getKey(), own.getValue()}))));
                }));
  }

  private List<Map<Integer, Integer>> neuronsBySiteAndLayer() {
    CostSites sites = first.sites();
    List<Map<Integer, Integer>> neurons =
        IntStream.range(0, sites.count())
            .<Map<Integer, Integer>>mapToObj(site -> new TreeMap<>())
            .toList();
    first
        .footprints()
        .accounts()
        .forEach(
            account ->
                neurons
                    .get(account.site())
                    .merge(account.population(), account.neurons(), Integer::sum));
    return neurons;
  }

  /** Returns the places that hold no core, on a chip whose tiles differ. */
  private Node absentCores() {
    return Node.list(
        IntStream.range(0, plan.cores())
            .filter(core -> !first.chip().cores().kindOf(core).exists())
            .mapToObj(core -> Node.list(placeOf(core))));
  }

  /** Returns a core's tile, as x and y, and its number in that tile. */
  private int[] placeOf(int core) {
    int router = plan.routerOfTile(core / plan.coresPerTile());
    return new int[] {topology.x(router), topology.y(router), core % plan.coresPerTile()};
  }

  /** Returns each link between tiles as x and y of both its ends, and its flits. */
  private Node links() {
    Map<Hop, Long> flits =
        meters.stream()
            .flatMap(meter -> meter.timing().linkLoads().stream())
            .filter(load -> load.link().kind().ordinal() < Direction.COUNT)
            .collect(
                Collectors.toMap(
                    load -> new Hop(load.link().from(), load.link().to()),
                    LinkLoad::flits,
                    Long::sum,
                    () ->
                        new TreeMap<>(
                            Comparator.comparingInt(Hop::from).thenComparingInt(Hop::to))));
    return Node.list(
        flits.entrySet().stream()
            .map(
                load ->
                    Node.list(
                        topology.x(load.getKey().from()),
                        topology.y(load.getKey().from()),
                        topology.x(load.getKey().to()),
                        topology.y(load.getKey().to()),
                        (double) load.getValue())));
  }

  /** Returns the fields that a run's summary has on its time, which other studies' lack. */
  private Node pace() {
    Costs costs = meters.stream().map(Meter::costs).reduce(Costs::plus).orElseThrow();
    Map<Limit, Long> steps =
        meters.stream()
            .flatMap(meter -> meter.limiters().stream())
            .collect(
                Collectors.toMap(
                    limiter -> new Limit(limiter.bottleneck(), limiter.place()),
                    Meter.Limiter::steps,
                    Long::sum,
                    () ->
                        new TreeMap<>(
                            Comparator.comparing(Limit::place).thenComparing(Limit::stage))));
    return new Node.Mapping()
        .put("steps", costs.steps())
        .put(
            "time_ns",
            new Node.Mapping()
                .put("compute", costs.computePicoseconds() / 1e3)
                .put("stall", costs.stallPicoseconds() / 1e3)
                .put("barrier", costs.barrierPicoseconds() / 1e3))
        .put(
            "bottlenecks",
            Node.list(
                steps.entrySet().stream()
                    .sorted(Comparator.comparingLong(limit -> -limit.getValue()))
                    .limit(LIMITERS)
                    .map(
                        limit ->
                            new Node.Mapping()
                                .put("stage", Names.of(limit.getKey().stage()))
                                .put("at", limit.getKey().place())
                                .put("steps", limit.getValue()))));
  }
}
