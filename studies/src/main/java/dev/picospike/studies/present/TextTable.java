package dev.picospike.studies.present;

import dev.picospike.core.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Aligned columns for the terminal, and figures in units that a person would choose. */
public final class TextTable {
  private static final String[] PREFIXES = {"p", "n", "u", "m", "", "k"};

  private final List<String[]> rows = new ArrayList<>();
  private final String alignment;

  /** Takes l or r for each column. */
  public TextTable(String alignment) {
    this.alignment = alignment;
  }

  public TextTable row(String... cells) {
    rows.add(cells);
    return this;
  }

  public TextTable row(String first, Stream<String> others) {
    return row(Stream.concat(Stream.of(first), others).toArray(String[]::new));
  }

  public static String energy(double picojoules) {
    return scaled(picojoules, "J");
  }

  public static String time(double nanoseconds) {
    return nanoseconds >= 1e9
        ? Numbers.rounded(nanoseconds / 1e9, 4) + " s"
        : scaled(nanoseconds * 1e3, "s");
  }

  public static String power(double milliwatts) {
    return scaled(milliwatts * 1e9, "W");
  }

  /** Returns a figure of a summary, in the unit that its name gives. */
  public static String figure(String name, double value) {
    String key = name.replaceFirst("\\..*", "");
    if (!Double.isFinite(value)) {
      return "-";
    }
    if (key.endsWith("_pj_ns")) {
      return energy(value / 1e6) + " x ms";
    }
    if (key.endsWith("_pj")) {
      return energy(value);
    }
    if (key.endsWith("_ns")) {
      return time(value);
    }
    if (key.endsWith("_mw")) {
      return power(value);
    }
    return Numbers.rounded(value, 5) + (key.endsWith("_mm2") ? " mm2" : "");
  }

  public static String percent(double share) {
    return Double.isFinite(share) ? Numbers.plain(Math.round(share * 1000) / 10.0) + " %" : "-";
  }

  private static String scaled(double pico, String unit) {
    if (!Double.isFinite(pico)) {
      return "-";
    }
    int step = 0;
    double value = pico;
    for (; Math.abs(value) >= 1000 && step < PREFIXES.length - 1; value /= 1000) {
      step++;
    }
    return Numbers.rounded(value, 4) + " " + PREFIXES[step] + unit;
  }

  @Override
  public String toString() {
    int[] widths = new int[alignment.length()];
    for (String[] row : rows) {
      for (int column = 0; column < row.length; column++) {
        widths[column] = Math.max(widths[column], row[column].length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.length; column++) {
        String padding = " ".repeat(widths[column] - row[column].length());
        line.append("  ")
            .append(
                alignment.charAt(column) == 'l' ? row[column] + padding : padding + row[column]);
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
