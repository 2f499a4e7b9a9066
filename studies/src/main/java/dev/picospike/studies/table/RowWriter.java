package dev.picospike.studies.table;

import dev.picospike.formats.text.CsvWriter;
import java.util.Arrays;
import java.util.Collection;

/** Takes a table cell by cell. The first row names the columns. */
public interface RowWriter extends AutoCloseable {
  /** A text that many rows repeat. It is encoded once, so that writing it allocates nothing. */
  final class Label {
    final String text;
    final byte[] csvCell;

    public Label(String text) {
      this.text = text;
      csvCell = CsvWriter.cell(text);
    }
  }

  RowWriter label(Label label);

  RowWriter whole(long value);

  /** Writes a count of thousandths, which is not negative, as a decimal. */
  RowWriter thousandths(long value);

  /** Writes a number, or an empty cell for one that is not finite. */
  RowWriter real(double value);

  /** Writes a number that a file should spell exactly so. An empty text is a missing number. */
  RowWriter number(String spelling);

  RowWriter flag(boolean value);

  void endRow();

  @Override
  void close();

  default RowWriter text(String text) {
    return label(new Label(text));
  }

  default void row(Collection<String> texts) {
    texts.forEach(this::text);
    endRow();
  }

  default void row(String... texts) {
    row(Arrays.asList(texts));
  }
}
