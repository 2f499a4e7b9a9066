package dev.picospike;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.studies.table.Column;
import dev.picospike.studies.table.MemoryTable;
import java.util.Arrays;
import java.util.List;

/** A table of a result, with the columns of its CSV file. Each comes as one new array. */
public final class Table {
  /** What a column holds. */
  public enum Type {
    /** Whole numbers. */
    WHOLE,
    /** Any numbers, with NaN where one is missing. */
    REAL,
    /** True or false. */
    FLAG,
    /** Text. */
    TEXT
  }

  private final MemoryTable table;

  Table(MemoryTable table) {
    this.table = table;
  }

  public List<String> columns() {
    return table.names();
  }

  public int rowCount() {
    return table.columns().get(0).size();
  }

  public Type type(String column) {
    return Type.valueOf(column(column).kind().name());
  }

  /** Returns whole numbers, flags as 0 and 1, or each text's index in {@link #labels}. */
  public long[] longs(String column) {
    return column(column, "whole numbers", Column.Kind.WHOLE, Column.Kind.FLAG, Column.Kind.TEXT)
        .wholes();
  }

  /** Returns a column of numbers. */
  public double[] doubles(String column) {
    return column(column, "numbers", Column.Kind.WHOLE, Column.Kind.REAL).reals();
  }

  /** Returns the distinct texts of a column, in the order in which they first occur. */
  public List<String> labels(String column) {
    return column(column, "text", Column.Kind.TEXT).labels();
  }

  /** Returns a column of text. */
  public List<String> texts(String column) {
    List<String> labels = labels(column);
    return Arrays.stream(longs(column)).mapToObj(code -> labels.get((int) code)).toList();
  }

  private Column column(String name, String wanted, Column.Kind... kinds) {
    Column column = column(name);
    if (column.size() > 0 && !Arrays.asList(kinds).contains(column.kind())) {
      throw Origin.NONE.error(
          "the column " + Names.quote(name) + " does not hold " + wanted + ".",
          "Its type is " + column.kind() + ".");
    }
    return column;
  }

  private Column column(String name) {
    int index = table.indexOf(name);
    if (index < 0) {
      throw Origin.NONE.error(
          "this table has no column " + Names.quote(name) + ".",
          Names.suggest(name, table.names()));
    }
    return table.columns().get(index);
  }
}
