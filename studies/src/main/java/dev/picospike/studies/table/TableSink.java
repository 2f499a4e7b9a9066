package dev.picospike.studies.table;

/** Where a study's tables go. */
public interface TableSink {
  /** Starts a table, which is named as its file is: {@code spikes.csv}. */
  RowWriter open(String name);

  /** Returns a sink that gives every table to this one and to another. */
  default TableSink and(TableSink other) {
    return name -> new BothWriters(open(name), other.open(name));
  }
}
