package dev.picospike.core.program;

import dev.picospike.core.words.NeuronWords;

/** What compiled programs call. A result is exact, or the run stops and says on which line. */
final class ExactOperations {
  static final int MAX_RANDOM_BITS = 32;

  private static final Operator[] OPERATORS = Operator.values();

  private ExactOperations() {}

  /** A program met a value that it cannot compute with. */
  static final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int line;

    Fault(String cause, int line) {
      super(cause);
      this.line = line;
    }
  }

  /**
   * Applies an operator, given by its ordinal, that the ranges of its operands do not make safe.
   */
  static long checked(long left, long right, int operator, int line) {
    try {
      return OPERATORS[operator].apply(left, right);
    } catch (ArithmeticException inexact) {
      throw new Fault(
          OPERATORS[operator].shifts() && right < 0
              ? "a shift count is " + right
              : "a value passes 64 bits",
          line);
    }
  }

  static long shiftLeft(long value, long count) {
    int distance = distance(count);
    if (value != 0 && (count >= Long.SIZE || (value << distance) >> distance != value)) {
      throw new ArithmeticException();
    }
    return value << distance;
  }

  static long shiftRight(long value, long count) {
    return value >> distance(count);
  }

  /** Divides by 2^count, and rounds toward zero. */
  static long truncate(long value, long count) {
    return count >= Long.SIZE ? 0 : truncateWithin(value, distance(count));
  }

  static long truncateWithin(long value, int count) {
    return (value + ((value >> 63) & ((1L << count) - 1))) >> count;
  }

  static long sign(long value) {
    return Long.signum(value);
  }

  static long random(long bits, NeuronWords words, long step, int draw, int slot, int line) {
    if (bits < 0 || bits > MAX_RANDOM_BITS) {
      throw new Fault(
          "random is asked for " + bits + " bits, and gives 0 to " + MAX_RANDOM_BITS, line);
    }
    return Integer.toUnsignedLong(words.randomWord(step, draw, slot)) >>> (Integer.SIZE - bits);
  }

  private static int distance(long count) {
    if (count < 0) {
      throw new ArithmeticException();
    }
    return (int) Math.min(count, Long.SIZE - 1);
  }
}
