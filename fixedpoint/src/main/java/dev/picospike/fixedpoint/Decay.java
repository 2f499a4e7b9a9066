package dev.picospike.fixedpoint;

/** Exponential decay by a 12-bit multiplier. */
public final class Decay {
  public static final int BITS = 12;
  public static final int ONE = 1 << BITS;

  private Decay() {}

  /**
   * Returns value * keep / 4096 using only 32-bit products, as a vector lane must.
   *
   * @param keep 0..4096, which is 4096 less Loihi's decay
   * @param addend 0..4095, from {@link Rounding}
   */
  public static int apply(int value, int keep, int addend) {
    return (value >> BITS) * keep + (((value & (ONE - 1)) * keep + addend) >> BITS);
  }
}
