package dev.picospike.core.network;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.ChipWords;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A whole network. Neurons also have one running number, through the populations in order.
 *
 * @param mapping the file's own, which may leave neurons out
 * @param logged by running number, the neurons that the file wants recorded; all, where a probe is
 *     absent
 */
public record NetworkSpec(
    List<Population> populations,
    List<Projection> projections,
    LearningSettings learning,
    List<CoreAssignment> mapping,
    Map<Probe, BitSet> logged,
    Origin origin) {
  /** The least heap that the engine, the mapping and the ledger need together. */
  private static final int BYTES_PER_NEURON = 100;

  private static final int BYTES_PER_WEIGHT = 4;

  public NetworkSpec {
    requireRoom(
        populations.stream().mapToLong(Population::size).sum(),
        projections.stream().mapToLong(projection -> projection.connectivity().weights()).sum(),
        origin);
  }

  /** Refuses, before it is built, a network that is past a limit or too big for the heap. */
  public static void requireRoom(long neurons, long weights, Origin origin) {
    Limits.require(neurons, Limits.NEURONS, "neurons", origin);
    Limits.require(weights, Limits.SYNAPSES, "synapses", origin);
    Limits.requireHeap(
        neurons * BYTES_PER_NEURON + weights * BYTES_PER_WEIGHT, "this network", origin);
  }

  /** Returns each population's first running number, and then the number of all neurons. */
  public int[] offsets() {
    int[] offsets = new int[populations.size() + 1];
    for (int i = 0; i < populations.size(); i++) {
      offsets[i + 1] = offsets[i] + populations.get(i).size();
    }
    return offsets;
  }

  public long neuronsOnChip() {
    return populations.stream()
        .filter(population -> population.model().onChip())
        .mapToLong(Population::size)
        .sum();
  }

  public long synapses() {
    return projections.stream().mapToLong(projection -> projection.connectivity().synapses()).sum();
  }

  /** Returns how many weights their encodings change. */
  public long weightsChanged() {
    return projections.stream()
        .mapToLong(
            projection ->
                projection.synapses() instanceof IntegerSynapses synapses
                    ? synapses.changed(projection.connectivity().weights())
                    : 0)
        .sum();
  }

  public List<Projection> into(int population) {
    return projections.stream().filter(projection -> projection.to() == population).toList();
  }

  public List<Projection> outOf(int population) {
    return projections.stream().filter(projection -> projection.from() == population).toList();
  }

  public int indexOf(String population, Origin where) {
    return indexOf(populations, population, where);
  }

  /** Finds a population by name, or refuses the name. */
  public static int indexOf(List<Population> populations, String name, Origin where) {
    for (int i = 0; i < populations.size(); i++) {
      if (populations.get(i).name().equals(name)) {
        return i;
      }
    }
    throw where.error(
        "there is no population " + Names.quote(name) + ".",
        Names.suggest(name, populations.stream().map(Population::name).toList()));
  }

  /** Returns the indices of the populations whose model passes a test. */
  public int[] populationsWhere(Predicate<NeuronModel> test) {
    return IntStream.range(0, populations.size())
        .filter(index -> test.test(populations.get(index).model()))
        .toArray();
  }

  /** Returns whether a population's cores need the learning signal. */
  public boolean listens(int population) {
    if (learning.signal() == LearningSettings.Signal.VECTOR && !learns(population)) {
      return false;
    }
    return populations.get(population).model().listens(learning)
        || into(population).stream().anyMatch(projection -> projection.synapses().listens());
  }

  /** Returns whether a population's cores do more than update neurons and pass spikes. */
  public boolean doesExtraWork(int population) {
    return populations.get(population).model().doesExtraWork()
        || into(population).stream()
            .anyMatch(projection -> projection.synapses().isPlastic(learning));
  }

  /** Returns whether a population needs a core with a learning engine. */
  public boolean learns(int population) {
    return populations.get(population).model().isPlastic(learning)
        || into(population).stream()
            .anyMatch(projection -> projection.synapses().isPlastic(learning));
  }

  /** Warns of weights and programs that do not keep to the chip's words. */
  public List<String> wordWarnings(Chip chip) {
    List<String> warnings = wideWeightWarnings(chip);
    if (!chip.words().neuron().equals(ChipWords.NeuronUnit.LOIHI)) {
      populations.stream()
          .filter(population -> population.model().design(population.name()) != null)
          .findFirst()
          .ifPresent(
              population ->
                  warnings.add(
                      population
                          .origin()
                          .say(
                              "'"
                                  + population.name()
                                  + "' is a program, which has its own words and rounding. The"
                                  + " chip's neuron keys do not change it.")));
    }
    return warnings;
  }

  /** Says which projections use weights as written that are wider than a chip stores. */
  private List<String> wideWeightWarnings(Chip chip) {
    long stored =
        chip.cores().kindsInUse().stream()
            .mapToLong(kind -> kind.synapseMemory().weightBits())
            .max()
            .orElseThrow();
    List<String> warnings = new ArrayList<>();
    for (Projection projection : projections) {
      if (projection.synapses() instanceof IntegerSynapses synapses
          && synapses.encoding() instanceof WeightEncoding.Exact exact
          && exact.bits() > stored) {
        warnings.add(
            projection
                .origin()
                .say(
                    "'"
                        + projection.name()
                        + "' has weights of "
                        + exact.bits()
                        + " bits, and chip '"
                        + chip.name()
                        + "' stores "
                        + stored
                        + ". They are used as written."));
      }
    }
    return warnings;
  }

  /** Returns whether the broadcaster has anyone to send to. */
  public boolean usesBroadcaster(ChipWords words) {
    return words.signal().enabled()
        && IntStream.range(0, populations.size()).anyMatch(this::listens);
  }

  public NetworkSpec withMapping(List<CoreAssignment> other) {
    return new NetworkSpec(populations, projections, learning, other, logged, origin);
  }

  public NetworkSpec withLearning(LearningSettings other) {
    return new NetworkSpec(populations, projections, other, mapping, logged, origin);
  }
}
