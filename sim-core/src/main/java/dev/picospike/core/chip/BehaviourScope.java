package dev.picospike.core.chip;

/** The networks whose spikes a key can change. A key of a part that is not in use changes none. */
public enum BehaviourScope {
  EVERY_NETWORK,
  /** Networks with neurons that compute in the words of the learning engine. */
  LEARNING_WORDS,
  /** Networks with a core that listens to the broadcaster. */
  LEARNING_SIGNAL,
  /** Imported networks whose file leaves the choice of a neuron model to the chip. */
  IMPORTED_MODELS
}
