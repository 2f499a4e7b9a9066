package dev.picospike.core.mapping;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.CoreKind;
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
  private final Chip chip;
  private final FloorPlan plan;
  private final FillOrder order;

  /** Whether a population that does not learn fills up the core of one that does. */
  private final boolean packs;

  private final int[] offsets;
  private final int[] fixed;
  private final Map<Integer, Origin> fixedCores = new TreeMap<>();

  private final Map<CoreKind, CoreFiller> fillers = new HashMap<>();

  /** For each population, the resource that closed its last core. */
  private final Map<Integer, Resource> bindings = new HashMap<>();

  private Placer(NetworkSpec network, Chip chip, FillOrder order, boolean packs) {
    this.packs = packs;
    this.order = order;
    this.network = network;
    this.chip = chip;
    plan = chip.mesh().floorPlan();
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
  public static Placement place(NetworkSpec network, Chip chip) {
    return fill(network, chip, FillOrder.PLAIN).orThrow();
  }

  /** Places the unmapped neurons in a given order, whether they fit or not. */
  public static Fit fill(NetworkSpec network, Chip chip, FillOrder order) {
    // Walking every synapse is only worth it where a limit needs it.
    boolean limited =
        Stream.of(Resource.SYNAPSE_MEMORY, Resource.AXONS_IN, Resource.AXONS_OUT)
            .anyMatch(
                resource ->
                    chip.cores().kindsInUse().stream()
                        .anyMatch(kind -> resource.limit(kind) != CoreKind.UNLIMITED));
    return fit(network, chip, order, limited);
  }

  /** Returns the placement with all that it uses, whether it fits or not. */
  public static Fit check(NetworkSpec network, Chip chip) {
    return fit(network, chip, FillOrder.PLAIN, true);
  }

  /** Cores that learn are kept for those who need them, unless the network then fails to fit. */
  private static Fit fit(NetworkSpec network, Chip chip, FillOrder order, boolean withSynapses) {
    Fit apart = new Placer(network, chip, order, false).fit(withSynapses);
    if (apart.problems().isEmpty() || chip.cores().kindsInUse().size() == 1) {
      return apart;
    }
    Fit packed = new Placer(network, chip, order, true).fit(withSynapses);
    return packed.problems().isEmpty() ? packed : apart;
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
    if (!chip.cores().kindOf(core).exists()) {
      throw run.origin()
          .error(
              "'%s' is mapped to core %s, which chip '%s' lacks."
                  .formatted(population.name(), plan.coreName(core), chip.name()),
              "Choose another core, or use --mapping auto.");
    }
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
    chip.cores()
        .kindsInUse()
        .forEach(kind -> fillers.put(kind, new CoreFiller(measured, chip.words(), kind)));
    KindChoice choice = KindChoice.of(network, chip.cores(), fillers);
    List<CoreUsage> fixedUsage = measureFixed();
    int[] expectedOut = new int[fixed.length];

    for (int round = 1; ; round++) {
      int[] coreOf = fixed.clone();
      List<CoreUsage> cores = new ArrayList<>(fixedUsage);
      cores.addAll(fillInOrder(choice, coreOf, expectedOut));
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
                      usage.of(Resource.AXONS_OUT) > usage.kind().axons().out()
                          && usage.of(Resource.NEURONS) > 1
                          && !fixedCores.containsKey(usage.core()));
      if (!mendable || round == MAX_ROUNDS) {
        return new Fit(
            new Placement(plan, chip.cores(), coreOf),
            cores,
            new FitCheck(network, chip, fixedCores, bindings).problems(coreOf, cores));
      }
    }
  }

  private List<CoreUsage> measureFixed() {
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
          CoreFiller filler = fillerOf(chip.cores().kindOf(core));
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

  private List<CoreUsage> fillInOrder(KindChoice choice, int[] coreOf, int[] expectedOut) {
    List<CoreUsage> cores = new ArrayList<>();
    FreeCores free = new FreeCores(chip.cores(), plan.cores(), fixedCores.keySet());
    // What the core that is being filled holds so far.
    CoreUsage open = null;
    double load = 0;
    for (int population : choice.order()) {
      List<CoreKind> kinds = choice.kinds().get(population);
      if (open != null && !staysOn(open.kind(), kinds, free)) {
        cores.add(open);
        open = null;
      }
      for (int place = 0; place < offsets[population + 1] - offsets[population]; place++) {
        int local = order.neuron(population, place);
        int neuron = offsets[population] + local;
        if (coreOf[neuron] != UNPLACED) {
          continue;
        }
        if (open != null) {
          CoreFiller filler = fillerOf(open.kind());
          filler.add(population, local, expectedOut[neuron]);
          Resource exceeded = filler.exceeded();
          if (exceeded != null || load + order.load(neuron) / 2 > order.capacity()) {
            bindings.put(population, exceeded == null ? Resource.NEURONS : exceeded);
            cores.add(open);
            open = null;
          } else {
            open = filler.usage(open.core());
          }
        }
        if (open == null) {
          CoreKind kind = free.firstAvailable(kinds);
          CoreFiller filler = fillerOf(kind);
          filler.begin();
          filler.add(population, local, expectedOut[neuron]);
          open = filler.usage(free.take(kind));
          load = 0;
        }
        load += order.load(neuron);
        coreOf[neuron] = open.core();
      }
      fillers.values().forEach(filler -> filler.forget(population));
    }
    if (open != null) {
      cores.add(open);
    }
    return cores;
  }

  /** A population goes on filling the last one's core, unless a plainer core would do for it. */
  private boolean staysOn(CoreKind kind, List<CoreKind> suited, FreeCores free) {
    return suited.contains(kind)
        && (packs
            || !kind.learns()
            || suited.stream().noneMatch(other -> !other.learns() && free.has(other)));
  }

  private CoreFiller fillerOf(CoreKind kind) {
    return requireNonNull(fillers.get(kind));
  }
}
