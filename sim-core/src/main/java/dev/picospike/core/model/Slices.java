package dev.picospike.core.model;

import dev.picospike.kernels.LaneValues;

/**
 * A population's slots, cut into runs that threads can take at once. Cuts fall between the kernels'
 * blocks, so no two slices write to one word.
 */
public record Slices(int size, int count) {
  /** A smaller slice saves less than it costs to hand to a thread. */
  private static final int LEAST_NEURONS = 16_384;

  /** Each slice reads its own piece of every sparse row, and short pieces are slow. */
  private static final int MOST = 4;

  public static Slices forThreads(int size, int threads) {
    return new Slices(size, Math.max(1, Math.min(Math.min(threads, MOST), size / LEAST_NEURONS)));
  }

  /** Returns a slice's first slot. For the slice after the last, that is the size. */
  public int start(int slice) {
    return slice == count ? size : (int) ((long) size * slice / count) & -LaneValues.BLOCK;
  }
}
