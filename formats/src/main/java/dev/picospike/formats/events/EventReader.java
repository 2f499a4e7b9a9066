package dev.picospike.formats.events;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * One pass over a recording's events, in the order of the file. It stands on one event at a time.
 */
public abstract class EventReader implements AutoCloseable {
  static final long NANOS_PER_MICRO = 1000;

  private final Origin file;
  private final Map<String, Long> passedOver = new TreeMap<>();
  private long count;
  private long nanoseconds;
  private int x;
  private int y;
  private int polarity;

  EventReader(Origin file) {
    this.file = file;
  }

  /** Moves to the next event. Returns false at the end. */
  public abstract boolean next();

  @Override
  public abstract void close();

  /** Returns the event's time, which is never negative. */
  public final long nanoseconds() {
    return nanoseconds;
  }

  public final int x() {
    return x;
  }

  public final int y() {
    return y;
  }

  /** Returns 1 for a rise in brightness, and 0 for a fall. */
  public final int polarity() {
    return polarity;
  }

  /** Returns the event's number in its file, counted from 1. */
  long number() {
    return count;
  }

  /** Returns where the event was written, with its line if the file is text. */
  Origin origin() {
    return file;
  }

  /** Makes an event the present one. Returns true, for {@link #next} to pass on. */
  final boolean found(long timeNanos, int column, int row, int sign) {
    count++;
    if ((timeNanos | column | row) < 0) {
      throw origin()
          .error(
              "event " + Names.count(count) + " has a negative time or place.",
              "Count times and pixels from 0.");
    }
    nanoseconds = timeNanos;
    x = column;
    y = row;
    polarity = sign;
    return true;
  }

  /** Turns a time into nanoseconds, given how many of them its unit has. */
  final long nanos(long time, long unitNanos) {
    long product = time * unitNanos;
    if (Math.multiplyHigh(time, unitNanos) != product >> 63) {
      throw badTime(Long.toString(time));
    }
    return product;
  }

  /** Turns a real time into the nearest nanosecond. */
  final long nanos(double time, long unitNanos) {
    if (!(Math.abs(time * (double) unitNanos) < 9e18)) {
      throw badTime(Double.toString(time));
    }
    // The whole part is kept apart, since a double cannot hold a time from 1970 to the nanosecond.
    double whole = Math.floor(time);
    return ((long) whole) * unitNanos + Math.round((time - whole) * (double) unitNanos);
  }

  final InputException badTime(String time) {
    return origin()
        .error(
            "event " + Names.count(count + 1) + " has the time " + time + ", which no clock shows.",
            "Check its unit. Name the column t_ns, t_us, t_ms or t_s to say which it is.");
  }

  /** Counts things in the file that are not events of the sensor. */
  final void passOver(String things, long howMany) {
    passedOver.merge(things, howMany, Long::sum);
  }

  /** Tells what was passed over so far. */
  void report(Consumer<String> notes) {
    passedOver.forEach(
        (things, howMany) ->
            notes.accept(file.say("passed over " + things + ": " + Names.count(howMany) + ".")));
  }
}
