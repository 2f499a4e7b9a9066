package dev.picospike.studies.table;

/** Writes one table to two places. */
record BothWriters(RowWriter first, RowWriter second) implements RowWriter {
  @Override
  public RowWriter label(Label label) {
    first.label(label);
    second.label(label);
    return this;
  }

  @Override
  public RowWriter whole(long value) {
    first.whole(value);
    second.whole(value);
    return this;
  }

  @Override
  public RowWriter thousandths(long value) {
    first.thousandths(value);
    second.thousandths(value);
    return this;
  }

  @Override
  public RowWriter real(double value) {
    first.real(value);
    second.real(value);
    return this;
  }

  @Override
  public RowWriter number(String spelling) {
    first.number(spelling);
    second.number(spelling);
    return this;
  }

  @Override
  public RowWriter flag(boolean value) {
    first.flag(value);
    second.flag(value);
    return this;
  }

  @Override
  public void endRow() {
    first.endRow();
    second.endRow();
  }

  @Override
  public void close() {
    try (second) {
      first.close();
    }
  }
}
