package dev.picospike.formats.data;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.Header;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Table;
import dev.picospike.formats.text.TableRow;
import java.nio.file.Path;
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
    DoubleStream.Builder values = DoubleStream.builder();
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
            values.add(row.real(0, "a value", -MAX_VALUE, MAX_VALUE));
          });
      return values.build().toArray();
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
    Header header =
        found.names().size() == 1
            ? requireNonNull(Header.find(table.withDecimalCommas(), wanted))
            : found;
    int column = header.column(Header.normal(columnName));
    header.forEach(
        row ->
            values.add(
                row.real(column, "the value of '" + columnName + "'", -MAX_VALUE, MAX_VALUE)));
    return values.build().toArray();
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
