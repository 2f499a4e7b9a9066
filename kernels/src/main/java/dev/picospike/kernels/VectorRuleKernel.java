package dev.picospike.kernels;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.MUL;

import jdk.incubator.vector.IntVector;

final class VectorRuleKernel extends RuleKernel {
  private static final int BLOCK = 512;

  private final int[] words = new int[BLOCK];

  @Override
  public void begin(int[] sums, int[] values, int at, int start, int end) {
    int tail = tail(start, end);
    for (int i = start; i < tail; i += Lanes.COUNT) {
      Lanes.load(values, at + i).lanewise(LSHL, FRACTION_BITS).intoArray(sums, i);
    }
    super.begin(sums, values, at, tail, end);
  }

  @Override
  public void multiply(
      int[] products, int[] values, int at, int start, int end, int offset, int min, int max) {
    int tail = tail(start, end);
    for (int i = start; i < tail; i += Lanes.COUNT) {
      Lanes.load(values, at + i)
          .lanewise(ADD, offset)
          .lanewise(MIN, max)
          .lanewise(MAX, min)
          .lanewise(MUL, Lanes.load(products, i))
          .intoArray(products, i);
    }
    super.multiply(products, values, at, tail, end, offset, min, max);
  }

  @Override
  public void accumulate(
      int[] sums, int[] products, int start, int end, int rightShift, int leftShift) {
    int tail = tail(start, end);
    // A lane's shift count wraps at 32, and 31 already leaves only the sign.
    int shift = Math.min(31, rightShift);
    IntVector min = IntVector.broadcast(Lanes.SPECIES, SUM_MIN);
    IntVector max = IntVector.broadcast(Lanes.SPECIES, SUM_MAX);
    for (int i = start; i < tail; i += Lanes.COUNT) {
      Lanes.load(products, i)
          .lanewise(ASHR, shift)
          .lanewise(MIN, max)
          .lanewise(MAX, min)
          .lanewise(LSHL, leftShift)
          .lanewise(MIN, max)
          .lanewise(MAX, min)
          .lanewise(ADD, Lanes.load(sums, i))
          .lanewise(MIN, max)
          .lanewise(MAX, min)
          .intoArray(sums, i);
    }
    super.accumulate(sums, products, tail, end, rightShift, leftShift);
  }

  @Override
  public int commit(
      int[] sums, int[] values, int at, int start, int end, int min, int max, long key) {
    int tail = tail(start, end);
    int saturations = super.commit(sums, values, at, tail, end, min, max, key);
    for (int i = start; i < tail; i += BLOCK) {
      int count = Math.min(BLOCK, tail - i);
      Lanes.randomWords(words, count, key, at + i);
      roundBlock(sums, i, values, at + i, count);
      saturations += Lanes.saturate(values, at + i, count, min, max);
    }
    return saturations;
  }

  private void roundBlock(int[] sums, int from, int[] values, int at, int length) {
    for (int i = 0; i < length; i += Lanes.COUNT) {
      Lanes.load(words, i)
          .lanewise(LSHR, 32 - FRACTION_BITS)
          .lanewise(ADD, Lanes.load(sums, from + i))
          .lanewise(ASHR, FRACTION_BITS)
          .intoArray(values, at + i);
    }
  }

  private static int tail(int start, int end) {
    return start + ((end - start) & -Lanes.COUNT);
  }
}
