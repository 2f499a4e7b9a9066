package dev.picospike.fixedpoint;

/**
 * A signed word with Loihi's ranges: a wrapping word of n bits holds -2^(n-1)+1..2^(n-1), and a
 * saturating one is symmetric.
 */
public record WordFormat(int bits, Overflow overflow) {
  /** The widest word. It leaves room to add three words in 32 bits. */
  public static final int MAX_BITS = 30;

  public WordFormat {
    if (bits < 2 || bits > MAX_BITS) {
      throw new IllegalArgumentException("a word has 2 to " + MAX_BITS + " bits, not " + bits);
    }
  }

  public static WordFormat saturating(int bits) {
    return new WordFormat(bits, Overflow.SATURATE);
  }

  public int min() {
    return 1 - (1 << (bits - 1));
  }

  public int max() {
    return overflow == Overflow.WRAP ? 1 << (bits - 1) : (1 << (bits - 1)) - 1;
  }

  public boolean holds(long value) {
    return value >= min() && value <= max();
  }

  /** Returns the value as the word stores it. */
  public int fit(long value) {
    if (overflow == Overflow.SATURATE) {
      return (int) Math.max(min(), Math.min(max(), value));
    }
    return (int) ((value - min()) & ((1L << bits) - 1)) + min();
  }
}
