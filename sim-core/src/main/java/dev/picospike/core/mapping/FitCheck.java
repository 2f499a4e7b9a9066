package dev.picospike.core.mapping;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.CoreKind;
import dev.picospike.core.chip.FloorPlan;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.WeightEncoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says which of a chip's limits a placed network passes, and by how much. */
record FitCheck(
    NetworkSpec network,
    Chip chip,
    Map<Integer, Origin> fixedCores,
    Map<Integer, Resource> bindings) {
  List<InputException> problems(int[] coreOf, List<CoreUsage> cores) {
    List<InputException> problems = new ArrayList<>();
    List<Set<CoreKind>> hosts = kindsByPopulation(coreOf, cores);
    for (Projection projection : network.projections()) {
      hosts.get(projection.to()).forEach(kind -> checkWords(projection, kind, problems));
    }
    for (int population = 0; population < hosts.size(); population++) {
      for (CoreKind kind : hosts.get(population)) {
        if (!kind.learns() && network.learns(population)) {
          problems.add(cannotLearn(network.populations().get(population), kind));
        }
      }
    }
    FloorPlan plan = chip.mesh().floorPlan();
    for (Resource resource : Resource.values()) {
      CoreUsage.fullest(cores, resource)
          .filter(usage -> usage.of(resource) > resource.limit(usage.kind()))
          .ifPresent(usage -> problems.add(overfull(usage, resource, plan)));
    }
    for (CoreKind kind : chip.cores().kindsInUse()) {
      List<CoreUsage> used = cores.stream().filter(usage -> usage.kind().equals(kind)).toList();
      int available = chip.cores().countPerChip(kind) * (plan.tiles() / plan.tilesPerChip());
      if (used.size() > available) {
        problems.add(tooManyCores(coreOf, used, available));
      }
    }
    return problems;
  }

  static boolean holdsDelays(CoreKind kind, Projection projection) {
    return projection.connectivity().maxDelay() <= kind.synapseMemory().maxDelaySteps();
  }

  /** Weights that a file gives exactly are used as written, whatever a core stores. */
  static boolean holdsWeights(CoreKind kind, Projection projection) {
    return encodedBits(projection) <= kind.synapseMemory().weightBits();
  }

  private static int encodedBits(Projection projection) {
    return projection.synapses() instanceof IntegerSynapses synapses
            && !(synapses.encoding() instanceof WeightEncoding.Exact)
        ? synapses.encoding().bits()
        : 0;
  }

  private List<Set<CoreKind>> kindsByPopulation(int[] coreOf, List<CoreUsage> cores) {
    Map<Integer, CoreKind> kindOfCore = new HashMap<>();
    cores.forEach(usage -> kindOfCore.put(usage.core(), usage.kind()));
    return IntStream.range(0, network.populations().size())
        .<Set<CoreKind>>mapToObj(
            population ->
                coresOf(population, coreOf).stream()
                    .mapToObj(core -> requireNonNull(kindOfCore.get(core)))
                    .collect(Collectors.toCollection(LinkedHashSet::new)))
        .toList();
  }

  private BitSet coresOf(int population, int[] coreOf) {
    int[] offsets = network.offsets();
    BitSet cores = new BitSet();
    Arrays.stream(coreOf, offsets[population], offsets[population + 1])
        .filter(core -> core >= 0)
        .forEach(cores::set);
    return cores;
  }

  private void checkWords(Projection projection, CoreKind kind, List<InputException> problems) {
    if (!holdsDelays(kind, projection)) {
      int delay = projection.connectivity().maxDelay();
      problems.add(
          beyondCore(
              projection,
              "a delay of " + delay,
              kind,
              kind.synapseMemory().maxDelaySteps(),
              "Shorten it, or try --set " + kind.settingName("max_delay") + "=" + delay + "."));
    }
    if (!holdsWeights(kind, projection)) {
      problems.add(
          beyondCore(
              projection,
              "weights of " + encodedBits(projection) + " bits",
              kind,
              kind.synapseMemory().weightBits(),
              "Lower its weight_bits, or raise "
                  + kind.settingName("weight_bits")
                  + " with --set."));
    }
  }

  private InputException beyondCore(
      Projection projection, String what, CoreKind kind, long limit, String remedy) {
    return projection
        .origin()
        .error(
            "projection '%s' has %s, and chip '%s' allows %s%s."
                .formatted(projection.name(), what, chip.name(), limit, ofKind(" on cores", kind)),
            remedy);
  }

  private InputException cannotLearn(Population population, CoreKind kind) {
    boolean anyLearns = chip.cores().kindsInUse().stream().anyMatch(CoreKind::learns);
    return population
        .origin()
        .error(
            "population '"
                + population.name()
                + "' learns, and "
                + (anyLearns
                    ? "is mapped to a core" + ofKind("", kind) + ", which has no learning engine."
                    : "no core of chip '" + chip.name() + "' has a learning engine."),
            anyLearns
                ? "Map it to a core that learns, or use --mapping auto."
                : "Turn its learning off, or try --set " + kind.settingName("learns") + "=true.");
  }

  /** Names a kind in a message, unless the chip has only one. */
  private String ofKind(String before, CoreKind kind) {
    return chip.cores().kinds().size() == 1 ? "" : before + " of the kind '" + kind.name() + "'";
  }

  private InputException overfull(CoreUsage usage, Resource resource, FloorPlan plan) {
    Population population = network.populations().get(usage.population());
    long limit = resource.limit(usage.kind());
    String excess =
        Names.count(usage.of(resource))
            + " "
            + resource.unit()
            + ", and a core"
            + ofKind("", usage.kind())
            + " of '"
            + chip.name()
            + "' has "
            + Names.count(limit)
            + ": "
            + Names.count(usage.of(resource) - limit)
            + " too many.";
    String raise = "--set " + resource.settingName(usage.kind()) + "=" + usage.of(resource) + ".";
    Origin mapped = fixedCores.get(usage.core());
    if (mapped != null) {
      return mapped.error(
          "core "
              + plan.coreName(usage.core())
              + ", with population '"
              + population.name()
              + "', needs "
              + excess,
          "Map fewer neurons there, use --mapping auto, or try " + raise);
    }
    return population
        .origin()
        .error(
            (usage.of(Resource.NEURONS) == 1 ? "one neuron" : "one core")
                + " of population '"
                + population.name()
                + "' needs "
                + excess,
            "Give it fewer synapses, or try " + raise);
  }

  private InputException tooManyCores(int[] coreOf, List<CoreUsage> used, int available) {
    CoreKind kind = used.get(0).kind();
    int needed = used.size();
    BitSet ofThisKind = new BitSet();
    used.forEach(usage -> ofThisKind.set(usage.core()));
    int largest = 0;
    long mostCores = -1;
    for (int population = 0; population < network.populations().size(); population++) {
      BitSet held = coresOf(population, coreOf);
      held.and(ofThisKind);
      int cores = held.cardinality();
      if (cores > mostCores) {
        mostCores = cores;
        largest = population;
      }
    }
    Population population = network.populations().get(largest);
    Resource binding = bindings.getOrDefault(largest, Resource.NEURONS);
    String more =
        chip.cores().kinds().size() > 1
            ? "Give that kind more tiles"
            : "Try --set mesh.width=" + ((needed - 1) / (available / chip.mesh().width()) + 1);
    return population
        .origin()
        .error(
            "the network needs "
                + Names.count(needed)
                + " cores"
                + ofKind("", kind)
                + ", and chip '"
                + chip.name()
                + "' has "
                + Names.count(available)
                + ": "
                + Names.count(needed - available)
                + " too many. Population '"
                + population.name()
                + "' takes "
                + Names.count(mostCores)
                + ".",
            "A core's "
                + Names.count(binding.limit(kind))
                + " "
                + binding.unit()
                + " ("
                + binding.settingName(kind)
                + ") set the limit. "
                + more
                + ", or more chips with --set board.width.");
  }
}
