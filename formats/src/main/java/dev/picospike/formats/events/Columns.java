package dev.picospike.formats.events;

import dev.picospike.core.Origin;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which columns of a table, or fields of an array, hold the parts of an event. One that is absent
 * is -1.
 *
 * @param timeName the name of the time's column, which may give its unit
 */
record Columns(int time, int x, int y, int polarity, String timeName) {
  static final long NANOS_PER_SECOND = 1_000_000_000;

  private static final List<String> TIMES =
      List.of("t", "time", "timestamp", "ts", "t_ns", "t_us", "t_ms", "t_s");
  private static final List<String> POLARITIES = List.of("polarity", "p", "pol", "on");

  /** Every name that is understood. */
  static final List<String> NAMES =
      Stream.of(TIMES, List.of("x", "y"), POLARITIES).flatMap(List::stream).toList();

  /**
   * Finds the columns by their names.
   *
   * @param complete whether y and the polarity must be there
   */
  static Columns of(List<String> names, boolean complete, Origin origin) {
    int time = find(names, TIMES, true, origin);
    return new Columns(
        time,
        find(names, List.of("x"), true, origin),
        find(names, List.of("y"), complete, origin),
        find(names, POLARITIES, complete, origin),
        names.get(time));
  }

  private static int find(List<String> names, List<String> choices, boolean needed, Origin origin) {
    int[] found =
        IntStream.range(0, names.size()).filter(at -> choices.contains(names.get(at))).toArray();
    if (found.length > 1 || (needed && found.length == 0)) {
      throw origin.error(
          "this recording has "
              + (found.length == 0 ? "no column" : found.length + " columns")
              + " for "
              + choices.get(0)
              + ".",
          "Give it the columns t, x, y and polarity, once each.");
    }
    return found.length == 0 ? -1 : found[0];
  }

  /**
   * Returns how many nanoseconds the time's unit has. With no unit in the name, whole times are
   * microseconds, as cameras give them, and others are seconds.
   *
   * @param hasFractions looks through the file for a time that is not whole
   */
  long unitNanos(BooleanSupplier hasFractions, Consumer<String> notes) {
    return switch (timeName) {
      case "t_ns" -> 1;
      case "t_us" -> EventReader.NANOS_PER_MICRO;
      case "t_ms" -> NANOS_PER_SECOND / 1000;
      case "t_s" -> NANOS_PER_SECOND;
      default -> {
        boolean seconds = hasFractions.getAsBoolean();
        notes.accept(
            "event times with no unit are read as "
                + (seconds
                    ? "seconds, since some have fractions"
                    : "microseconds, since all are whole")
                + ". Name the column t_us, t_ms or t_s to say which.");
        yield seconds ? NANOS_PER_SECOND : EventReader.NANOS_PER_MICRO;
      }
    };
  }
}
