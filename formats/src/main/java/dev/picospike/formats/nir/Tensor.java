package dev.picospike.formats.nir;

import java.util.Arrays;

/** Numbers in row-major order. */
record Tensor(int[] shape, double[] values) {
  static long sizeOf(int[] shape) {
    return (long) Arrays.stream(shape).asDoubleStream().reduce(1, (left, right) -> left * right);
  }
}
