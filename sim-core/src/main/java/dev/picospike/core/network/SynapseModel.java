package dev.picospike.core.network;

import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.chip.WeightWord;

/** What mapping and pricing need to know of a projection's weights. */
public interface SynapseModel {
  /** Returns a synapse's weights and learning state, without its index or delay. */
  int bitsPerSynapse(ChipWords words, LearningSettings learning);

  /** Returns the traces that a core keeps for each axon that enters it. */
  int bitsPerAxon(ChipWords words);

  /** Returns the traces that a core keeps for each target. */
  default int bitsPerTarget() {
    return 0;
  }

  /** Returns the word that a synaptic event fetches. The default is the learning engine's. */
  default WeightWord word() {
    return WeightWord.LEARNING;
  }

  boolean isPlastic(LearningSettings learning);

  /** Returns whether it needs the broadcaster's reward. */
  default boolean listens() {
    return false;
  }

  default int weightsPerSynapse() {
    return 1;
  }

  /** Returns a weight as it is kept, by weight index and filter. */
  double storedWeight(int index);

  /** Returns whether a weight is 0 and stays so, so that a chip may skip its synapse. */
  default boolean isAlwaysZero(int index) {
    return false;
  }

  /** Returns the probability that a synapse passes what arrives. */
  double release();
}
