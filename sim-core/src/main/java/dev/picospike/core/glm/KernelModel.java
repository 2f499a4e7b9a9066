package dev.picospike.core.glm;

import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.model.GroupFactory;
import dev.picospike.core.network.LearningSettings;

/**
 * A neuron whose input is a bias plus real weights times traces, in the learning engine's words.
 */
public interface KernelModel extends GroupFactory {
  /** Returns the share of its potential that it keeps from one step to the next. */
  double keep();

  /** Returns whether its bias learns. */
  boolean plastic();

  @Override
  default boolean doesExtraWork() {
    return true;
  }

  @Override
  default boolean isPlastic(LearningSettings learning) {
    return plastic() && learning.rule() != LearningSettings.Rule.NONE;
  }

  @Override
  default int memoryBits(ChipWords words, LearningSettings learning) {
    return KernelSynapses.bitsPerWeight(words, learning, plastic());
  }

  @Override
  default boolean reports(LearningSettings learning) {
    return isVisible() && learning.signal() == LearningSettings.Signal.VECTOR;
  }

  @Override
  default boolean listens(LearningSettings learning) {
    return !isVisible()
        && learning.signal() == LearningSettings.Signal.VECTOR
        && learning.hiddenRate() > 0;
  }
}
