package dev.picospike.formats.events;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import java.math.BigDecimal;
import java.util.function.Consumer;

/** A recording, cut down as a selection says. Its events keep the times that were recorded. */
final class SelectedEvents {
  /** No camera runs for three years, so a later time is a date. */
  private static final long DATE_NANOS = 100_000_000 * Columns.NANOS_PER_SECOND;

  /** A camera may store its events out of order by less than this. */
  private static final long DISORDER_NANOS = Columns.NANOS_PER_SECOND;

  /** How often a pass asks whether it should stop. */
  private static final long CHECK_MASK = (1 << 20) - 1;

  final Recording recording;
  final EventSelection selection;

  /** Whether the recording's times count from 1970. */
  final boolean dated;

  /** The recorded time at which the clock starts. */
  final long zeroNanos;

  /** The recorded time at which the span starts, or else the clock. */
  final long startNanos;

  private final long endNanos;
  private final EventSelection.Crop crop;
  private final Runnable checkStop;

  /**
   * Finds where the clock starts.
   *
   * @param checkStop is called now and then during a pass, and may throw to end it
   */
  SelectedEvents(Recording recording, EventSelection selection, Runnable checkStop) {
    this.recording = recording;
    this.selection = selection;
    this.checkStop = checkStop;
    EventSelection.Crop chosen = selection.crop();
    crop = chosen != null ? chosen : new EventSelection.Crop(0, 0, 0, 0);
    Recording.Sensor sensor = recording.sensor();
    if (sensor.isKnown()
        && ((long) crop.x() + crop.width() > sensor.width()
            || (long) crop.y() + crop.height() > sensor.height())) {
      throw recording
          .origin()
          .error(
              "the crop reaches outside its sensor, which has " + sensor + " pixels.",
              "Give --crop X,Y,WIDTH,HEIGHT within that.");
    }
    try (EventReader events = recording.open()) {
      boolean any = events.next();
      dated = any && events.nanoseconds() >= DATE_NANOS;
      zeroNanos = any && (dated || selection.fromFirstEvent()) ? earliest(events) : 0;
    }
    EventSelection.Span span = selection.span();
    long offset = span != null && dated && span.fromNanos() >= DATE_NANOS ? 0 : zeroNanos;
    startNanos = span == null ? zeroNanos : sum(offset, span.fromNanos());
    endNanos = span == null ? Long.MAX_VALUE : sum(offset, span.toNanos());
  }

  private long earliest(EventReader events) {
    long earliest = events.nanoseconds();
    while (advance(events)) {
      earliest = Math.min(earliest, events.nanoseconds());
    }
    return earliest;
  }

  private boolean advance(EventReader events) {
    if ((events.number() & CHECK_MASK) == CHECK_MASK) {
      checkStop.run();
    }
    return events.next();
  }

  private static long sum(long first, long second) {
    return first > Long.MAX_VALUE - second ? Long.MAX_VALUE : first + second;
  }

  static String seconds(long nanoseconds) {
    return BigDecimal.valueOf(nanoseconds, 9).stripTrailingZeros().toPlainString() + " s";
  }

  /** Returns the size of what is left of the sensor. */
  Recording.Sensor sensor() {
    boolean cropped = selection.crop() != null;
    int width = cropped ? crop.width() : recording.sensor().width();
    int height = cropped ? crop.height() : recording.sensor().height();
    return new Recording.Sensor(
        -Math.floorDiv(-width, selection.downsample()),
        -Math.floorDiv(-height, selection.downsample()));
  }

  EventReader open() {
    return new Pass();
  }

  private final class Pass extends EventReader {
    private final EventReader events = recording.open();
    private final Recording.Sensor sensor = recording.sensor();
    private long kept;
    private long strays;
    private long latestNanos;
    private long longestFallNanos;

    Pass() {
      super(recording.origin());
    }

    @Override
    public boolean next() {
      while (advance(events)) {
        long time = events.nanoseconds();
        longestFallNanos = Math.max(longestFallNanos, latestNanos - time);
        latestNanos = Math.max(latestNanos, time);
        strays += events.x() >= sensor.width() || events.y() >= sensor.height() ? 1 : 0;
        int x = events.x() - crop.x();
        int y = events.y() - crop.y();
        if (time >= startNanos
            && time < endNanos
            && (selection.crop() == null
                || ((x | y) >= 0 && x < crop.width() && y < crop.height()))) {
          kept++;
          return found(
              time,
              x / selection.downsample(),
              y / selection.downsample(),
              selection.mergePolarities() ? 0 : events.polarity());
        }
      }
      return false;
    }

    @Override
    long number() {
      return events.number();
    }

    @Override
    Origin origin() {
      return events.origin();
    }

    @Override
    void report(Consumer<String> notes) {
      events.report(notes);
      Origin file = recording.origin();
      if (kept == 0) {
        notes.accept(
            file.say(
                events.number() == 0
                    ? "it holds no events."
                    : "none of its "
                        + Names.count(events.number())
                        + " events lies within the crop and the span. The last is at "
                        + seconds(latestNanos - zeroNanos)
                        + "."));
      }
      if (strays > 0 && sensor.isKnown()) {
        notes.accept(
            file.say(
                "events outside the "
                    + sensor
                    + " pixels that its header gives: "
                    + Names.count(strays)
                    + ". It may be damaged."));
      }
      if (longestFallNanos > DISORDER_NANOS) {
        notes.accept(
            file.say(
                "its time goes back by as much as "
                    + seconds(longestFallNanos)
                    + ". If its clock was reset, the parts lie on top of each other."));
      }
    }

    @Override
    public void close() {
      events.close();
    }
  }
}
