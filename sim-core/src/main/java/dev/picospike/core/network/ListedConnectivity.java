package dev.picospike.core.network;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Synapses given one by one. A synapse's weight index is its place in the list. */
public final class ListedConnectivity implements Connectivity {
  private final int targets;
  private final int[] sourceOf;
  private final int[] targetOf;
  private final int[] delayOf;
  private final int[] rowStarts;
  private final int[] bySource;
  private final int maxFanOut;
  private final int minDelay;
  private final int maxDelay;

  /** Takes over the three arrays, whose indices must be in range. */
  public ListedConnectivity(
      int sources, int targets, int[] sourceOf, int[] targetOf, int[] delayOf) {
    this.targets = targets;
    this.sourceOf = sourceOf;
    this.targetOf = targetOf;
    this.delayOf = delayOf;
    rowStarts = new int[sources + 1];
    for (int source : sourceOf) {
      rowStarts[source + 1]++;
    }
    maxFanOut = Arrays.stream(rowStarts).max().orElse(0);
    for (int source = 0; source < sources; source++) {
      rowStarts[source + 1] += rowStarts[source];
    }
    bySource = new int[sourceOf.length];
    int[] next = rowStarts.clone();
    for (int synapse = 0; synapse < sourceOf.length; synapse++) {
      bySource[next[sourceOf[synapse]]++] = synapse;
    }
    minDelay = Arrays.stream(delayOf).min().orElse(0);
    maxDelay = Arrays.stream(delayOf).max().orElse(0);
  }

  public static ListedConnectivity oneToOne(int size, int delay) {
    int[] indices = IntStream.range(0, size).toArray();
    int[] delays = new int[size];
    Arrays.fill(delays, delay);
    return new ListedConnectivity(size, size, indices, indices, delays);
  }

  @Override
  public int sources() {
    return rowStarts.length - 1;
  }

  @Override
  public int targets() {
    return targets;
  }

  @Override
  public long synapses() {
    return sourceOf.length;
  }

  @Override
  public int maxFanOut() {
    return maxFanOut;
  }

  @Override
  public int minDelay() {
    return minDelay;
  }

  @Override
  public int maxDelay() {
    return maxDelay;
  }

  @Override
  public int row(int source, Row row) {
    int count = rowStarts[source + 1] - rowStarts[source];
    for (int i = 0; i < count; i++) {
      int synapse = bySource[rowStarts[source] + i];
      row.targets[i] = targetOf[synapse];
      row.weightIndices[i] = synapse;
      row.delays[i] = delayOf[synapse];
    }
    return count;
  }

  @Override
  public void forEach(Visitor visitor) {
    for (int synapse = 0; synapse < sourceOf.length; synapse++) {
      visitor.visit(sourceOf[synapse], targetOf[synapse], synapse, delayOf[synapse]);
    }
  }
}
