package dev.picospike.core.arithmetic;

import dev.picospike.fixedpoint.Overflow;

/** The signed word that a graded spike carries. A value of 0 is no spike. */
public final class SpikeValues {
  public static final int BITS = 24;
  public static final int MAX = (1 << (BITS - 1)) - 1;
  public static final int MIN = -MAX - 1;

  private SpikeValues() {}

  /** Opens the count of a population's values that were too wide. */
  public static Overflows.NamedCount saturations(Overflows overflows) {
    return overflows.named("spike", Overflow.SATURATE);
  }

  /** Returns a value as a spike carries it, and counts a saturation if that changes it. */
  public static int fit(long value, Overflows.NamedCount saturations) {
    if (value < MIN || value > MAX) {
      saturations.increment();
      return value < 0 ? MIN : MAX;
    }
    return (int) value;
  }
}
