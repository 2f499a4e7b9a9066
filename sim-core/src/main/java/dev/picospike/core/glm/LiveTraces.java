package dev.picospike.core.glm;

import dev.picospike.core.arithmetic.Registers;
import dev.picospike.kernels.Kernels;

/**
 * The traces of a bank that are not 0. Spikes are rare, so a sum over these alone is often faster.
 */
final class LiveTraces {
  /** A listed product takes about as long as so many in a vector. */
  private static final int LISTED_COST = 3;

  final Registers traces;

  /** The indices of the live traces, in order, up to the count. */
  final int[] indices;

  int count;

  LiveTraces(Registers traces) {
    this.traces = traces;
    indices = new int[traces.size()];
  }

  /** Lists them again, after the traces have changed. */
  void find() {
    int found = 0;
    for (int trace = 0; trace < indices.length; trace++) {
      indices[found] = trace;
      found += traces.isZero(trace) ? 0 : 1;
    }
    count = found;
  }

  /** Returns whether the list is the faster way. It always is for a row shorter than a vector. */
  boolean isSparse() {
    return indices.length < Kernels.MAX_LANES || LISTED_COST * (long) count < indices.length;
  }
}
