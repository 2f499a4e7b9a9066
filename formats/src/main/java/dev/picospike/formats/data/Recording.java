package dev.picospike.formats.data;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.machine.SpikeTrain;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Shape;
import dev.picospike.formats.text.Header;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Table;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Bins an event camera's recording into steps, counted from time 0 and not from its first event.
 */
final class Recording {
  private static final int EVENT_BYTES = 5;
  private static final List<String> TIMES =
      List.of("t", "time", "timestamp", "t_us", "t_ms", "t_s");
  private static final List<String> POLARITIES = List.of("polarity", "p", "pol");

  private final BigDecimal binSeconds;
  private final Origin file;
  private final InputFiles files;
  private final SpikeTrain.Builder spikes;
  private final int population;
  private final String name;
  private final Shape sensor;

  Recording(NetworkSpec network, BigDecimal binSeconds, Origin file, InputFiles files) {
    this.binSeconds = binSeconds;
    this.file = file;
    this.files = files;
    spikes = new SpikeTrain.Builder(network);
    int[] inputs =
        network.populationsWhere(model -> model instanceof InputModel input && !input.generates());
    if (inputs.length != 1) {
      throw network
          .origin()
          .error(
              "a recording needs exactly one input population with no generator, and the network"
                  + " has "
                  + inputs.length
                  + ".",
              "Give it one, with shape: [2, height, width].");
    }
    population = inputs[0];
    Population input = network.populations().get(population);
    name = input.name();
    int side = (int) Math.round(Math.sqrt(input.size() / 2.0));
    Shape shape = input.shape();
    sensor = shape != null ? shape : new Shape(2, side, side);
    if (sensor.size() != input.size()) {
      throw input
          .origin()
          .error(
              "input '" + name + "' has no shape, so events cannot be placed on it.",
              "Give it shape: [2, height, width].");
    }
    if (shape == null) {
      files.note(
          input
              .origin()
              .say(
                  "input '"
                      + name
                      + "' has no shape, and is taken to be a sensor of "
                      + sensor
                      + "."));
    }
  }

  static @Nullable Header header(Table table) {
    return Header.find(table, List.of(List.of("x"), List.of("y")));
  }

  /** Reads N-MNIST's events: x, y, then a polarity bit and 23 bits of microseconds. */
  SpikeTrain fromBinary(byte[] bytes) {
    if (bytes.length % EVENT_BYTES != 0) {
      throw file.error(
          "its "
              + bytes.length
              + " bytes are not a whole number of 5-byte events, so it is cut short or is not an"
              + " N-MNIST recording.",
          "Check the file.");
    }
    long lastTime = -1;
    long step = 0;
    for (int at = 0; at < bytes.length; at += EVENT_BYTES) {
      int microseconds =
          (bytes[at + 2] & 0x7F) << 16 | (bytes[at + 3] & 0xFF) << 8 | (bytes[at + 4] & 0xFF);
      step = microseconds == lastTime ? step : stepOf(BigDecimal.valueOf(microseconds, 6), file);
      lastTime = microseconds;
      add(
          step,
          bytes[at] & 0xFF,
          bytes[at + 1] & 0xFF,
          bytes[at + 2] >> 7 & 1,
          at / EVENT_BYTES + 1,
          file);
    }
    return spikes.build();
  }

  SpikeTrain fromTable(Header header) {
    header.allow(
        Stream.of(TIMES, List.of("x", "y"), POLARITIES).flatMap(List::stream).toList(), files);
    for (List<String> choices : List.of(TIMES, POLARITIES)) {
      long count = header.names().stream().filter(choices::contains).count();
      if (count != 1) {
        throw header
            .row()
            .origin()
            .error(
                "this recording has "
                    + (count == 0 ? "no column" : count + " columns")
                    + " for "
                    + choices.get(0)
                    + ".",
                "Give it the columns t, x, y and polarity, once each.");
      }
    }
    int time = header.column(TIMES.toArray(String[]::new));
    int x = header.column("x");
    int y = header.column("y");
    int polarity = header.column(POLARITIES.toArray(String[]::new));
    int digits = digitsOfUnit(header, time);
    int[] number = {0};
    header.forEach(
        row -> {
          row.real(time, "t", 0, Double.MAX_VALUE);
          boolean on =
              row.isNumber(polarity)
                  ? row.whole(polarity, "polarity", -1, 1) > 0
                  : Numbers.flag(row.text(polarity), "polarity", row.origin());
          add(
              stepOf(
                  Numbers.decimal(row.number(time, "t"), "t", row.origin()).movePointLeft(digits),
                  row.origin()),
              row.whole(x, "x", Integer.MIN_VALUE, Integer.MAX_VALUE),
              row.whole(y, "y", Integer.MIN_VALUE, Integer.MAX_VALUE),
              on ? 1 : 0,
              ++number[0],
              row.origin());
        });
    return spikes.build();
  }

  /**
   * With no unit in the header, whole times are microseconds, as cameras give them, and others are
   * seconds.
   */
  private int digitsOfUnit(Header header, int time) {
    String column = header.names().get(time);
    if (column.startsWith("t_")) {
      return column.equals("t_us") ? 6 : column.equals("t_ms") ? 3 : 0;
    }
    boolean[] fractions = {false};
    header.forEach(row -> fractions[0] |= row.real(time, "t", 0, Double.MAX_VALUE) % 1 != 0);
    files.note(
        "event times with no unit are read as "
            + (fractions[0]
                ? "seconds, since some have fractions"
                : "microseconds, since all are whole")
            + ". Name the column t_us, t_ms or t_s to say which.");
    return fractions[0] ? 0 : 6;
  }

  private long stepOf(BigDecimal seconds, Origin origin) {
    BigDecimal step = seconds.divide(binSeconds, 0, RoundingMode.FLOOR);
    if (step.compareTo(BigDecimal.valueOf(SpikeTrain.MAX_STEP)) > 0) {
      throw origin.error(
          "an event at " + seconds.toPlainString() + " s lies past any step.",
          "Count times from the start of the recording, or widen --bin.");
    }
    return step.longValue();
  }

  private void add(long step, long x, long y, int polarity, int number, Origin origin) {
    if (x < 0
        || x >= sensor.width()
        || y < 0
        || y >= sensor.height()
        || polarity >= sensor.channels()) {
      throw origin.error(
          "event "
              + number
              + " (x "
              + x
              + ", y "
              + y
              + ", polarity "
              + polarity
              + ") lies outside the sensor "
              + sensor
              + " of '"
              + name
              + "'.",
          "Check that the recording belongs to this network.");
    }
    spikes.add(step, population, polarity * sensor.plane() + (int) y * sensor.width() + (int) x);
  }
}
