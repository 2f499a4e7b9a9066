package dev.picospike.core.arithmetic;

import dev.picospike.fixedpoint.Rounding;
import dev.picospike.fixedpoint.WordFormat;

/**
 * The chip's integers, or their twin in doubles. A formula that is written with these operations
 * serves both.
 *
 * <p>The operations take <em>words</em>, held in longs. On the chip a word is a fixed-point number,
 * whose fraction bits the caller keeps track of. In the twin it holds the bits of a double, so
 * fraction bits, shifts, rounding and ranges have no effect. The word 0 is zero in both.
 */
public enum Arithmetic {
  FIXED,
  FLOAT;

  /** Returns the nearest word to a value. */
  public long word(double value, int fractionBits) {
    return this == FIXED ? Math.round(Math.scalb(value, fractionBits)) : bits(value);
  }

  /** Returns the value that a word stands for. */
  public double value(long word, int fractionBits) {
    return this == FIXED ? Math.scalb((double) word, -fractionBits) : real(word);
  }

  public long add(long left, long right) {
    return this == FIXED ? left + right : bits(real(left) + real(right));
  }

  public long subtract(long left, long right) {
    return this == FIXED ? left - right : bits(real(left) - real(right));
  }

  public long negate(long word) {
    return this == FIXED ? -word : bits(-real(word));
  }

  /** Multiplies, and drops so many fraction bits of the product by rounding to nearest. */
  public long multiply(long left, long right, int droppedBits) {
    return this == FIXED ? rescale(left * right, droppedBits) : bits(real(left) * real(right));
  }

  /** Multiplies, and drops so many fraction bits of the product by the given rounding. */
  public long multiply(long left, long right, int droppedBits, Rounding rounding, int randomWord) {
    return this == FIXED
        ? rounding.shiftRight(left * right, droppedBits, randomWord)
        : bits(real(left) * real(right));
  }

  /** Divides by a count, rounding toward zero. */
  public long divide(long word, long count) {
    return this == FIXED ? word / count : bits(real(word) / count);
  }

  /** Divides two words of one format. The quotient has so many fraction bits. */
  public long ratio(long dividend, long divisor, int fractionBits) {
    return this == FIXED
        ? (dividend << fractionBits) / divisor
        : bits(real(dividend) / real(divisor));
  }

  /** Drops so many fraction bits by rounding to nearest. A negative number adds fraction bits. */
  public long rescale(long word, int droppedBits) {
    if (this == FLOAT) {
      return word;
    }
    return droppedBits >= 0
        ? Rounding.NEAREST.shiftRight(word, droppedBits, 0)
        : word << -droppedBits;
  }

  /** Returns -1, 0 or 1. */
  public int sign(long word) {
    return this == FIXED ? Long.signum(word) : (int) Math.signum(real(word));
  }

  public boolean isAbove(long left, long right) {
    return this == FIXED ? left > right : real(left) > real(right);
  }

  /** Returns a word as a format stores it, and counts an overflow if it does not fit. */
  public long fit(long word, WordFormat format, Overflows overflows, Overflows.Word kind) {
    return this == FIXED ? overflows.fit(kind, format, word) : word;
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  private static double real(long word) {
    return Double.longBitsToDouble(word);
  }
}
