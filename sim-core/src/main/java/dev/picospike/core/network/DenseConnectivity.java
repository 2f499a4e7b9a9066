package dev.picospike.core.network;

import dev.picospike.core.chip.Operation;

/** Every source reaches every target. Weights are indexed [source][target]. */
public record DenseConnectivity(int sources, int targets, int delay) implements Connectivity {
  @Override
  public long synapses() {
    return (long) sources * targets;
  }

  @Override
  public int maxFanOut() {
    return targets;
  }

  @Override
  public int minDelay() {
    return delay;
  }

  @Override
  public int maxDelay() {
    return delay;
  }

  @Override
  public int row(int source, Row row) {
    for (int target = 0; target < targets; target++) {
      row.targets[target] = target;
      row.weightIndices[target] = source * targets + target;
      row.delays[target] = delay;
    }
    return targets;
  }

  @Override
  public int period() {
    return 1;
  }

  @Override
  public Operation operation() {
    return Operation.SYNAPSE_DENSE;
  }
}
