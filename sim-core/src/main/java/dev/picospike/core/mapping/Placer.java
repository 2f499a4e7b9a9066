package dev.picospike.core.mapping;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.ChipKeys;
import dev.picospike.core.chip.ChipSpec;
import dev.picospike.core.chip.FloorPlan;
import dev.picospike.core.network.CoreAssignment;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Honours a network's own mapping, and places every other neuron in order. */
public final class Placer {
  private static final int UNPLACED = -2;

  /** Each round only ever raises a neuron's share of axons, so few are needed. */
  private static final int MAX_ROUNDS = 16;

  private final NetworkSpec network;
  private final ChipSpec chip;
  private final FloorPlan plan;
  private final FillOrder order;
  private final int[] offsets;
  private final int[] fixed;
  private final Map<Integer, Origin> fixedCores = new TreeMap<>();

  /** By population: the resource that closed its last core. */
  private final Map<Integer, Resource> bindings = new HashMap<>();

  private Placer(NetworkSpec network, ChipSpec chip, FillOrder order) {
    this.order = order;
    this.network = network;
    this.chip = chip;
    plan = FloorPlan.of(chip);
    offsets = network.offsets();
    fixed = new int[offsets[offsets.length - 1]];
    for (int population = 0; population + 1 < offsets.length; population++) {
      Arrays.fill(
          fixed,
          offsets[population],
          offsets[population + 1],
          network.populations().get(population).model().onChip() ? UNPLACED : Placement.OFF_CHIP);
    }
    network.mapping().forEach(this::assign);
  }

  /** Returns the placement, or refuses a network that does not fit. */
  public static Placement place(NetworkSpec network, ChipSpec chip) {
    return fill(network, chip, FillOrder.PLAIN).orThrow();
  }

  /** Places the unmapped neurons in a given order, whether they fit or not. */
  public static Fit fill(NetworkSpec network, ChipSpec chip, FillOrder order) {
    // Walking every synapse is only worth it where a limit needs it.
    boolean limited =
        Stream.of(Resource.SYNAPSE_MEMORY, Resource.AXONS_IN, Resource.AXONS_OUT)
            .anyMatch(resource -> resource.limit(chip) != ChipKeys.UNLIMITED);
    return new Placer(network, chip, order).fit(limited);
  }

  /** Returns the placement with all that it uses, whether it fits or not. */
  public static Fit check(NetworkSpec network, ChipSpec chip) {
    return new Placer(network, chip, FillOrder.PLAIN).fit(true);
  }

  private void assign(CoreAssignment run) {
    Population population = network.populations().get(run.population());
    if (!population.model().onChip()) {
      throw run.origin()
          .error(
              "input population '"
                  + population.name()
                  + "' is outside the chip, and takes no core.",
              "Remove its mapping, or give it on_chip: true.");
    }
    if (run.tile() >= plan.tiles()) {
      throw run.origin()
          .error(
              "'"
                  + population.name()
                  + "' is mapped to tile "
                  + run.tile()
                  + ", and chip '"
                  + chip.name()
                  + "' has "
                  + plan.tiles()
                  + " tiles, from 0.",
              "Enlarge the mesh with --set mesh.width, or use --mapping auto.");
    }
    if (run.core() >= plan.coresPerTile()) {
      throw run.origin()
          .error(
              "'"
                  + population.name()
                  + "' is mapped to core "
                  + run.core()
                  + " of tile "
                  + run.tile()
                  + ", which has "
                  + plan.coresPerTile()
                  + " cores, from 0.",
              "Raise mesh.cores_per_tile with --set, or use --mapping auto.");
    }
    int core = run.tile() * plan.coresPerTile() + run.core();
    fixedCores.putIfAbsent(core, run.origin());
    for (int neuron = run.first(); neuron <= run.last(); neuron++) {
      if (fixed[offsets[run.population()] + neuron] != UNPLACED) {
        throw run.origin()
            .error(
                "neuron " + neuron + " of '" + population.name() + "' is mapped twice.",
                "Keep one of the two entries.");
      }
      fixed[offsets[run.population()] + neuron] = core;
    }
  }

  private Fit fit(boolean withSynapses) {
    NetworkSpec measured =
        withSynapses
            ? network
            : new NetworkSpec(
                network.populations(),
                List.of(),
                network.learning(),
                List.of(),
                Map.of(),
                network.origin());
    CoreFiller filler = new CoreFiller(measured, chip);
    List<CoreUsage> fixedUsage = measureFixed(filler);
    int[] expectedOut = new int[fixed.length];
    long outLimit = Resource.AXONS_OUT.limit(chip);
    for (int round = 1; ; round++) {
      int[] coreOf = fixed.clone();
      List<CoreUsage> cores = new ArrayList<>(fixedUsage);
      cores.addAll(fillInOrder(filler, coreOf, expectedOut));
      cores.sort(Comparator.comparingInt(CoreUsage::core));
      int[] out = withSynapses ? OutgoingAxons.count(network, coreOf) : expectedOut;
      long[] outByCore = new long[cores.isEmpty() ? 0 : cores.get(cores.size() - 1).core() + 1];
      for (int neuron = 0; neuron < coreOf.length; neuron++) {
        if (coreOf[neuron] >= 0) {
          outByCore[coreOf[neuron]] += out[neuron];
        }
        expectedOut[neuron] = Math.max(expectedOut[neuron], out[neuron]);
      }
      cores.forEach(
          usage -> usage.amounts()[Resource.AXONS_OUT.ordinal()] = outByCore[usage.core()]);
      boolean mendable =
          cores.stream()
              .anyMatch(
                  usage ->
                      usage.of(Resource.AXONS_OUT) > outLimit
                          && usage.of(Resource.NEURONS) > 1
                          && !fixedCores.containsKey(usage.core()));
      if (!mendable || round == MAX_ROUNDS) {
        return new Fit(
            new Placement(plan, coreOf),
            cores,
            new FitCheck(network, chip, fixedCores, bindings).problems(coreOf, cores));
      }
    }
  }

  private List<CoreUsage> measureFixed(CoreFiller filler) {
    Map<Integer, List<CoreAssignment>> byCore = new TreeMap<>();
    network
        .mapping()
        .forEach(
            run ->
                byCore
                    .computeIfAbsent(
                        run.tile() * plan.coresPerTile() + run.core(), core -> new ArrayList<>())
                    .add(run));
    List<CoreUsage> cores = new ArrayList<>();
    byCore.forEach(
        (core, runs) -> {
          filler.begin();
          for (CoreAssignment run : runs) {
            for (int neuron = run.first(); neuron <= run.last(); neuron++) {
              filler.add(run.population(), neuron, 0);
            }
          }
          cores.add(filler.usage(core));
        });
    return cores;
  }

  /** Goes on past the chip's last core, so that an error can say how many are needed. */
  private List<CoreUsage> fillInOrder(CoreFiller filler, int[] coreOf, int[] expectedOut) {
    List<CoreUsage> cores = new ArrayList<>();
    int core = freeCoreFrom(0);
    double load = 0;
    filler.begin();
    for (int population = 0; population + 1 < offsets.length; population++) {
      for (int place = 0; place < offsets[population + 1] - offsets[population]; place++) {
        int neuron = offsets[population] + order.neuron(population, place);
        if (coreOf[neuron] != UNPLACED) {
          continue;
        }
        CoreUsage before = filler.usage(core);
        filler.add(population, neuron - offsets[population], expectedOut[neuron]);
        Resource exceeded = filler.exceeded();
        if ((exceeded != null || load + order.load(neuron) / 2 > order.capacity())
            && before.of(Resource.NEURONS) > 0) {
          bindings.put(population, exceeded == null ? Resource.NEURONS : exceeded);
          cores.add(before);
          core = freeCoreFrom(core + 1);
          load = 0;
          filler.begin();
          filler.add(population, neuron - offsets[population], expectedOut[neuron]);
        }
        load += order.load(neuron);
        coreOf[neuron] = core;
      }
      filler.forget(population);
    }
    if (!filler.isEmpty()) {
      cores.add(filler.usage(core));
    }
    return cores;
  }

  private int freeCoreFrom(int first) {
    int core = first;
    while (fixedCores.containsKey(core)) {
      core++;
    }
    return core;
  }
}
