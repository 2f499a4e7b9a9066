package dev.picospike.core;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Spelling: of enum constants in files, and of what a user probably meant. */
public final class Names {
  private static final int MOST_LISTED = 16;
  private static final int LONGEST_QUOTE = 60;

  private Names() {}

  /** Returns a constant as a value in a file: {@code toward-zero}. */
  public static String of(Enum<?> constant) {
    return field(constant).replace('_', '-');
  }

  /** Returns a constant as a key or a column: {@code synaptic_events}. */
  public static String field(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Returns the constant with this name, in any case and with either kind of dash. */
  public static <E extends Enum<E>> E parse(
      Class<E> type, String text, String what, Origin origin) {
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(text.strip().replace('-', '_'))) {
        return constant;
      }
    }
    throw origin.error(
        what + " cannot be " + quote(text) + ".",
        suggest(text, Arrays.stream(type.getEnumConstants()).map(Names::of).toList()));
  }

  /** Quotes a user's text, shortened and with control characters made harmless. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
  }

  /** Returns a sentence that names the nearest known word, and lists them all if they are few. */
  public static String suggest(String word, Collection<String> known) {
    if (known.isEmpty()) {
      return "There are none to choose from.";
    }
    String start = word.substring(0, Math.min(word.length(), 200)).toLowerCase(Locale.ROOT);
    String nearest = Collections.min(known, Comparator.comparingInt(name -> distance(start, name)));
    String guess = "Did you mean '" + nearest + "'?";
    if (known.size() > MOST_LISTED) {
      return guess;
    }
    return (distance(start, nearest) <= Math.max(2, start.length() / 3) ? guess + " " : "")
        + "Choose from: "
        + String.join(", ", known)
        + ".";
  }

  /** Returns a count with commas between thousands. */
  public static String count(long value) {
    StringBuilder text = new StringBuilder(Long.toString(value));
    for (int at = text.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  private static int distance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
