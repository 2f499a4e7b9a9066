package dev.picospike.core.arithmetic;

import dev.picospike.core.StateCodec;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.fixedpoint.WordFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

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
  private final List<NamedCount> named = new ArrayList<>();

  /** The overflows of a word that only some models have, such as a state of a user's neuron. */
  public static final class NamedCount {
    private final String name;
    private final Overflow overflow;
    private long count;

    private NamedCount(String name, Overflow overflow) {
      this.name = name;
      this.overflow = overflow;
    }

    public String name() {
      return name;
    }

    public Overflow overflow() {
      return overflow;
    }

    public long count() {
      return count;
    }

    public void increment() {
      count++;
    }
  }

  /**
   * Returns the count of a named word. Ask while building, since a checkpoint lists these counts.
   */
  public NamedCount named(String name, Overflow overflow) {
    for (NamedCount known : named) {
      if (known.name.equals(name) && known.overflow == overflow) {
        return known;
      }
    }
    NamedCount opened = new NamedCount(name, overflow);
    named.add(opened);
    return opened;
  }

  public List<NamedCount> named() {
    return Collections.unmodifiableList(named);
  }

  public void add(Word word, Overflow overflow, long count) {
    counts[2 * word.ordinal() + overflow.ordinal()] += count;
  }

  /** Adds the other's counts of unnamed words to these, and sets them to 0. */
  public void takeFrom(Overflows other) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] += other.counts[i];
      other.counts[i] = 0;
    }
  }

  public Overflows plus(Overflows other) {
    Overflows sum = new Overflows();
    Arrays.setAll(sum.counts, index -> counts[index] + other.counts[index]);
    Stream.concat(named.stream(), other.named.stream())
        .forEach(each -> sum.named(each.name, each.overflow).count += each.count);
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
    return Arrays.stream(Word.values()).mapToLong(word -> count(word, overflow)).sum()
        + named.stream()
            .filter(each -> each.overflow == overflow)
            .mapToLong(NamedCount::count)
            .sum();
  }

  public void state(StateCodec codec) {
    codec.longs(counts);
    named.forEach(each -> each.count = codec.value(each.count));
  }
}
