package dev.picospike.fixedpoint;

/** The sigmoid and its logarithm, tabulated over 0..16 and mirrored for negative arguments. */
public final class SigmoidTable {
  /** Fraction bits of arguments, probabilities and logarithms alike. */
  public static final int FRACTION_BITS = 16;

  public static final int ONE = 1 << FRACTION_BITS;

  private static final int RANGE_BITS = 4;

  private final int indexShift;
  private final int[] tail;
  private final int[] softplus;

  /** Builds tables of 2^indexBits entries. */
  public SigmoidTable(int indexBits) {
    indexShift = FRACTION_BITS + RANGE_BITS - indexBits;
    // The entry past the end stays 0 and serves every larger argument.
    tail = new int[(1 << indexBits) + 1];
    softplus = new int[tail.length];
    for (int i = 0; i < 1 << indexBits; i++) {
      double odds = StrictMath.exp(-(double) (i << indexShift) / ONE);
      tail[i] = (int) Math.round(ONE * odds / (1 + odds));
      softplus[i] = (int) Math.round(ONE * StrictMath.log1p(odds));
    }
  }

  /** Returns the sigmoid of x, 0..{@link #ONE}. */
  public int probability(long x) {
    return x < 0 ? tail[index(x)] : ONE - tail[index(x)];
  }

  /** Returns the natural logarithm of the sigmoid of x. */
  public long logProbability(long x) {
    return Math.min(x, 0) - softplus[index(x)];
  }

  private int index(long x) {
    return (int) Math.min(Rounding.NEAREST.shiftRight(Math.abs(x), indexShift, 0), tail.length - 1);
  }
}
