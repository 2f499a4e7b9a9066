package dev.picospike;

import dev.picospike.core.cost.Category;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.machine.Costs;

/** Where a run's energy went. */
public final class Energy {
  private final Costs costs;

  Energy(Costs costs) {
    this.costs = costs;
  }

  /** Returns the dynamic and the static energy together. */
  public double totalPicojoules() {
    return costs.totalPicojoules();
  }

  public double staticPicojoules() {
    return costs.staticPicojoules();
  }

  public double neuronPicojoules() {
    return costs.tally().energyPicojoules(Category.NEURON);
  }

  public double synapsePicojoules() {
    return costs.tally().energyPicojoules(Category.SYNAPSE);
  }

  public double networkPicojoules() {
    return costs.tally().energyPicojoules(Category.NETWORK);
  }

  public double learningPicojoules() {
    return costs.tally().energyPicojoules(Category.LEARNING);
  }

  public double broadcastPicojoules() {
    return costs.tally().energyPicojoules(Category.BROADCAST);
  }

  /** Returns the total over the spikes, or NaN if there were none. */
  public double perSpikePicojoules() {
    return costs.per(Counter.SPIKES, costs.totalPicojoules());
  }

  /** Returns the share of the total, from 0 to 1, that rests on assumed prices. */
  public double assumedShare() {
    return costs.assumedShare();
  }
}
