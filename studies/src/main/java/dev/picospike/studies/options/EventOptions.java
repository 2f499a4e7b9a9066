package dev.picospike.studies.options;

import dev.picospike.core.Numbers;
import dev.picospike.formats.events.EventSelection;
import dev.picospike.formats.events.RecordingOptions;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** The options that say which part of an event recording to use, and how to bin it. */
public final class EventOptions {
  private static final double LATEST_SECONDS = 9e9;

  private enum Polarity {
    KEEP,
    MERGE
  }

  private enum Clock {
    RECORDED,
    FIRST_EVENT
  }

  private static final Option BIN =
      Option.value("bin", "SECONDS", "", "How much of an event recording goes into one step.");
  private static final Option CROP =
      Option.value("crop", "X,Y,WIDTH,HEIGHT", "", "Keep only this rectangle of a recording.");
  private static final Option DOWNSAMPLE =
      Option.value("downsample", "N", "1", "Make one pixel of each N x N, after any crop.");
  private static final Option POLARITY =
      Option.value("polarity", "keep|merge", "keep", "merge puts every event on channel 0.")
          .among(Polarity.values());
  private static final Option SPAN =
      Option.value(
          "span",
          "FROM..TO",
          "",
          "Keep only these seconds of a recording. Either may be left out.");
  private static final Option CLOCK =
      Option.value("clock", "recorded|first-event", "recorded", "Where a recording's time 0 is.")
          .among(Clock.values());

  /** The options that choose a part of a recording. */
  public static final List<Option> SELECTION = List.of(CROP, DOWNSAMPLE, POLARITY, SPAN, CLOCK);

  public static final List<Option> ALL = Option.join(SELECTION, BIN);

  private EventOptions() {}

  /** Returns these options, and then others. */
  public static List<Option> before(List<Option> others) {
    return Option.join(others, ALL.toArray(Option[]::new));
  }

  public static RecordingOptions of(Arguments arguments) {
    return new RecordingOptions(
        arguments.has(BIN) ? seconds(arguments, BIN, arguments.text(BIN), 1e-12, 1e6) : null,
        selection(arguments));
  }

  public static EventSelection selection(Arguments arguments) {
    return new EventSelection(
        arguments.has(CROP) ? crop(arguments) : null,
        arguments.count(DOWNSAMPLE, 1, Short.MAX_VALUE),
        arguments.choice(POLARITY, Polarity.class) == Polarity.MERGE,
        arguments.has(SPAN) ? span(arguments) : null,
        arguments.choice(CLOCK, Clock.class) == Clock.FIRST_EVENT);
  }

  private static EventSelection.Crop crop(Arguments arguments) {
    List<String> parts = arguments.list(CROP);
    List<String> names = List.of("x", "y", "width", "height");
    if (parts.size() != names.size()) {
      throw arguments.error(
          CROP, "needs four numbers.", "Give a corner and a size, such as 96,56,128,128.");
    }
    int[] values = new int[names.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          (int)
              Numbers.whole(
                  parts.get(i),
                  i < 2 ? 0 : 1,
                  Short.MAX_VALUE,
                  "the " + names.get(i) + " of --crop",
                  arguments.origin(CROP));
    }
    return new EventSelection.Crop(values[0], values[1], values[2], values[3]);
  }

  private static EventSelection.Span span(Arguments arguments) {
    String[] ends = arguments.text(SPAN).split("\\.\\.", -1);
    // In 0...5, either number could own the third point.
    if (ends.length != 2 || ends[1].startsWith(".")) {
      throw arguments.error(SPAN, "needs a start and an end.", "Give seconds, such as 0.5..1.5.");
    }
    long from = ends[0].isBlank() ? 0 : nanos(arguments, ends[0]);
    long to = ends[1].isBlank() ? Long.MAX_VALUE : nanos(arguments, ends[1]);
    if (to <= from) {
      throw arguments.error(SPAN, "does not end after it starts.", "Give the earlier time first.");
    }
    return new EventSelection.Span(from, to);
  }

  private static long nanos(Arguments arguments, String text) {
    return seconds(arguments, SPAN, text, 0, LATEST_SECONDS)
        .movePointRight(9)
        .setScale(0, RoundingMode.CEILING)
        .longValueExact();
  }

  /** Keeps the exact decimal, since a double would put some events into the step before. */
  private static BigDecimal seconds(
      Arguments arguments, Option option, String text, double min, double max) {
    Numbers.real(text, min, max, "--" + option.name(), arguments.origin(option));
    return Numbers.decimal(text, "--" + option.name(), arguments.origin(option));
  }
}
