package dev.picospike.formats.data;

import dev.picospike.core.Names;
import dev.picospike.formats.text.Header;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Table;
import dev.picospike.formats.text.TableRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads samples from a table whose label comes first, or stands in a column that is named as one.
 */
final class LabelledTables {
  private static final List<String> LABEL_NAMES = List.of("label", "class", "target", "digit");

  /** Columns that number the rows. In sorted data they would give the class away. */
  private static final List<String> INDEX_NAMES = List.of("", "id", "index", "unnamed:_0");

  private static final int SAMPLE_ROWS = 200;

  private LabelledTables() {}

  static DataSet read(Table table, InputFiles files) {
    List<TableRow> head = table.head(SAMPLE_ROWS);
    Header header = header(table, head);
    if (header != null) {
      header.checkSurroundings(files);
      return samples(header, header.names().size(), labelColumn(header), files);
    }
    int skipped =
        table.skipTitles(
            row ->
                row.size() > 1
                    && !isCounting(row)
                    && 2 * IntStream.range(1, row.size()).filter(row::isNumber).count()
                        >= row.size() - 1,
            files);
    if (skipped == 0) {
      requireLabelFirst(head.get(0));
    }
    // The commonest width, so that a ragged first row is the one that is blamed.
    List<Integer> widths =
        head.stream().filter(row -> row.origin().line() > skipped).map(TableRow::size).toList();
    int width =
        Collections.max(
            widths, Comparator.comparingInt(size -> Collections.frequency(widths, size)));
    TableRow titles =
        head.stream()
            .filter(row -> row.origin().line() == skipped && row.size() == width)
            .findFirst()
            .orElse(new TableRow(List.of(), table.delimiter(), table.origin().at(skipped)));
    return samples(
        new Header(table, titles, titles.cells().stream().map(Header::normal).toList()),
        width,
        0,
        files);
  }

  /**
   * A row that starts with 'target' is a sample if it holds only numbers, and others start so too.
   */
  private static @Nullable Header header(Table table, List<TableRow> head) {
    Header header = Header.find(table, List.of(LABEL_NAMES));
    return header == null
            || (IntStream.range(1, header.row().size()).allMatch(header.row()::isNumber)
                && head.stream().filter(row -> row.text(0).equals(header.row().text(0))).count()
                    > 1)
        ? null
        : header;
  }

  private static int labelColumn(Header header) {
    List<String> labels = header.names().stream().filter(LABEL_NAMES::contains).toList();
    if (labels.size() > 1) {
      throw header
          .row()
          .origin()
          .error(
              "the columns " + String.join(" and ", labels) + " could each be the label.",
              "Remove all but one, or rename those that are features.");
    }
    return header.column(labels.get(0));
  }

  /** Reads the rows below a header, which has no names if the table has none. */
  private static DataSet samples(Header header, int width, int labelColumn, InputFiles files) {
    Table table = header.table();
    List<String> names = header.names();
    int skipped = header.row().origin().line();
    List<TableRow> head =
        table.head(SAMPLE_ROWS).stream().filter(row -> row.origin().line() > skipped).toList();
    IntPredicate isIndex =
        column ->
            !names.isEmpty()
                && column != labelColumn
                && INDEX_NAMES.contains(names.get(column))
                && (column == 0 || !names.get(column).isEmpty());
    IntStream.range(0, width)
        .filter(isIndex)
        .forEach(
            column ->
                files.note(
                    table
                        .origin()
                        .at(skipped)
                        .say(
                            "column "
                                + (column + 1)
                                + " is taken to number the rows, and is not a feature.")));
    int[] columns =
        IntStream.range(0, width)
            .filter(column -> column != labelColumn && !isIndex.test(column))
            .filter(
                column ->
                    names.isEmpty()
                        || head.stream().allMatch(row -> row.isNumber(column))
                        || !header.passesOverRemarks(column, files))
            .toArray();
    int lastRead = Math.max(labelColumn, Arrays.stream(columns).max().orElse(0));
    List<String> places =
        Arrays.stream(columns).mapToObj(column -> "the value in column " + (column + 1)).toList();
    List<DataSet.Sample> samples = new ArrayList<>();
    table.forEachAfter(
        skipped,
        row -> {
          // A row with no remark at its end is shorter.
          if (row.size() <= lastRead || row.size() > width) {
            row.requireSize(width, "the others have");
          }
          String label = DataSet.normalLabel(row.text(labelColumn));
          if (label.isEmpty()) {
            throw row.origin().error("the label is missing.", "Fill it in, or remove the row.");
          }
          float[] features = new float[columns.length];
          for (int feature = 0; feature < columns.length; feature++) {
            features[feature] =
                (float)
                    row.real(
                        columns[feature],
                        places.get(feature),
                        -DataSet.MAX_VALUE,
                        DataSet.MAX_VALUE);
          }
          samples.add(new DataSet.Sample(label, features, row.origin()));
        });
    return new DataSet(
        samples,
        names.isEmpty() ? names : Arrays.stream(columns).mapToObj(names::get).toList(),
        table.origin());
  }

  private static void requireLabelFirst(TableRow first) {
    String last = first.text(first.size() - 1);
    if (first.isNumber(0) && last.matches("\\p{L}.*") && !TableRow.isPlaceholder(last)) {
      throw first
          .origin()
          .error(
              "the last value is the word "
                  + Names.quote(last)
                  + ", and the label must come first.",
              "Move it there, or add a header that names its column 'label'.");
    }
  }

  /** Returns whether a row is 0, 1, 2 and so on: the header that pandas gives unnamed columns. */
  private static boolean isCounting(TableRow row) {
    return row.size() > 4
        && IntStream.range(0, row.size())
            .allMatch(column -> row.text(column).equals(Integer.toString(column)));
  }
}
