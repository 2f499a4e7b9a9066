package dev.picospike.loihi.decimal;

/**
 * Decimal fixed point. A value counts billionths of a state unit, and a factor counts trillionths.
 * The base is ten so that 0.1 + 0.4 is exactly 0.5, which decides what a cut to whole units leaves.
 */
public final class Decimals {
  /** Factors are at most this in size, so that no partial product passes 64 bits. */
  public static final double MAX_FACTOR = 2;

  /** One state unit, as a value. */
  static final long UNIT = 1_000_000_000L;

  /** One, as a factor. */
  static final long ONE = 1_000_000_000_000L;

  private static final long MILLION = 1_000_000;

  private Decimals() {}

  static long value(double stateUnits) {
    return Math.round(stateUnits * UNIT);
  }

  static long factor(double factor) {
    return Math.round(factor * ONE);
  }

  /** Returns value * factor / {@link #ONE}, rounded toward zero. */
  static long times(long value, long factor) {
    long rest = value % ONE;
    return value / ONE * factor
        + (rest / MILLION * factor + rest % MILLION * factor / MILLION) / MILLION;
  }

  /** Returns what {@link #times} dropped to give a product, in trillionths of its last digit. */
  static long remainder(long value, long factor, long product) {
    // Both products may wrap, but their difference is small, and so is exact.
    return value * factor - product * ONE;
  }
}
