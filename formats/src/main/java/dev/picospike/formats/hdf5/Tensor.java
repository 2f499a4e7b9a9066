package dev.picospike.formats.hdf5;

import java.util.Arrays;

/** Numbers in row-major order. */
public record Tensor(int[] shape, double[] values) {
  public static long sizeOf(int[] shape) {
    return (long) Arrays.stream(shape).asDoubleStream().reduce(1, (left, right) -> left * right);
  }
}
