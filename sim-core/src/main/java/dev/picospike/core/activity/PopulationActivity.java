package dev.picospike.core.activity;

import java.util.Arrays;

/** What one population did in a step. Its arrays are reused in the next. */
public final class PopulationActivity {
  private static final int[] NO_WORK = {};

  private final SlotOrder order;
  private final int[] neuronOfSlot;
  private final int[] spikes;
  private final long[] updated;
  private final int[][] work = new int[LearningOperation.values().length][];

  /** Beside the spikes, or empty if they are binary. */
  private int[] values = {};

  private int spikeCount;
  private int workKinds;

  public PopulationActivity(SlotOrder order) {
    this.order = order;
    neuronOfSlot = order.channels() == 1 ? new int[0] : order.neurons();
    spikes = new int[order.size()];
    updated = new long[(order.size() + 63) / 64];
    Arrays.fill(work, NO_WORK);
  }

  public SlotOrder order() {
    return order;
  }

  public int neuronOf(int slot) {
    return neuronOfSlot.length == 0 ? slot : neuronOfSlot[slot];
  }

  /** Notes a spike. A neuron fires at most once in a step. */
  public void fire(int neuron) {
    spikes[spikeCount++] = neuron;
  }

  /** Makes room for values. From then on, every spike must be given one. */
  public void makeGraded() {
    if (!isGraded()) {
      values = new int[spikes.length];
    }
  }

  public boolean isGraded() {
    return values.length > 0;
  }

  /** Notes a graded spike, whose value is not 0. */
  public void fire(int neuron, int value) {
    values[spikeCount] = value;
    fire(neuron);
  }

  /**
   * Returns the value of the spike at an index of {@link #spikes}. A binary spike has the value 1.
   */
  public int value(int index) {
    return isGraded() ? values[index] : 1;
  }

  /** Returns the neurons that fired, in the order of their slots, up to {@link #spikeCount}. */
  public int[] spikes() {
    return spikes;
  }

  public int spikeCount() {
    return spikeCount;
  }

  /** Returns a bit for each slot whose neuron pays for an update. */
  public long[] updated() {
    return updated;
  }

  public void markUpdated(int slot) {
    updated[slot >>> 6] |= 1L << slot;
  }

  /** Returns this step's counts of one kind of work, by neuron, to read or to add to. */
  public int[] work(LearningOperation kind) {
    if (work[kind.ordinal()].length == 0) {
      work[kind.ordinal()] = new int[spikes.length];
    }
    workKinds |= 1 << kind.ordinal();
    return work[kind.ordinal()];
  }

  /** Returns a bit for each kind of work done in this step. */
  public int workKinds() {
    return workKinds;
  }

  public void clear() {
    spikeCount = 0;
    Arrays.fill(updated, 0);
    for (; workKinds != 0; workKinds &= workKinds - 1) {
      Arrays.fill(work[Integer.numberOfTrailingZeros(workKinds)], 0);
    }
  }
}
