package dev.picospike.fixedpoint;

/**
 * Random words as a pure function of seed, stream, step and index. With no state to carry, neither
 * lanes, threads nor checkpoints can change a draw.
 */
public final class RandomWords {
  public static final int INDEX_MULTIPLIER = 0x9E3779B1;
  public static final int FIRST_MULTIPLIER = 0x7FEB352D;
  public static final int SECOND_MULTIPLIER = 0x846CA68B;

  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private RandomWords() {}

  /** Names a stream, so that adding a part to a network leaves the draws of the others alone. */
  public static long stream(long seed, String name) {
    long stream = mix(seed + GOLDEN);
    for (int i = 0; i < name.length(); i++) {
      stream = mix(stream + GOLDEN + name.charAt(i));
    }
    return stream;
  }

  /** Returns the key for all of a stream's words in one step. */
  public static long key(long stream, long step) {
    return mix(stream + (step + 1) * GOLDEN);
  }

  /** Returns 32 random bits. It uses only 32-bit operations, so that vector lanes can repeat it. */
  public static int word(long key, int index) {
    int x = index * INDEX_MULTIPLIER + (int) key;
    x = (x ^ (x >>> 16)) * FIRST_MULTIPLIER ^ (int) (key >>> 32);
    x = (x ^ (x >>> 15)) * SECOND_MULTIPLIER;
    return x ^ (x >>> 16);
  }

  /** Returns a probability in units of 2^-32, for {@link #chance}. */
  public static long odds(double probability) {
    return Math.round(probability * 0x1p32);
  }

  /** Returns true with a probability of odds / 2^32. */
  public static boolean chance(long key, int index, long odds) {
    return Integer.toUnsignedLong(word(key, index)) < odds;
  }

  /** Returns a number in [0, 1). */
  public static double uniform(long key, int index) {
    return Integer.toUnsignedLong(word(key, index)) * 0x1p-32;
  }

  /** Returns a whole number in [0, bound). */
  public static int below(long key, int index, int bound) {
    return (int) ((Integer.toUnsignedLong(word(key, index)) * bound) >>> 32);
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
