package dev.picospike.core.model;

import dev.picospike.core.network.NeuronModel;

/**
 * A neuron model that can run. A new model implements this, and registers a ModelFormat as a
 * service.
 */
public interface GroupFactory extends NeuronModel {
  NeuronGroup build(int population, BuildContext context);

  /** Returns whether its group stores neurons in any {@code SlotOrder} that it is given. */
  default boolean takesAnyOrder() {
    return false;
  }
}
