package dev.picospike.formats.text;

import dev.picospike.core.Origin;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Rows of delimited text. It finds the delimiter, and passes over blank rows and comments. */
public final class Table {
  /** Stands for any run of spaces. */
  private static final char SPACES = ' ';

  /** A spike or a synapse, in arrays that double as they grow and are then sorted. */
  private static final int HEAP_PER_ROW = 48;

  private static final int SAMPLE_LINES = 40;
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?\n");

  private final String text;
  private final Origin file;
  private final char delimiter;
  private final int firstLine;

  public Table(String text, Origin file) {
    String kind = FileKinds.nameOfText(text);
    if (kind != null) {
      throw file.error(
          "this is not a table: it is " + kind + ".", "Check that it is the right file.");
    }
    Text.requireHeap(text, "\n", HEAP_PER_ROW, file);
    Matcher declared = DECLARED.matcher(text);
    this.text = declared.lookingAt() ? text.substring(declared.end() - 1) : text;
    this.file = file;
    delimiter =
        declared.lookingAt() && ",;\t|".contains(declared.group(1))
            ? declared.group(1).charAt(0)
            : detect(this.text);
    firstLine = 1;
  }

  private Table(String text, Origin file, char delimiter, int firstLine) {
    this.text = text;
    this.file = file;
    this.delimiter = delimiter;
    this.firstLine = firstLine;
  }

  public static Table read(InputFiles files, Path file, Origin namedAt) {
    return new Table(files.text(file, namedAt), Origin.of(file));
  }

  /** Returns the same text with commas read as decimal marks, for a table of one column. */
  public Table withDecimalCommas() {
    return new Table(text, file, ';', firstLine);
  }

  /** Returns other lines of the same file, for a reader that does not hold all of it. */
  public Table part(String lines, int fromLine) {
    return new Table(lines, file, delimiter, fromLine);
  }

  public Origin origin() {
    return file;
  }

  public char delimiter() {
    return delimiter;
  }

  /** A comma comes last, since it may be a decimal mark between other delimiters. */
  private static char detect(String text) {
    List<String> lines =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .limit(SAMPLE_LINES)
            .map(line -> QUOTED.matcher(line).replaceAll("q"))
            .toList();
    for (char candidate : new char[] {';', '\t', '|'}) {
      if (lines.stream()
                  .filter(
                      line ->
                          line.indexOf(candidate) >= 0
                              && (candidate != '\t' || !line.contains(",\t")))
                  .count()
              * 2
          >= Math.max(1, lines.size())) {
        return candidate;
      }
    }
    long spaced =
        lines.stream()
            .filter(
                line ->
                    line.indexOf(SPACES) >= 0
                        && !line.contains(", ")
                        && !line.contains(" ,")
                        && (line.indexOf(',') < 0 || line.matches("[-+\\d,eE ]+")))
            .count();
    return spaced * 2 > lines.size() ? SPACES : ',';
  }

  /** Returns the first rows, to find out what kind of table this is. */
  public List<TableRow> head(int count) {
    List<TableRow> rows = new ArrayList<>();
    scan(row -> rows.add(row) && rows.size() < count);
    return rows;
  }

  /** Visits the rows below a line. */
  public void forEachAfter(int line, Consumer<TableRow> visitor) {
    scan(
        row -> {
          if (row.origin().line() > line) {
            visitor.accept(row);
          }
          return true;
        });
  }

  private void scan(Predicate<TableRow> wantsMore) {
    int line = firstLine;
    if (delimiter == SPACES) {
      for (Iterator<String> lines = text.lines().iterator();
          lines.hasNext()
              && offer(
                  BLANKS.split(lines.next().strip().replace("\"", ""), -1), line, wantsMore); ) {
        line++;
      }
      return;
    }
    try (CSVParser parser =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get()
            .parse(new StringReader(text))) {
      for (CSVRecord record : parser) {
        if (!offer(record.values(), line, wantsMore)) {
          return;
        }
        line = (int) parser.getCurrentLineNumber() + firstLine;
      }
    } catch (IOException | UncheckedIOException broken) {
      throw file.at(line)
          .error(
              "a quote opens here and never closes.",
              "Close it, or double a quote that is part of the text.");
    }
  }

  private boolean offer(String[] cells, int line, Predicate<TableRow> wantsMore) {
    int count = 0;
    for (int i = 0; i < cells.length; i++) {
      cells[i] = cells[i].replace('\u00A0', ' ').strip();
      count = cells[i].isEmpty() ? count : i + 1;
    }
    boolean comment = cells[0].equals("#") || cells[0].startsWith("# ");
    return count == 0
        || comment
        || wantsMore.test(
            new TableRow(Arrays.asList(cells).subList(0, count), delimiter, file.at(line)));
  }

  /**
   * Returns the line of the last title or header above the data, or 0, and notes those lines.
   *
   * @param isData tells the first row of data
   */
  public int skipTitles(Predicate<TableRow> isData, InputFiles files) {
    int last = 0;
    for (TableRow row : head(Header.MAX_TITLES)) {
      if (isData.test(row) || row.cells().stream().allMatch(TableRow::isPlaceholder)) {
        return last;
      }
      last = row.origin().line();
      files.note(row.origin().say("read as a title or a header, and not as data."));
    }
    throw file.error(
        "no row of numbers was found at the top of the file.", "Check that it is the right file.");
  }
}
