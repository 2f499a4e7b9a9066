package dev.picospike.studies.run;

import dev.picospike.core.Names;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.chip.FloorPlan;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.cost.Tally;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.timing.CycleTiming;
import dev.picospike.core.timing.StepTime;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.formats.text.Node;
import dev.picospike.noc.Direction;
import dev.picospike.noc.Topology;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a report's data in bounded memory: steps are averaged in bins, and spikes are sampled.
 */
final class RunCharts implements StepObserver {
  private static final int MAX_BINS = 500;
  private static final int RASTER_STEPS = 300;
  private static final int RASTER_NEURONS = 64;
  private static final int MAX_RASTER_SPIKES = 30_000;
  private static final List<String> SERIES =
      List.of(
          "compute_ns",
          "stall_ns",
          "barrier_ns",
          "energy_pj",
          "spikes",
          "weight_updates",
          "log_likelihood",
          "correct",
          "learning_signal");

  private final NetworkSpec network;
  private final long firstStep;
  private final long binSteps;
  private final double[][] sums;
  private final int[] counts;
  private final String[] limits;
  private final @Nullable TargetScore score;
  private final int[] strides;
  private final int[] raster = new int[3 * MAX_RASTER_SPIKES];
  private int rasterLength;

  RunCharts(NetworkSpec network, long firstStep, long endStep, @Nullable TargetScore score) {
    this.network = network;
    this.firstStep = firstStep;
    this.score = score;
    binSteps = Math.max(1, (endStep - firstStep + MAX_BINS - 1) / MAX_BINS);
    counts = new int[MAX_BINS];
    limits = new String[MAX_BINS];
    sums = new double[MAX_BINS][SERIES.size()];
    strides =
        network.populations().stream()
            .mapToInt(population -> (population.size() - 1) / RASTER_NEURONS + 1)
            .toArray();
  }

  @Override
  public void booked(long step, Activity activity, Meter meter) {
    int bin = (int) ((step - firstStep) / binSteps);
    StepTime time = meter.stepTime();
    if (counts[bin]++ == 0) {
      limits[bin] =
          meter.mode() == TimingMode.NONE
              ? ""
              : Names.of(time.bottleneck())
                  + ": "
                  + meter.timing().placeName(time.bottleneck(), time.place());
    }
    double[] sum = sums[bin];
    sum[0] += time.computePicoseconds() / 1e3;
    sum[1] += time.stallPicoseconds() / 1e3;
    sum[2] += time.barrierPicoseconds() / 1e3;
    sum[3] += (meter.stepCost().dynamicFemtojoules() + meter.stepStaticFemtojoules()) / 1e3;
    sum[4] += (double) meter.stepCost().count(Counter.SPIKES);
    sum[5] += (double) meter.stepCost().count(Counter.WEIGHT_UPDATES);
    sum[6] += score == null ? Double.NaN : score.logLikelihood();
    sum[7] += score == null ? Double.NaN : score.correct();
    sum[8] += score == null ? Double.NaN : score.signal();
    // A step is sampled whole or not at all.
    if (step - firstStep < RASTER_STEPS
        && rasterLength + 3L * RASTER_NEURONS * strides.length <= raster.length) {
      sample((int) (step - firstStep), activity);
    }
  }

  private void sample(int step, Activity activity) {
    for (int population = 0; population < strides.length; population++) {
      PopulationActivity own = activity.population(population);
      for (int i = 0; i < own.spikeCount(); i++) {
        if (own.spikes()[i] % strides[population] == 0) {
          raster[rasterLength++] = step;
          raster[rasterLength++] = population;
          raster[rasterLength++] = own.spikes()[i] / strides[population];
        }
      }
    }
  }

  Node.Mapping finish(Meter meter) {
    int bins = (int) Arrays.stream(counts).filter(count -> count > 0).count();
    Node.Mapping steps =
        new Node.Mapping()
            .put("first", firstStep)
            .put("bin", binSteps)
            .put("limit", Node.list(Arrays.stream(limits, 0, bins).map(Node::of)));
    for (int series = 0; series < SERIES.size(); series++) {
      int column = series;
      steps.put(
          SERIES.get(series),
          Node.list(
              IntStream.range(0, bins)
                  .mapToDouble(bin -> Math.rint(sums[bin][column] / counts[bin] * 1e3) / 1e3)
                  .toArray()));
    }
    Node.Mapping spikes =
        new Node.Mapping()
            .put("strides", Node.list(strides))
            .put(
                "sizes",
                Node.list(network.populations().stream().mapToInt(Population::size).toArray()))
            .put(
                "names",
                Node.list(
                    network.populations().stream().map(population -> Node.of(population.name()))))
            .put("spikes", Node.list(Arrays.copyOf(raster, rasterLength)));
    return new Node.Mapping().put("steps", steps).put("raster", spikes).put("floor", floor(meter));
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
