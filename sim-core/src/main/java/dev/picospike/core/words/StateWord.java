package dev.picospike.core.words;

import dev.picospike.fixedpoint.Overflow;

/**
 * One signed word of a neuron's state.
 *
 * @param loihiRange whether it has the range that Loihi gives such a word, which leaves out the
 *     most negative value of two's complement
 */
public record StateWord(
    String name, int bits, Overflow overflow, boolean loihiRange, long initial) {
  public static final int MIN_BITS = 2;

  /** A recorded value passes through a double, which holds this many bits exactly. */
  public static final int MAX_BITS = 48;

  public long min() {
    return (loihiRange ? 1 : 0) - (1L << (bits - 1));
  }

  public long max() {
    return (1L << (bits - 1)) - (loihiRange && overflow == Overflow.WRAP ? 0 : 1);
  }

  /** Returns a value as the word stores it. */
  public long fit(long value) {
    return overflow == Overflow.SATURATE
        ? Math.max(min(), Math.min(max(), value))
        : ((value - min()) & ((1L << bits) - 1)) + min();
  }

  /** Returns whether the host needs a long to store it. */
  public boolean isWide() {
    return max() > Integer.MAX_VALUE;
  }
}
