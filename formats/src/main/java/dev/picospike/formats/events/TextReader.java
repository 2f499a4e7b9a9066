package dev.picospike.formats.events;

import dev.picospike.core.InputException;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.StreamedFile;
import dev.picospike.formats.text.TableRow;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads events from text, one to a line. A line of plain numbers is decoded in place. Any other
 * goes to the general reader of tables, which knows quotes and decimal commas, and words the
 * errors.
 */
final class TextReader extends EventReader {
  private static final int MOST_DIGITS = 18;
  private static final int LONGEST_QUOTED = 1 << 12;

  private final TextLayout layout;
  private final Columns columns;
  private final long unitNanos;
  private final LineReader lines;

  /** For each value of a plain line, the part before its point. */
  private final long[] wholes;

  /** For each value of a plain line, the first nine digits after its point. */
  private final long[] billionths;

  private boolean sawFraction;

  private TextReader(StreamedFile file, TextLayout layout, long unitNanos) {
    super(file.origin());
    this.layout = layout;
    this.unitNanos = unitNanos;
    columns = layout.columns();
    wholes = new long[layout.width()];
    billionths = new long[layout.width()];
    lines = new LineReader(file, layout.charset());
  }

  static Recording open(StreamedFile file, TextLayout layout, Consumer<String> notes) {
    long unitNanos = layout.columns().unitNanos(() -> hasFractions(file, layout), notes);
    return new Recording(
        file.origin(), "text", layout.sensor(), () -> new TextReader(file, layout, unitNanos));
  }

  private static boolean hasFractions(StreamedFile file, TextLayout layout) {
    try (TextReader reader = new TextReader(file, layout, 1)) {
      while (reader.next()) {
        if (reader.sawFraction) {
          return true;
        }
      }
      return false;
    }
  }

  @Override
  Origin origin() {
    return lines.origin();
  }

  @Override
  public boolean next() {
    while (lines.next()) {
      if (lines.lineNumber() > layout.lastTitleLine() && (readPlain() || readAny())) {
        return true;
      }
    }
    return false;
  }

  private boolean readPlain() {
    if (!splitPlain()) {
      return false;
    }
    long x = wholes[columns.x()];
    long y = wholes[columns.y()];
    long polarity = wholes[columns.polarity()];
    long fraction = billionths[columns.time()];
    if ((billionths[columns.x()] | billionths[columns.y()] | billionths[columns.polarity()]) != 0
        || (x | y) > Integer.MAX_VALUE
        || polarity > 1) {
      return false;
    }
    sawFraction = fraction != 0;
    return found(
        nanos(wholes[columns.time()], unitNanos) + fraction * unitNanos / Columns.NANOS_PER_SECOND,
        (int) x,
        (int) y,
        polarity > 0 ? 1 : 0);
  }

  /** Decodes a line of unsigned decimals, or -1 for the polarity. Returns false for any other. */
  private boolean splitPlain() {
    char[] line = lines.characters();
    int end = lines.length();
    char delimiter = layout.head().delimiter();
    int at = 0;
    for (int column = 0; column < wholes.length; column++) {
      if (column > 0 && (at == end || line[at++] != delimiter)) {
        return false;
      }
      while (at < end && line[at] == ' ') {
        at++;
      }
      boolean minus = column == columns.polarity() && at < end && line[at] == '-';
      int start = minus ? ++at : at;
      long whole = 0;
      for (; at < end && isDigit(line[at]); at++) {
        whole = whole * 10 + line[at] - '0';
      }
      if (at == start || at - start > MOST_DIGITS || (minus && whole > 1)) {
        return false;
      }
      wholes[column] = minus ? -whole : whole;
      billionths[column] = 0;
      // Between semicolons, a point in a coordinate may mark thousands.
      if (at < end && line[at] == '.' && (delimiter != ';' || column == columns.time())) {
        at++;
        for (long unit = Columns.NANOS_PER_SECOND / 10;
            unit > 0 && at < end && isDigit(line[at]); ) {
          billionths[column] += unit * (line[at++] - '0');
          unit /= 10;
        }
      }
    }
    return at == end;
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }

  private boolean readAny() {
    String text = lines.text();
    List<TableRow> rows = TextLayout.COMMENT.matcher(text).lookingAt() ? List.of() : rowsFrom(text);
    if (rows.isEmpty()) {
      return false;
    }
    TableRow row = rows.get(0);
    if (row.size() > layout.width()) {
      row.requireSize(layout.width(), "an event here has");
    }
    row.real(columns.time(), "t", 0, Double.MAX_VALUE);
    BigDecimal time = Numbers.decimal(row.number(columns.time(), "t"), "t", row.origin());
    sawFraction = time.stripTrailingZeros().scale() > 0;
    BigDecimal nanos = time.multiply(BigDecimal.valueOf(unitNanos)).setScale(0, RoundingMode.FLOOR);
    if (nanos.unscaledValue().bitLength() >= Long.SIZE) {
      throw badTime(row.text(columns.time()));
    }
    int polarity = columns.polarity();
    boolean on =
        row.isNumber(polarity)
            ? row.whole(polarity, "polarity", -1, 1) > 0
            : Numbers.flag(row.text(polarity), "polarity", row.origin());
    return found(
        nanos.longValueExact(),
        (int) row.whole(columns.x(), "x", 0, Integer.MAX_VALUE),
        (int) row.whole(columns.y(), "y", 0, Integer.MAX_VALUE),
        on ? 1 : 0);
  }

  /** Parses the row that starts with this line. A remark in quotes may run over more lines. */
  private List<TableRow> rowsFrom(String line) {
    int first = lines.lineNumber();
    StringBuilder text = new StringBuilder(line);
    while (true) {
      try {
        return layout.head().part(text.toString(), first).head(1);
      } catch (InputException openQuote) {
        if (text.length() > LONGEST_QUOTED || !lines.next()) {
          throw openQuote;
        }
        text.append('\n').append(lines.text());
      }
    }
  }

  @Override
  public void close() {
    lines.close();
  }
}
