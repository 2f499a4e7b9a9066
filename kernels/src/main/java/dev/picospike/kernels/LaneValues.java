package dev.picospike.kernels;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A parameter for each neuron. One that all neurons share takes a single vector of memory. */
public final class LaneValues {
  final int[] values;
  final int indexMask;

  private LaneValues(int[] values, int indexMask) {
    this.values = values;
    this.indexMask = indexMask;
  }

  public static LaneValues of(int size, IntUnaryOperator valueAt) {
    int[] values = new int[Kernels.padded(size)];
    boolean uniform = true;
    for (int i = 0; i < size; i++) {
      values[i] = valueAt.applyAsInt(i);
      uniform &= values[i] == values[0];
    }
    if (!uniform) {
      return new LaneValues(values, -1);
    }
    int[] shared = new int[Kernels.MAX_LANES];
    Arrays.fill(shared, values[0]);
    return new LaneValues(shared, 0);
  }

  /** Returns zeros that {@link #set} may change. */
  public static LaneValues varying(int size) {
    return new LaneValues(new int[Kernels.padded(size)], -1);
  }

  public int get(int index) {
    return values[index & indexMask];
  }

  public void set(int index, int value) {
    values[index] = value;
  }
}
