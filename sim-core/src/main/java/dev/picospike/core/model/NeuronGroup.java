package dev.picospike.core.model;

import dev.picospike.core.StateCodec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Probe;

/** The state of a population. Nothing that a step calls may allocate. */
public interface NeuronGroup {
  /** Takes one step, and notes spikes and updates in the population's activity. */
  void update(long step, boolean learns);

  /** Builds the synapses of a projection that ends here. */
  Synapses connect(int projection);

  /** Learns from the step, before its spikes are delivered. */
  default void learn(long step, boolean endsSample) {}

  /** Passes its spikes to itself, once learning has read the traces. */
  default void afterLearning(long step) {}

  /** Makes an input fire, or names a target spike, in the next update. */
  default void feed(int neuron) {
    throw new UnsupportedOperationException();
  }

  /** Adds to the value that a graded input sends in the next update. */
  default void feed(int neuron, int value) {
    throw new UnsupportedOperationException();
  }

  /** Replaces the neurons' biases, in state units. A checkpoint does not keep them. */
  default void setBiases(int[] byNeuron) {
    throw new UnsupportedOperationException();
  }

  /** Returns whether {@link #voltage} and {@link #current} mean anything. */
  default boolean has(Probe probe) {
    return false;
  }

  default double voltage(int neuron) {
    return 0;
  }

  default double current(int neuron) {
    return 0;
  }

  /** Returns its model with all that it has learned. */
  default NeuronModel learned(NeuronModel model) {
    return model;
  }

  /** Forgets all but what it has learned. */
  void clear();

  void state(StateCodec codec);
}
