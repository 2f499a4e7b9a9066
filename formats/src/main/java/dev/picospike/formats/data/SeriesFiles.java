package dev.picospike.formats.data;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.Header;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Table;
import dev.picospike.formats.text.TableRow;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a series: a file of one column, or one named column of a table. */
public final class SeriesFiles {
  private static final double MAX_VALUE = 1e100;
  private static final int SAMPLE_ROWS = 100_000;

  private SeriesFiles() {}

  /** Reads the column with a name, or the only one if the name is null. */
  public static double[] read(
      Path file, @Nullable String columnName, Origin namedAt, InputFiles files) {
    Table table = Table.read(files, file, namedAt);
    Values values = new Values();
    if (columnName == null) {
      Table single = asOneColumn(table, files);
      single.forEachAfter(
          single.skipTitles(row -> IntStream.range(0, row.size()).anyMatch(row::isNumber), files),
          row -> {
            if (row.size() != 1) {
              throw row.origin()
                  .error(
                      "this row has " + row.size() + " values, and a series has one.",
                      "Choose a column by its header with --column NAME.");
            }
            values.add(row, 0, "a value");
          });
      return values.finish(files);
    }
    List<List<String>> wanted = List.of(List.of(Header.normal(columnName)));
    Header found = Header.find(table, wanted);
    if (found == null) {
      throw table
          .origin()
          .at(1)
          .error(
              "there is no column " + Names.quote(columnName) + ".",
              Names.suggest(
                  columnName,
                  table.head(1).stream().flatMap(row -> row.cells().stream()).toList()));
    }
    Header alone =
        found.names().size() == 1 ? Header.find(table.withDecimalCommas(), wanted) : null;
    Header header = alone == null ? found : alone;
    int column = header.column(Header.normal(columnName));
    if (Collections.frequency(header.names(), Header.normal(columnName)) > 1) {
      throw header
          .row()
          .origin()
          .error(
              "the column " + Names.quote(columnName) + " is given twice.", "Rename one of them.");
    }
    header.checkSurroundings(files);
    header.forEach(row -> values.add(row, column, "the value of '" + columnName + "'"));
    return values.finish(files);
  }

  /** Collects a series, and watches for what would shift it or end it falsely. */
  private static final class Values {
    private final DoubleStream.Builder values = DoubleStream.builder();
    private @Nullable TableRow last;
    private @Nullable Origin firstGap;

    void add(TableRow row, int column, String what) {
      values.add(row.real(column, what, -MAX_VALUE, MAX_VALUE));
      if (firstGap == null && last != null && row.origin().line() > last.origin().line() + 1) {
        firstGap = row.origin().at(last.origin().line() + 1);
      }
      last = row;
    }

    double[] finish(InputFiles files) {
      if (last != null && TableRow.isTotal(last.text(0))) {
        throw TableRow.totalError(last.origin());
      }
      if (firstGap != null) {
        files.note(
            firstGap.say(
                "rows with no value, from this one on, are passed over and leave no gap in the"
                    + " series."));
      }
      return values.build().toArray();
    }
  }

  /**
   * In one column, 0,5 looks like two values. It is one if the header, or any other row, has only
   * one.
   */
  private static Table asOneColumn(Table table, InputFiles files) {
    List<TableRow> rows = table.head(SAMPLE_ROWS);
    boolean split = rows.stream().anyMatch(row -> row.size() == 2 && row.isNumber(0));
    boolean headed =
        rows.stream()
            .anyMatch(
                row ->
                    row.size() > 1
                        && !row.isNumber(0)
                        && !row.isNumber(1)
                        && row.size() == rows.get(rows.size() - 1).size());
    boolean pointless =
        rows.stream()
            .noneMatch(row -> row.isNumber(0) && String.join("", row.cells()).contains("."));
    if (table.delimiter() != ','
        || !split
        || headed
        || !pointless
        || rows.stream().noneMatch(row -> row.size() == 1)) {
      return table;
    }
    files.note(table.origin().say("its commas are read as decimal marks."));
    return table.withDecimalCommas();
  }
}
