package dev.picospike.core.model;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.network.SynapseModel;

/** The running form of a projection. */
public interface Synapses {
  /** Sends the spikes of a step. */
  void deliver(long step, PopulationActivity source);

  /** Learns from a step, after its spikes have left. */
  default void learn(long step, boolean on) {}

  /** Returns its model with the weights as they are now. */
  default SynapseModel learned(SynapseModel model) {
    return model;
  }

  /** Forgets all but the weights. */
  default void clear() {}

  default void state(StateCodec codec) {}
}
