package dev.picospike.kernels;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MUL;

import dev.picospike.fixedpoint.Decay;
import jdk.incubator.vector.IntVector;

final class VectorGradientKernel extends GradientKernel {
  /** Short enough that 16-bit halves of products add up without overflow. */
  private static final int BLOCK = 512;

  private final int[] words = new int[BLOCK];

  @Override
  public long dot(int[] weights, int at, int[] traces, int from, int length) {
    int whole = length & -Lanes.COUNT;
    long sum = super.dot(weights, at + whole, traces, from + whole, length - whole);
    for (int i = 0; i < whole; i += BLOCK) {
      sum += dotBlock(weights, at + i, traces, from + i, Math.min(BLOCK, whole - i));
    }
    return sum;
  }

  @Override
  public int track(
      int[] eligibility,
      int at,
      int[] traces,
      int from,
      int length,
      int keep,
      int error,
      int shift,
      int limit,
      long key) {
    int whole = length & -Lanes.COUNT;
    int saturations =
        super.track(
            eligibility,
            at + whole,
            traces,
            from + whole,
            length - whole,
            keep,
            error,
            shift,
            limit,
            key);
    for (int i = 0; i < whole; i += BLOCK) {
      int count = Math.min(BLOCK, whole - i);
      Lanes.randomWords(words, count, key, at + i);
      trackBlock(eligibility, at + i, traces, from + i, count, keep, error, shift);
      saturations += Lanes.saturate(eligibility, at + i, count, -limit, limit);
    }
    return saturations;
  }

  @Override
  public int apply(
      int[] weights,
      int[] eligibility,
      int at,
      int length,
      int gain,
      int shift,
      int limit,
      long key) {
    int whole = length & -Lanes.COUNT;
    int saturations =
        super.apply(weights, eligibility, at + whole, length - whole, gain, shift, limit, key);
    for (int i = 0; i < whole; i += BLOCK) {
      int count = Math.min(BLOCK, whole - i);
      Lanes.randomWords(words, count, key, at + i);
      applyBlock(weights, eligibility, at + i, count, gain, shift);
      saturations += Lanes.saturate(weights, at + i, count, -limit, limit);
    }
    return saturations;
  }

  private static long dotBlock(int[] weights, int at, int[] traces, int from, int length) {
    IntVector high = IntVector.zero(Lanes.SPECIES);
    IntVector low = high;
    for (int i = 0; i < length; i += Lanes.COUNT) {
      IntVector product = Lanes.load(weights, at + i).lanewise(MUL, Lanes.load(traces, from + i));
      high = high.lanewise(ADD, product.lanewise(ASHR, 16));
      low = low.lanewise(ADD, product.lanewise(AND, 0xFFFF));
    }
    return ((long) high.reduceLanes(ADD) << 16) + low.reduceLanes(ADD);
  }

  private void trackBlock(
      int[] eligibility,
      int at,
      int[] traces,
      int from,
      int length,
      int keep,
      int error,
      int shift) {
    for (int i = 0; i < length; i += Lanes.COUNT) {
      IntVector word = Lanes.load(words, i);
      IntVector kept =
          Lanes.load(eligibility, at + i)
              .lanewise(MUL, keep)
              .lanewise(ADD, word.lanewise(AND, Decay.ONE - 1))
              .lanewise(ASHR, Decay.BITS);
      Lanes.load(traces, from + i)
          .lanewise(MUL, error)
          .lanewise(ADD, word.lanewise(LSHR, 32 - shift))
          .lanewise(ASHR, shift)
          .lanewise(ADD, kept)
          .intoArray(eligibility, at + i);
    }
  }

  private void applyBlock(
      int[] weights, int[] eligibility, int at, int length, int gain, int shift) {
    for (int i = 0; i < length; i += Lanes.COUNT) {
      Lanes.load(eligibility, at + i)
          .lanewise(MUL, gain)
          .lanewise(ADD, Lanes.load(words, i).lanewise(LSHR, 32 - shift))
          .lanewise(ASHR, shift)
          .lanewise(ADD, Lanes.load(weights, at + i))
          .intoArray(weights, at + i);
    }
  }
}
