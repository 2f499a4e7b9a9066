package dev.picospike.kernels;

import dev.picospike.fixedpoint.RandomWords;

/** Sum-of-products learning over a row of synapses, one operation at a time. */
public class RuleKernel {
  /** Fraction bits of the sum. */
  public static final int FRACTION_BITS = 7;

  public static final int SUM_MIN = -32769;
  public static final int SUM_MAX = 32767;

  RuleKernel() {}

  /** Adds a product, scaled by the two shifts, to a sum. Both are clamped as Loihi clamps them. */
  public static int add(int sum, long product, int rightShift, int leftShift) {
    return clampSum(sum + (long) clampSum((long) clampSum(product >> rightShift) << leftShift));
  }

  /** Drops a sum's fraction at random. */
  public static int round(int sum, int randomWord) {
    return (sum + (randomWord >>> (32 - FRACTION_BITS))) >> FRACTION_BITS;
  }

  /** Starts sums start..end from the stored values at + start.. */
  public void begin(int[] sums, int[] values, int at, int start, int end) {
    for (int i = start; i < end; i++) {
      sums[i] = values[at + i] << FRACTION_BITS;
    }
  }

  /** Multiplies each product by its value plus offset, clamped to min..max. */
  public void multiply(
      int[] products, int[] values, int at, int start, int end, int offset, int min, int max) {
    for (int i = start; i < end; i++) {
      products[i] *= Math.max(min, Math.min(max, values[at + i] + offset));
    }
  }

  /** Applies {@link #add} to each sum. */
  public void accumulate(
      int[] sums, int[] products, int start, int end, int rightShift, int leftShift) {
    for (int i = start; i < end; i++) {
      sums[i] = add(sums[i], products[i], rightShift, leftShift);
    }
  }

  /**
   * Rounds each sum and stores it, within min..max. The sums are spent.
   *
   * @return how many values saturated
   */
  public int commit(
      int[] sums, int[] values, int at, int start, int end, int min, int max, long key) {
    int saturations = 0;
    for (int i = start; i < end; i++) {
      int value = round(sums[i], RandomWords.word(key, at + i));
      values[at + i] = Math.max(min, Math.min(max, value));
      saturations += values[at + i] == value ? 0 : 1;
    }
    return saturations;
  }

  private static int clampSum(long value) {
    return (int) Math.max(SUM_MIN, Math.min(SUM_MAX, value));
  }
}
