package dev.picospike.studies.table;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;

/** A table that is kept in memory, as columns. */
public final class MemoryTable implements RowWriter {
  private final List<String> names = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();
  private boolean inHeader = true;
  private int nextColumn;

  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  public List<Column> columns() {
    return Collections.unmodifiableList(columns);
  }

  /** Returns the index of a column, or -1 if there is none of that name. */
  public int indexOf(String name) {
    return indices.getOrDefault(name, -1);
  }

  private Column next() {
    return columns.get(nextColumn++);
  }

  @Override
  public RowWriter label(Label label) {
    if (inHeader) {
      indices.putIfAbsent(label.text, names.size());
      names.add(label.text);
      columns.add(new Column());
    } else {
      next().addText(label.text);
    }
    return this;
  }

  @Override
  public RowWriter whole(long value) {
    next().addWhole(value);
    return this;
  }

  @Override
  public RowWriter thousandths(long value) {
    return real(value / 1e3);
  }

  @Override
  public RowWriter real(double value) {
    next().addReal(value);
    return this;
  }

  @Override
  public RowWriter number(String spelling) {
    if (spelling.matches("-?\\d{1,18}")) {
      return whole(Long.parseLong(spelling));
    }
    return real(
        spelling.isEmpty()
            ? Double.NaN
            : Numbers.decimal(spelling, "a cell", Origin.NONE).doubleValue());
  }

  @Override
  public RowWriter flag(boolean value) {
    next().addFlag(value);
    return this;
  }

  @Override
  public void endRow() {
    inHeader = false;
    nextColumn = 0;
  }

  @Override
  public void close() {}
}
