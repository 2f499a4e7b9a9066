package dev.picospike.core.network;

/** The synapses of one source neuron. It is a buffer, to be filled again and again. */
public final class Row {
  public final int[] targets;
  public final int[] weightIndices;
  public final int[] delays;

  private long[] taken = {};

  public Row(Connectivity connectivity) {
    targets = new int[connectivity.maxFanOut()];
    weightIndices = new int[targets.length];
    delays = new int[targets.length];
  }

  /** Returns a bit for each target, as scratch space. The caller leaves them all clear. */
  long[] taken(int targetCount) {
    if (taken.length * 64L < targetCount) {
      taken = new long[(targetCount + 63) / 64];
    }
    return taken;
  }
}
