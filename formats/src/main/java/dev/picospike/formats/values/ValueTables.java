package dev.picospike.formats.values;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.formats.hdf5.Tensor;
import dev.picospike.formats.text.Header;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Table;
import dev.picospike.formats.text.TableRow;
import dev.picospike.formats.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads an array from a table in which every cell is a value. */
final class ValueTables {
  private static final int SAMPLED_ROWS = 12;

  /** A column with such a name, or with none, holds something other than a neuron's values. */
  private static final Pattern NOT_VALUES =
      Pattern.compile(
          "|step|population|neuron|[txyp]|t_\\w+|time\\w*|polarity|frame|index|id|label|class|sample|target");

  private static final Pattern PLAIN_HEADER =
      Pattern.compile("bias|value|pixel|current|[a-z_]+\\d+");

  private ValueTables() {}

  /** Takes the start of a file: any titles, and then a row of numbers. */
  static boolean recognises(byte[] head, Origin file) {
    if (!Text.isText(head)) {
      return false;
    }
    // Quotes are dropped, since the start of a file may end within them.
    String text =
        new String(head, Text.charsetOf(head))
            .replaceAll("[\uFEFF\"]", "")
            .replaceAll("\r\n?", "\n")
            .replaceAll("(?m)^#.*", "");
    for (TableRow row : new Table(text, file).head(SAMPLED_ROWS)) {
      // The last cell may have been cut, or be a remark.
      if (IntStream.range(0, row.size() > 4 ? row.size() - 1 : row.size())
          .allMatch(row::isNumber)) {
        return true;
      }
      if (otherColumn(row).filter(name -> !name.isEmpty()).isPresent()) {
        return false;
      }
    }
    return false;
  }

  private static Optional<String> otherColumn(TableRow header) {
    return header.cells().stream()
        .filter(name -> NOT_VALUES.matcher(Header.normal(name)).matches())
        .findFirst();
  }

  static ValueArray read(Table table, InputFiles files) {
    DoubleStream.Builder builder = DoubleStream.builder();
    int[] shape = {0, 0};
    table.forEachAfter(
        lastTitleLine(table, files),
        row -> {
          shape[1] = shape[0]++ == 0 ? row.size() : shape[1];
          row.requireSize(shape[1], "the first row has");
          Limits.requireHeap(
              (long) shape[0] * shape[1] * ValueArray.BYTES_PER_VALUE, "this table", row.origin());
          IntStream.range(0, shape[1])
              .forEach(
                  column ->
                      builder.add(
                          row.real(
                              column, "a value", -ValueArray.MAX_VALUE, ValueArray.MAX_VALUE)));
        });
    double[] values = builder.build().toArray();
    if (values.length == 0) {
      throw table.origin().error("this table has no numbers.", "Give a value for each neuron.");
    }
    return new ValueArray(
        new Tensor(shape, values),
        Arrays.stream(values).allMatch(value -> value % 1 == 0)
            ? ValueArray.Kind.WHOLE
            : ValueArray.Kind.REAL,
        true,
        table.origin());
  }

  private static int lastTitleLine(Table table, InputFiles files) {
    List<TableRow> head = table.head(SAMPLED_ROWS);
    for (TableRow title : head.stream().takeWhile(row -> !row.isNumber(0)).toList()) {
      Optional<String> other = otherColumn(title);
      if (other.isPresent()) {
        throw title
            .origin()
            .error(
                (other.get().isEmpty()
                        ? "a column has no name, as an index has"
                        : "it has the column " + Names.quote(other.get()))
                    + ", and an array holds only values.",
                "Keep one column for each neuron, or one for all. In pandas, save with"
                    + " index=False.");
      }
      if (title.size() > 1 && IntStream.range(1, title.size()).allMatch(title::isNumber)) {
        throw title
            .origin()
            .error(
                "this row starts with " + Names.quote(title.text(0)) + ", which is not a number.",
                "Give a number in every cell.");
      }
    }
    if (head.size() < 2) {
      return 0;
    }
    TableRow first = head.get(0);
    if (head.get(1).isNumber(0)
        && first.cells().stream()
            .allMatch(name -> PLAIN_HEADER.matcher(Header.normal(name)).matches())) {
      return first.origin().line();
    }
    if (IntStream.range(0, first.size())
        .allMatch(column -> first.text(column).equals(Integer.toString(column)))) {
      boolean header = head.get(1).cells().stream().allMatch(cell -> cell.contains("."));
      if (first.size() > 2 && header) {
        files.note(first.origin().say("this row counts the columns, and is read as a header."));
        return first.origin().line();
      }
      if (first.size() > 2 || header) {
        files.note(
            first
                .origin()
                .say(
                    "this row counts the columns, as pandas' header does, and is read as values."));
      }
    }
    return table.skipTitles(row -> row.isNumber(0), files);
  }
}
