package dev.picospike.core.activity;

import java.util.Arrays;
import java.util.List;

/**
 * All that costs need to know of one step. It is the only thing that passes from the engine to
 * them.
 */
public final class Activity {
  /**
   * In {@link #axonTraces}, the registers that only a vector signal needs are counted from this
   * bit.
   */
  public static final int LEARNING_TRACES_SHIFT = 16;

  private final PopulationActivity[] populations;
  private final int[] axonTraces;
  private boolean gathered;
  private boolean scattered;

  public Activity(List<SlotOrder> orders, int projections) {
    populations = orders.stream().map(PopulationActivity::new).toArray(PopulationActivity[]::new);
    axonTraces = new int[projections];
  }

  public int populationCount() {
    return populations.length;
  }

  public PopulationActivity population(int index) {
    return populations[index];
  }

  /** Returns, by projection, the traces of each axon that were updated in every core it enters. */
  public int[] axonTraces() {
    return axonTraces;
  }

  /** Notes whether partial sums went to the broadcaster, and whether a signal came back. */
  public void setBroadcast(boolean gathered, boolean scattered) {
    this.gathered = gathered;
    this.scattered = scattered;
  }

  public boolean gathered() {
    return gathered;
  }

  public boolean scattered() {
    return scattered;
  }

  public void clear() {
    for (PopulationActivity population : populations) {
      population.clear();
    }
    Arrays.fill(axonTraces, 0);
    setBroadcast(false, false);
  }
}
