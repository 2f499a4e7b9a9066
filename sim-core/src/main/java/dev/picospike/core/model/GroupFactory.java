package dev.picospike.core.model;

import dev.picospike.core.network.NeuronModel;

/**
 * A neuron model that can run. A new model is one of these, and its line in the readers' registry.
 */
public interface GroupFactory extends NeuronModel {
  NeuronGroup build(int population, BuildContext context);

  /** Returns whether its group stores neurons in any {@link SlotOrder} that it is given. */
  default boolean takesAnyOrder() {
    return false;
  }
}
