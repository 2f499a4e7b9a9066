package dev.picospike.core.words;

/** Takes every neuron of a population through one step. It must not allocate. */
@FunctionalInterface
public interface WordUpdate {
  void update(NeuronWords words, long step);
}
