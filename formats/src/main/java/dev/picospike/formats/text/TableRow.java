package dev.picospike.formats.text;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One row of a table, without any empty cells at its end.
 *
 * @param delimiter decides what a comma or a point within a number can mean
 */
public record TableRow(List<String> cells, char delimiter, Origin origin) {
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("[-+\u2212]?\\d*,\\d+([eE][-+]?\\d+)?");
  private static final Pattern THOUSANDS = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern PLACEHOLDER =
      Pattern.compile("(?i)[-+]?(nan|n/?a|null|none|inf|infinity|\\?|-)|#[A-Z/0]+[!?]?");
  private static final Pattern TOTAL =
      Pattern.compile("(?i)((grand |sub)?totals?|sum|summe|gesamt|average|mean):?");

  /** Returns whether a cell is what programs write in place of a number that they lack. */
  public static boolean isPlaceholder(String cell) {
    return PLACEHOLDER.matcher(cell).matches();
  }

  /** Returns whether a cell is what a spreadsheet calls the row that sums up the others. */
  public static boolean isTotal(String cell) {
    return TOTAL.matcher(cell).matches();
  }

  public static InputException totalError(Origin origin) {
    return origin.error(
        "this last row seems to sum up the others, and would be read as data.",
        "Remove it, or give it another name if it is data.");
  }

  public int size() {
    return cells.size();
  }

  /** Returns "" for a cell that is absent, as for column -1. */
  public String text(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  public boolean isNumber(int column) {
    return Numbers.decimalOrNull(text(column).replace(',', '.')) != null;
  }

  public long whole(int column, String what, long min, long max) {
    String text = text(column);
    // 1.000 is one in an English file, and a thousand in a German one, which has semicolons.
    if (text.length() > 4
        && (text.indexOf(',') >= 0 || (delimiter == ';' && text.indexOf('.') >= 0))
        && THOUSANDS.matcher(text).matches()) {
      throw ambiguous(text, what);
    }
    return Numbers.whole(number(column, what), min, max, what, origin);
  }

  public double real(int column, String what, double min, double max) {
    return Numbers.real(number(column, what), min, max, what, origin);
  }

  /** Returns a cell with any decimal comma made a point. */
  public String number(int column, String what) {
    String text = text(column);
    if (text.indexOf(',') < 0 || !DECIMAL_COMMA.matcher(text).matches()) {
      return text;
    }
    if (delimiter == ',' && THOUSANDS.matcher(text).matches()) {
      throw ambiguous(text, what);
    }
    return text.replace(',', '.');
  }

  /** Refuses a row with more or fewer cells than its neighbours. */
  public void requireSize(int size, String reason) {
    if (cells.size() != size) {
      throw origin.error(
          "this row has " + cells.size() + " values, and " + reason + " " + size + ".",
          "Fill in the missing values, or remove the extra ones.");
    }
  }

  private InputException ambiguous(String text, String what) {
    return origin.error(
        what
            + " is "
            + Names.quote(text)
            + ", which is ambiguous: the mark may be a decimal or a thousands separator.",
        "Write it with no separator, or with a decimal point.");
  }
}
