package dev.picospike.studies.table;

import dev.picospike.formats.text.CsvWriter;
import java.nio.file.Path;

/** Streams a table to a CSV file. */
public final class CsvRows implements RowWriter {
  private final CsvWriter csv;

  public CsvRows(Path file) {
    csv = new CsvWriter(file);
  }

  @Override
  public RowWriter label(Label label) {
    csv.prepared(label.csvCell);
    return this;
  }

  @Override
  public RowWriter whole(long value) {
    csv.whole(value);
    return this;
  }

  @Override
  public RowWriter thousandths(long value) {
    csv.thousandths(value);
    return this;
  }

  @Override
  public RowWriter real(double value) {
    csv.real(value);
    return this;
  }

  @Override
  public RowWriter number(String spelling) {
    csv.text(spelling);
    return this;
  }

  @Override
  public RowWriter flag(boolean value) {
    csv.text(Boolean.toString(value));
    return this;
  }

  @Override
  public void endRow() {
    csv.endRow();
  }

  @Override
  public void close() {
    csv.close();
  }
}
