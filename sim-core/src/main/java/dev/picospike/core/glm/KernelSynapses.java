package dev.picospike.core.glm;

import dev.picospike.core.chip.ChipKeys;
import dev.picospike.core.chip.ChipSpec;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.SynapseModel;
import java.util.function.IntToDoubleFunction;

/**
 * Synapses into probabilistic neurons: a weight for each filter of a basis.
 *
 * @param weights by weight index times the basis's count, plus the filter
 * @param release each synapse takes part in a step with this probability
 */
public record KernelSynapses(
    Basis basis, IntToDoubleFunction weights, boolean plastic, double release)
    implements SynapseModel {
  @Override
  public int bitsPerSynapse(ChipSpec chip, LearningSettings learning) {
    return basis.count() * bitsPerWeight(chip, learning, plastic);
  }

  @Override
  public int weightsPerSynapse() {
    return basis.count();
  }

  @Override
  public double storedWeight(int index) {
    return weights.applyAsDouble(index);
  }

  static int bitsPerWeight(ChipSpec chip, LearningSettings learning, boolean plastic) {
    int weightBits = chip.get(ChipKeys.WEIGHT_BITS);
    if (!plastic || learning.rule() == LearningSettings.Rule.NONE) {
      return weightBits;
    }
    // A minibatch keeps the next weights beside those in use.
    return weightBits * (learning.minibatch() > 1 ? 2 : 1) + chip.get(ChipKeys.ELIGIBILITY_BITS);
  }

  @Override
  public int bitsPerAxon(ChipSpec chip) {
    return basis.bits(chip);
  }

  @Override
  public boolean isPlastic(LearningSettings learning) {
    return plastic && learning.rule() != LearningSettings.Rule.NONE;
  }
}
