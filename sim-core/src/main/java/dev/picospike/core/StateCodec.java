package dev.picospike.core;

/**
 * Saves or restores state. A part lists its state once, and so cannot read it back in another order
 * than it wrote it. Arrays are written from, or filled in place.
 */
public interface StateCodec {
  void ints(int[] values);

  void longs(long[] values);

  void doubles(double[] values);

  /** Returns the value to go on with. */
  long value(long current);

  /** Returns the values to go on with, which may be more or fewer. */
  long[] list(long[] current);

  /**
   * Saves or restores an array under a name of its own, apart from the rest. State that is new in a
   * release goes here: a file that lacks the name leaves the array as it is.
   */
  default void named(String name, long[] values) {
    longs(values);
  }

  default boolean flag(boolean current) {
    return value(current ? 1 : 0) != 0;
  }

  default double real(double current) {
    return Double.longBitsToDouble(value(Double.doubleToRawLongBits(current)));
  }
}
