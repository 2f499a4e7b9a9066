package dev.picospike.formats.events;

/** Follows a counter that starts again from 0 when it overflows. */
final class WrappingClock {
  private final long period;
  private final long slack;
  private long elapsed;
  private long last;

  /**
   * Starts at 0.
   *
   * @param slack the furthest that a reading may step back without being taken for an overflow
   */
  WrappingClock(int bits, long slack) {
    this.period = 1L << bits;
    this.slack = slack;
  }

  /** Starts a clock that has overflowed only if it steps back by more than half of its period. */
  WrappingClock(int bits) {
    this(bits, 1L << (bits - 1));
  }

  /** Returns the time that a reading stands for, in the counter's own unit. */
  long timeOf(long reading) {
    if (last - reading > slack) {
      elapsed += period;
    } else if (elapsed > 0 && reading - last > period - period / 1024) {
      // This one was read just before the overflow, and stored just after it.
      return elapsed - period + reading;
    }
    last = reading;
    return elapsed + reading;
  }
}
