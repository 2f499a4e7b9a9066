package dev.picospike.kernels;

/**
 * Java has no prefetch. Reading one word of each cache line of the next few rows does the same: the
 * processor waits for them all at once, and not for one row after another.
 */
public final class Prefetch {
  /** So many rows are read ahead, to bring them into the cache together. */
  public static final int ROWS = 32;

  private static final int WORDS_PER_LINE = 16;
  private static final int LINES = 8;
  private static final int CACHED_WORDS = 1 << 18;

  @SuppressWarnings("UnusedVariable") // The write keeps the compiler from dropping the reads.
  private static int kept;

  private Prefetch() {}

  /** Returns whether an array is too large to stay in a core's own cache. */
  public static boolean pays(int[] words) {
    return words.length > CACHED_WORDS;
  }

  public static int touch(int[] words, int from, int to) {
    // A fixed count has no branch to mispredict, which would end the overlap. The processor streams
    // longer rows itself.
    int last = Math.max(0, to - 1);
    int sum = 0;
    for (int line = 0; line < LINES; line++) {
      sum += words[Math.min(from + line * WORDS_PER_LINE, last)];
    }
    return sum;
  }

  /** Uses a sum of touched words, with a write so rare that threads never contend for it. */
  public static void keep(int sum) {
    if (sum == Integer.MIN_VALUE) {
      kept++;
    }
  }
}
