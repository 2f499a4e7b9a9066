package dev.picospike.core.mapping;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.ChipKey;
import dev.picospike.core.chip.ChipKeys;
import dev.picospike.core.chip.ChipSpec;
import dev.picospike.core.chip.FloorPlan;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.WeightEncoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Says which of a chip's limits a placed network passes, and by how much. */
record FitCheck(
    NetworkSpec network,
    ChipSpec chip,
    Map<Integer, Origin> fixedCores,
    Map<Integer, Resource> bindings) {
  List<InputException> problems(int[] coreOf, List<CoreUsage> cores) {
    List<InputException> problems = new ArrayList<>();
    network.projections().forEach(projection -> checkWords(projection, problems));
    FloorPlan plan = FloorPlan.of(chip);
    for (Resource resource : Resource.values()) {
      cores.stream()
          .max(Comparator.comparingLong(usage -> usage.of(resource)))
          .filter(usage -> usage.of(resource) > resource.limit(chip))
          .ifPresent(usage -> problems.add(overfull(usage, resource, plan)));
    }
    if (cores.size() > plan.cores()) {
      problems.add(tooManyCores(coreOf, cores.size(), plan));
    }
    return problems;
  }

  private void checkWords(Projection projection, List<InputException> problems) {
    int delay = projection.connectivity().maxDelay();
    if (delay > chip.get(ChipKeys.CORE_MAX_DELAY)) {
      problems.add(
          beyondChip(
              projection,
              "a delay of " + delay,
              ChipKeys.CORE_MAX_DELAY,
              "Shorten it, or try --set core.max_delay=" + delay + "."));
    }
    if (projection.synapses() instanceof IntegerSynapses synapses
        && !(synapses.encoding() instanceof WeightEncoding.Exact)
        && synapses.encoding().bits() > chip.get(ChipKeys.CORE_WEIGHT_BITS)) {
      problems.add(
          beyondChip(
              projection,
              "weights of " + synapses.encoding().bits() + " bits",
              ChipKeys.CORE_WEIGHT_BITS,
              "Lower its weight_bits, or raise core.weight_bits with --set."));
    }
  }

  private InputException beyondChip(
      Projection projection, String what, ChipKey<?> limit, String remedy) {
    return projection
        .origin()
        .error(
            "projection '"
                + projection.name()
                + "' has "
                + what
                + ", and chip '"
                + chip.name()
                + "' allows "
                + chip.get(limit)
                + ".",
            remedy);
  }

  private InputException overfull(CoreUsage usage, Resource resource, FloorPlan plan) {
    Population population = network.populations().get(usage.population());
    long limit = resource.limit(chip);
    String excess =
        Names.count(usage.of(resource))
            + " "
            + resource.unit()
            + ", and a core of '"
            + chip.name()
            + "' has "
            + Names.count(limit)
            + ": "
            + Names.count(usage.of(resource) - limit)
            + " too many.";
    String raise = "--set " + resource.key() + "=" + usage.of(resource) + ".";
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

  private InputException tooManyCores(int[] coreOf, int needed, FloorPlan plan) {
    int[] offsets = network.offsets();
    int largest = 0;
    long mostCores = -1;
    for (int population = 0; population + 1 < offsets.length; population++) {
      long cores =
          Arrays.stream(coreOf, offsets[population], offsets[population + 1])
              .filter(core -> core >= 0)
              .distinct()
              .count();
      if (cores > mostCores) {
        mostCores = cores;
        largest = population;
      }
    }
    Population population = network.populations().get(largest);
    Resource binding = bindings.getOrDefault(largest, Resource.NEURONS);
    int coresPerColumn = plan.cores() / chip.get(ChipKeys.MESH_WIDTH);
    return population
        .origin()
        .error(
            "the network needs "
                + Names.count(needed)
                + " cores, and chip '"
                + chip.name()
                + "' has "
                + Names.count(plan.cores())
                + ": "
                + Names.count(needed - plan.cores())
                + " too many. Population '"
                + population.name()
                + "' takes "
                + Names.count(mostCores)
                + ".",
            "A core's "
                + Names.count(binding.limit(chip))
                + " "
                + binding.unit()
                + " ("
                + binding.key()
                + ") set the limit. Try --set mesh.width="
                + ((needed - 1) / coresPerColumn + 1)
                + ", or more chips with --set board.width.");
  }
}
