package dev.picospike.loihi;

import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.GroupFactory;
import dev.picospike.core.model.NeuronGroup;
import java.util.BitSet;

/**
 * TrueNorth's neuron: a linear leak, and thresholds that count when they are merely reached. It
 * rounds nothing, so it is its own float twin. Arrays go by neuron, in state units.
 *
 * @param addsLeak where the leak is added, rather than moving the voltage toward zero
 * @param alwaysUpdated pays for an update even when idle
 */
public record TrueNorthModel(
    int[] biases,
    int[] leaks,
    BitSet addsLeak,
    Threshold threshold,
    Threshold reverse,
    BitSet alwaysUpdated)
    implements GroupFactory {
  @Override
  public NeuronGroup build(int population, BuildContext context) {
    return new TrueNorthGroup(this, population, context);
  }
}
