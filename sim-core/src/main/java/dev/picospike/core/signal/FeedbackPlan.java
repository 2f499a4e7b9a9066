package dev.picospike.core.signal;

import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Projection;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Who sends and who hears a vector signal. Each visible neuron is an <em>output</em>, with one
 * error in the vector. Each hidden neuron that learns has a <em>feedback weight</em> for each
 * output. The engine, the mapping and the ledger all follow this one plan.
 */
public record FeedbackPlan(NetworkSpec network) {
  /** Returns whether the network's learning signal is a vector. */
  public boolean isVector() {
    return network.learning().signal() == LearningSettings.Signal.VECTOR;
  }

  /** Returns the populations of the outputs, in the order that the vector has them. */
  public int[] outputPopulations() {
    return network.populationsWhere(NeuronModel::isVisible);
  }

  /** Returns the length of the vector. */
  public int outputs() {
    return Arrays.stream(outputPopulations()).map(this::size).sum();
  }

  /** Returns whether a population learns from the vector. */
  public boolean hears(int population) {
    return isVector() && network.listens(population);
  }

  /** A population with no projection to an output has no weights to copy, so it has random ones. */
  public LearningSettings.Feedback feedback(int population) {
    return toOutputs(population).findAny().isPresent()
        ? network.learning().vector().feedback()
        : LearningSettings.Feedback.RANDOM;
  }

  /** Returns the width of one of a population's feedback weights. */
  public int weightBits(int population, ChipWords words) {
    return feedback(population) == LearningSettings.Feedback.SYMMETRIC
        ? words.learning().weight().bits()
        : 1;
  }

  /**
   * Returns the bits that travel with each vector from one output to one hidden neuron, to keep its
   * feedback weight equal to the forward weight. A weight that never changes is never sent.
   */
  public int copiedBits(int hiddenPopulation, int outputPopulation, ChipWords words) {
    LearningSettings learning = network.learning();
    boolean copied =
        hears(hiddenPopulation)
            && feedback(hiddenPopulation) != LearningSettings.Feedback.RANDOM
            && learning.rate() > 0
            && toOutputs(hiddenPopulation)
                .anyMatch(
                    projection ->
                        projection.to() == outputPopulation
                            && projection.synapses().isPlastic(learning));
    return copied ? weightBits(hiddenPopulation, words) : 0;
  }

  public int size(int population) {
    return network.populations().get(population).size();
  }

  private Stream<Projection> toOutputs(int population) {
    return network.outOf(population).stream()
        .filter(projection -> network.populations().get(projection.to()).model().isVisible());
  }
}
