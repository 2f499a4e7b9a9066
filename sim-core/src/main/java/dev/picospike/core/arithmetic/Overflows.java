package dev.picospike.core.arithmetic;

import dev.picospike.core.StateCodec;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.fixedpoint.WordFormat;
import java.util.Arrays;

/** Counts each time that a word could not hold a value. */
public final class Overflows {
  /** The kinds of word. */
  public enum Word {
    CURRENT,
    VOLTAGE,
    POTENTIAL,
    TRACE,
    ELIGIBILITY,
    WEIGHT,
    SIGNAL
  }

  private final long[] counts = new long[2 * Word.values().length];

  public void add(Word word, Overflow overflow, long count) {
    counts[2 * word.ordinal() + overflow.ordinal()] += count;
  }

  public Overflows plus(Overflows other) {
    Overflows sum = new Overflows();
    Arrays.setAll(sum.counts, index -> counts[index] + other.counts[index]);
    return sum;
  }

  /** Returns a value as a word stores it, counting an overflow. */
  public int fit(Word word, WordFormat format, long value) {
    if (format.holds(value)) {
      return (int) value;
    }
    add(word, format.overflow(), 1);
    return format.fit(value);
  }

  public long count(Word word, Overflow overflow) {
    return counts[2 * word.ordinal() + overflow.ordinal()];
  }

  public long count(Overflow overflow) {
    return Arrays.stream(Word.values()).mapToLong(word -> count(word, overflow)).sum();
  }

  public void state(StateCodec codec) {
    codec.longs(counts);
  }
}
