package dev.picospike.core.glm;

import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.SynapseModel;
import java.util.function.IntToDoubleFunction;

/**
 * Synapses into a {@link KernelModel}: a weight for each filter of a basis.
 *
 * @param weights by weight index times the basis's count, plus the filter
 * @param release each synapse takes part in a step with this probability
 */
public record KernelSynapses(
    Basis basis, IntToDoubleFunction weights, boolean plastic, double release)
    implements SynapseModel {
  @Override
  public int bitsPerSynapse(ChipWords words, LearningSettings learning) {
    return basis.count() * bitsPerWeight(words, learning, plastic);
  }

  @Override
  public int weightsPerSynapse() {
    return basis.count();
  }

  @Override
  public double storedWeight(int index) {
    return weights.applyAsDouble(index);
  }

  static int bitsPerWeight(ChipWords words, LearningSettings learning, boolean plastic) {
    int weightBits = words.learning().weight().bits();
    if (!plastic || learning.rule() == LearningSettings.Rule.NONE) {
      return weightBits;
    }
    // A minibatch keeps the next weights beside those in use. Under a vector signal it depends on
    // the
    // target whether there is an eligibility, so VectorState counts it.
    boolean vector = learning.signal() == LearningSettings.Signal.VECTOR;
    return weightBits * (learning.minibatch() > 1 ? 2 : 1)
        + (vector ? 0 : words.learning().eligibility().bits());
  }

  @Override
  public int bitsPerAxon(ChipWords words) {
    return basis.bits(words);
  }

  @Override
  public boolean isPlastic(LearningSettings learning) {
    return plastic && learning.rule() != LearningSettings.Rule.NONE;
  }
}
