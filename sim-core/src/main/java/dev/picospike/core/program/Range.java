package dev.picospike.core.program;

import java.util.Arrays;

/**
 * The values that an expression can have.
 *
 * @param mayFail whether its own operation might have no exact result in 64 bits
 */
record Range(long min, long max, boolean mayFail) {
  static final Range ANY = new Range(Long.MIN_VALUE, Long.MAX_VALUE, true);
  private static final Range TRUTH = of(0, 1);

  static Range of(long min, long max) {
    return new Range(min, max, false);
  }

  static Range signed(int bits) {
    return of(Long.MIN_VALUE >> (Long.SIZE - bits), Long.MAX_VALUE >> (Long.SIZE - bits));
  }

  boolean within(long least, long greatest) {
    return min >= least && max <= greatest;
  }

  Range union(Range other) {
    return of(Math.min(min, other.min), Math.max(max, other.max));
  }

  /** Returns the bits that hold every value, with a sign only if some value is negative. */
  int bits() {
    return Math.max(1, magnitudeBits() + (min < 0 ? 1 : 0));
  }

  private int magnitudeBits() {
    return Long.SIZE - Long.numberOfLeadingZeros(Math.max(max, ~min));
  }

  /** Returns the range of an operator's results. One with a single operand ignores the second. */
  static Range of(Operator operator, Range left, Range right) {
    return switch (operator) {
      case NEGATE, SIGN, ADD, SUBTRACT, MULTIPLY, MIN, MAX -> corners(operator, left, right);
      case SHIFT_LEFT, SHIFT_RIGHT, TRUNCATE -> shifted(operator, left, right);
      case ABS -> left.min == Long.MIN_VALUE ? ANY : of(0, Math.max(-left.min, left.max));
      case RANDOM ->
          new Range(
              0,
              (1L << Math.max(0, Math.min(left.max, ExactOperations.MAX_RANDOM_BITS))) - 1,
              !left.within(0, ExactOperations.MAX_RANDOM_BITS));
      case BIT_AND, BIT_OR -> bitwise(operator, left, right);
      case AND -> right.union(of(0, 0));
      case OR -> left.union(right);
      default -> TRUTH;
    };
  }

  /** These operators are monotonic in each operand, so the extremes lie at the corners. */
  private static Range corners(Operator operator, Range left, Range right) {
    try {
      long[] values = {
        operator.apply(left.min, right.min), operator.apply(left.min, right.max),
        operator.apply(left.max, right.min), operator.apply(left.max, right.max)
      };
      Arrays.sort(values);
      return of(values[0], values[3]);
    } catch (ArithmeticException tooWide) {
      return ANY;
    }
  }

  private static Range shifted(Operator operator, Range value, Range count) {
    Range result = corners(operator, value, of(Math.max(0, count.min), Math.max(0, count.max)));
    return new Range(result.min, result.max, result.mayFail || !count.within(0, Long.SIZE - 1));
  }

  private static Range bitwise(Operator operator, Range left, Range right) {
    if (operator == Operator.BIT_AND && (left.min >= 0 || right.min >= 0)) {
      return of(
          0,
          Math.min(
              left.min >= 0 ? left.max : Long.MAX_VALUE,
              right.min >= 0 ? right.max : Long.MAX_VALUE));
    }
    Range either = left.union(right);
    Range word = signed(either.magnitudeBits() + 1);
    return either.min >= 0 ? of(0, word.max) : word;
  }
}
