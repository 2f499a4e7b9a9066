package dev.picospike.formats.events;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.FileKinds;
import dev.picospike.formats.text.Header;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Table;
import dev.picospike.formats.text.TableRow;
import dev.picospike.formats.text.Text;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a text lists its events, as its first lines show.
 *
 * @param head those lines, as a table that knows the delimiter
 * @param lastTitleLine the events stand below this line
 * @param width the most values that a row may have
 */
record TextLayout(
    Charset charset,
    Table head,
    int lastTitleLine,
    int width,
    Columns columns,
    Recording.Sensor sensor) {
  /** What a spreadsheet writes for a cell that failed, such as #DIV/0!, starts no comment. */
  static final Pattern COMMENT =
      Pattern.compile("(?m)^[ \\t]*(%|#(?![\\p{Lu}/0\u00A1\u00BF]+[!?]|N/?[AV]\\b|#*[,;]\\d)).*");

  private static final Pattern SPIKE_COLUMN = Pattern.compile("(?i)step|neuron|pre|post");
  private static final int MOST_TITLES = 3;
  private static final List<String> USUAL_ORDER = List.of("t", "x", "y", "p");
  private static final int JUDGED_ROWS = 200;

  /**
   * Returns null for a text that is no recording.
   *
   * @param whole whether these bytes are all of the file
   */
  static @Nullable TextLayout of(byte[] bytes, boolean whole, Origin file, InputFiles files) {
    Charset charset = Text.charsetOf(bytes);
    String text = Text.decode(new String(bytes, charset).getBytes(StandardCharsets.UTF_8), file);
    if (FileKinds.nameOfText(text) != null) {
      return null;
    }
    text = whole ? text : wholeRows(text);
    Table table = new Table(COMMENT.matcher(text).replaceAll(""), file);
    Header header = Header.find(table, List.of(List.of("x"), List.of("y")));
    if (header != null) {
      header.allow(Columns.NAMES, files);
      Origin line = header.row().origin();
      return new TextLayout(
          charset,
          table,
          line.line(),
          header.names().size(),
          Columns.of(header.names(), true, line),
          Recording.Sensor.UNKNOWN);
    }
    List<TableRow> all = table.head(JUDGED_ROWS);
    List<TableRow> titles = all.stream().limit(MOST_TITLES).takeWhile(TextLayout::isTitle).toList();
    List<TableRow> rows = all.subList(titles.size(), all.size());
    // Some data sets start with a line that gives the sensor's width and height.
    TableRow size = rows.size() > 1 && isNumbers(rows.get(0), 2) ? rows.get(0) : null;
    List<TableRow> events = size == null ? rows : rows.subList(1, rows.size());
    if (events.isEmpty()
        || !isNumbers(events.get(0), 4)
        || 2 * events.stream().filter(row -> isNumbers(row, 4)).count() < events.size()) {
      return null;
    }
    titles.forEach(title -> files.note(title.origin().say("read as a title, and not as data.")));
    List<String> names = namesInComment(text);
    if (names == null) {
      requireUsualOrder(events.stream().filter(row -> isNumbers(row, 4)).toList(), file);
      files.note(file.say("it has no header, and its columns are read as t, x, y and polarity."));
    }
    return new TextLayout(
        charset,
        table,
        events.get(0).origin().line() - 1,
        4,
        Columns.of(names == null ? USUAL_ORDER : names, true, file),
        size == null
            ? Recording.Sensor.UNKNOWN
            : new Recording.Sensor(
                (int) size.whole(0, "the sensor's width", 1, Short.MAX_VALUE),
                (int) size.whole(1, "the sensor's height", 1, Short.MAX_VALUE)));
  }

  /** Cuts the start of a text after a line end that is not within quotes. */
  private static String wholeRows(String text) {
    int end = 0;
    boolean quoted = false;
    for (int at = 0; at < text.length(); at++) {
      quoted ^= text.charAt(at) == '"';
      end = text.charAt(at) == '\n' && !quoted ? at : end;
    }
    return text.substring(0, end);
  }

  /** A row of four words names the columns as something else, and so is no title. */
  private static boolean isTitle(TableRow row) {
    return row.size() != USUAL_ORDER.size()
        && !row.isNumber(0)
        && row.cells().stream().noneMatch(SPIKE_COLUMN.asMatchPredicate());
  }

  private static boolean isNumbers(TableRow row, int count) {
    return row.size() == count && IntStream.range(0, count).allMatch(row::isNumber);
  }

  /** NumPy's savetxt writes its header as a comment. */
  private static @Nullable List<String> namesInComment(String text) {
    return COMMENT
        .matcher(text)
        .results()
        .map(
            comment ->
                Arrays.stream(comment.group().strip().substring(1).strip().split("[\\s,;]+"))
                    .map(Header::normal)
                    .toList())
        .filter(names -> names.size() == 4 && Columns.NAMES.containsAll(names))
        .findFirst()
        .orElse(null);
  }

  /** With no names, the order t x y p is believed only if the numbers bear it out. */
  private static void requireUsualOrder(List<TableRow> rows, Origin file) {
    double[][] columns = new double[4][];
    long[] falls = new long[4];
    for (int column = 0; column < 4; column++) {
      int at = column;
      double[] values =
          rows.stream()
              .mapToDouble(row -> row.real(at, "a value", -Double.MAX_VALUE, Double.MAX_VALUE))
              .toArray();
      columns[at] = values;
      falls[at] = IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).count();
    }
    boolean timeFirst =
        falls[0] == 0 || (10 * falls[0] < rows.size() && falls[0] < Math.min(falls[1], falls[2]));
    if (!timeFirst
        || !arePlaces(columns[1])
        || !arePlaces(columns[2])
        || Arrays.stream(columns[3]).anyMatch(value -> value != 0 && Math.abs(value) != 1)) {
      throw file.error(
          "it has four columns of numbers and no header, and they do not look like t x y p: rising"
              + " times, two pixel coordinates, and a polarity of -1, 0 or 1.",
          "If they are events, name the columns in a first line, such as x,y,p,t_us.");
    }
  }

  private static boolean arePlaces(double[] values) {
    return Arrays.stream(values)
        .allMatch(value -> value >= 0 && value <= Short.MAX_VALUE && value == Math.rint(value));
  }
}
