package dev.picospike.studies.table;

import dev.picospike.core.Limits;
import dev.picospike.core.Origin;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One column of a table in memory. Its cells are primitives, whatever they hold. */
public final class Column {
  /** What the cells hold. A column of whole numbers becomes real with its first real number. */
  public enum Kind {
    WHOLE,
    REAL,
    FLAG,
    TEXT
  }

  private static final int MAX_ROWS = 1 << 30;

  private final Map<String, Integer> codes = new LinkedHashMap<>();

  /** A whole number, the bits of a double, 0 or 1 for a flag, or the code of a text. */
  private long[] cells = new long[16];

  private int size;
  private Kind kind = Kind.WHOLE;

  Column() {}

  void addWhole(long value) {
    add(kind == Kind.REAL ? Double.doubleToRawLongBits((double) value) : value);
  }

  void addReal(double value) {
    if (kind == Kind.WHOLE) {
      for (int row = 0; row < size; row++) {
        cells[row] = Double.doubleToRawLongBits((double) cells[row]);
      }
      kind = Kind.REAL;
    }
    add(Double.doubleToRawLongBits(Double.isFinite(value) ? value : Double.NaN));
  }

  void addFlag(boolean value) {
    kind = Kind.FLAG;
    add(value ? 1 : 0);
  }

  void addText(String text) {
    kind = Kind.TEXT;
    Integer code = codes.get(text);
    if (code == null) {
      code = codes.size();
      codes.put(text, code);
    }
    add(code);
  }

  private void add(long cell) {
    if (size == cells.length) {
      Limits.require(size + 1L, MAX_ROWS, "rows of a table in memory", Origin.NONE);
      cells = Arrays.copyOf(cells, 2 * size);
    }
    cells[size++] = cell;
  }

  public Kind kind() {
    return kind;
  }

  public int size() {
    return size;
  }

  /** Returns whole numbers, flags as 0 and 1, or each text's index in {@link #labels}. */
  public long[] wholes() {
    return Arrays.copyOf(cells, size);
  }

  /** Returns numbers, with NaN where one is missing. */
  public double[] reals() {
    double[] reals = new double[size];
    Arrays.setAll(
        reals,
        row -> kind == Kind.REAL ? Double.longBitsToDouble(cells[row]) : (double) cells[row]);
    return reals;
  }

  /** Returns the distinct texts, in the order in which they first occur. */
  public List<String> labels() {
    return List.copyOf(codes.keySet());
  }
}
