package dev.picospike.fixedpoint;

/** How low bits are dropped. Each mode adds something and then rounds down. */
public enum Rounding {
  TOWARD_ZERO,
  FLOOR,
  /** Halves go up, as an adder rounds them. */
  NEAREST,
  /** Goes up with a probability equal to the fraction. */
  STOCHASTIC;

  /**
   * Divides by 2^shift.
   *
   * @param value at most 2^62 in size
   * @param shift 0..62; stochastic rounding sees the top 32 bits of a longer fraction
   * @param randomWord used by stochastic rounding only
   */
  public long shiftRight(long value, int shift, int randomWord) {
    return (value + ((value >> 63) & negativeAddend(shift)) + addend(shift, randomWord)) >> shift;
  }

  /** Returns what is added to every value before the shift. */
  public long addend(int shift, int randomWord) {
    if (this == STOCHASTIC) {
      return (((long) randomWord << 32) >>> 1) >>> (63 - shift);
    }
    return this == NEAREST ? (1L << shift) >> 1 : 0;
  }

  /** Returns what is added to negative values as well. */
  public long negativeAddend(int shift) {
    return this == TOWARD_ZERO ? (1L << shift) - 1 : 0;
  }
}
