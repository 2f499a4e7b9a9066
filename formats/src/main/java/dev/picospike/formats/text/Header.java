package dev.picospike.formats.text;

import dev.picospike.core.Names;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table's column names, in any order and case. */
public record Header(Table table, TableRow row, List<String> names) {
  static final int MAX_TITLES = 12;

  /** A number, perhaps with a sign of currency or a unit, or a truth value. */
  private static final Pattern VALUE = Pattern.compile("(?is)[-+\u2212.,\\p{Sc}]*\\d.*|true|false");

  private static final Pattern REMARKS =
      Pattern.compile("(remark|note|comment|description|annotation|memo)s?");

  /** Returns a name as headers are compared. */
  public static String normal(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replaceAll("[\\s()\\[\\]-]+", " ")
        .strip()
        .replace(' ', '_');
  }

  /** Finds the first row that has a column of each of these sets of names, or null. */
  public static @Nullable Header find(Table table, List<List<String>> required) {
    for (TableRow row : table.head(MAX_TITLES)) {
      List<String> names = row.cells().stream().map(Header::normal).toList();
      if (required.stream().allMatch(choices -> !Collections.disjoint(choices, names))) {
        return new Header(table, row, names);
      }
    }
    return null;
  }

  /** Finds a header with the required columns, and no others but the optional ones. */
  public static Header require(
      Table table, List<String> required, List<String> optional, InputFiles files) {
    Header header = find(table, required.stream().map(List::of).toList());
    if (header == null) {
      List<TableRow> first = table.head(1);
      throw (first.isEmpty() ? table.origin() : first.get(0).origin())
          .error(
              "the header "
                  + String.join(",", required)
                  + " is missing"
                  + (first.isEmpty()
                      ? "."
                      : "; the file starts with "
                          + Names.quote(String.join(",", first.get(0).cells()))
                          + "."),
              "Put those names in the first row, in any order.");
    }
    header.allow(Stream.concat(required.stream(), optional.stream()).toList(), files);
    return header;
  }

  /** Refuses repeated columns and unknown ones that hold data, and notes what is passed over. */
  public void allow(List<String> known, InputFiles files) {
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      if (name.isEmpty()) {
        files.note(row.origin().say("column " + (column + 1) + " has no name, and is not read."));
      } else if (!known.contains(name)) {
        if (passesOverRemarks(column, files)) {
          continue;
        }
        throw row.origin()
            .error(
                "unknown column " + Names.quote(row.text(column)) + ".",
                Names.suggest(name, new LinkedHashSet<>(known))
                    + " Rename the column, or remove it.");
      } else if (names.indexOf(name) != column) {
        throw row.origin().error("the column '" + name + "' is given twice.", "Keep one of them.");
      }
    }
    checkSurroundings(files);
  }

  /**
   * Returns whether a column holds remarks, and if so notes that it is not read. Remarks are words.
   * A column with values may be data under a misspelt name, unless its name says that it is not.
   */
  public boolean passesOverRemarks(int column, InputFiles files) {
    boolean[] hasWords = {false};
    boolean[] hasValues = {false};
    table.forEachAfter(
        row.origin().line(),
        data -> {
          String cell = data.text(column);
          if (!cell.isEmpty() && !TableRow.isPlaceholder(cell)) {
            (VALUE.matcher(cell).matches() ? hasValues : hasWords)[0] = true;
          }
        });
    boolean remarks =
        !hasValues[0] || (hasWords[0] && REMARKS.matcher(names.get(column)).matches());
    if (remarks) {
      files.note(
          row.origin()
              .say(
                  "the column "
                      + Names.quote(row.text(column))
                      + " is taken for remarks, and is not read."));
    }
    return remarks;
  }

  /** Refuses data above the header, and notes titles above it and a lack of rows below. */
  public void checkSurroundings(InputFiles files) {
    List<TableRow> head = table.head(MAX_TITLES + 1);
    if (head.get(head.size() - 1).equals(row)) {
      files.note(row.origin().say("there are no rows below this header."));
    }
    for (TableRow above : head) {
      if (above.origin().line() >= row.origin().line()) {
        break;
      }
      if (above.size() >= names.size() && above.isNumber(above.size() - 1)) {
        throw above
            .origin()
            .error("this row of data stands above the header.", "Move the header to the top.");
      }
      files.note(above.origin().say("read as a title, and not as data."));
    }
  }

  /** Returns the first of these columns that is there, or -1. */
  public int column(String... choices) {
    return Arrays.stream(choices)
        .mapToInt(names::indexOf)
        .filter(column -> column >= 0)
        .findFirst()
        .orElse(-1);
  }

  public void forEach(Consumer<TableRow> visitor) {
    table.forEachAfter(
        row.origin().line(),
        data -> {
          if (data.size() > names.size()) {
            data.requireSize(names.size(), "the header has");
          }
          visitor.accept(data);
        });
  }
}
