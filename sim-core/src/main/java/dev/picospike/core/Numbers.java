package dev.picospike.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people write them, and refuses what is out of range. */
public final class Numbers {
  private static final int LONGEST = 400;
  private static final int FAST_DIGITS = 18;
  private static final Pattern GROUPING = Pattern.compile("(?<=\\p{XDigit})_(?=\\p{XDigit})");
  private static final Pattern BASED =
      Pattern.compile("(?i)([-+]?)0(x\\p{XDigit}+|o[0-7]+|b[01]+)");

  private Numbers() {}

  /** Returns the exact value of a decimal number, or null if the text is not one. */
  public static @Nullable BigDecimal decimalOrNull(String text) {
    if (text.length() > LONGEST) {
      return null;
    }
    try {
      BigDecimal value = new BigDecimal(text.strip().replace('\u2212', '-'));
      return Math.abs((long) value.scale()) > LONGEST ? null : value;
    } catch (NumberFormatException notANumber) {
      return null;
    }
  }

  /** Reads a decimal number, or one in YAML's other notations: 0x10, 0o20, 0b10000 and 1_000. */
  public static BigDecimal decimal(String text, String what, Origin origin) {
    BigDecimal value = decimalOrNull(text);
    if (value == null && text.length() <= LONGEST) {
      value = otherNotationOrNull(GROUPING.matcher(text.strip()).replaceAll(""));
    }
    if (value == null) {
      throw origin.error(
          what
              + (text.isBlank()
                  ? " is missing."
                  : " is " + Names.quote(text) + ", which is not a number."),
          "Write a finite number, with a point for any fraction and no thousands separator.");
    }
    return value;
  }

  private static @Nullable BigDecimal otherNotationOrNull(String text) {
    Matcher based = BASED.matcher(text);
    if (!based.matches()) {
      return decimalOrNull(text);
    }
    char base = Character.toLowerCase(based.group(2).charAt(0));
    return new BigDecimal(
        new BigInteger(
            based.group(1) + based.group(2).substring(1), base == 'x' ? 16 : base == 'o' ? 8 : 2));
  }

  /** Reads a whole number; {@code 3.0} and {@code 1e3} count. */
  public static long whole(String text, long min, long max, String what, Origin origin) {
    long plain = plainDigits(text);
    if (plain != Long.MIN_VALUE && plain >= min && plain <= max) {
      return plain;
    }
    BigDecimal value = decimal(text, what, origin);
    if (value.stripTrailingZeros().scale() > 0) {
      throw origin.error(what + " is " + text + ", which is not a whole number.", "Round it.");
    }
    if (value.compareTo(BigDecimal.valueOf(min)) < 0
        || value.compareTo(BigDecimal.valueOf(max)) > 0) {
      throw outOfRange(text, Long.toString(min), Long.toString(max), what, origin);
    }
    return value.longValueExact();
  }

  public static double real(String text, double min, double max, String what, Origin origin) {
    double value = decimal(text, what, origin).doubleValue();
    if (!(value >= min && value <= max)) {
      throw outOfRange(text, plain(min), plain(max), what, origin);
    }
    return value;
  }

  public static boolean flag(String text, String what, Origin origin) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1", "1.0" -> true;
      case "false", "no", "off", "0", "0.0" -> false;
      default ->
          throw origin.error(what + " is " + Names.quote(text) + ".", "Write true or false.");
    };
  }

  /** Writes a number so that it reads back the same, with no exponent unless it is extreme. */
  public static String plain(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return Math.abs(value) > 1e-9 && Math.abs(value) < 1e21
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** Writes a number to so many significant digits. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? plain(BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue())
        : Double.toString(value);
  }

  private static InputException outOfRange(
      String text, String min, String max, String what, Origin origin) {
    return origin.error(
        what + " is " + text.strip() + ", which is out of range.",
        "Give a value from " + min + " to " + max + ".");
  }

  /** Reads plain digits without allocating. Any other text gives {@link Long#MIN_VALUE}. */
  private static long plainDigits(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    if (text.length() == start || text.length() > FAST_DIGITS) {
      return Long.MIN_VALUE;
    }
    long value = 0;
    for (int i = start; i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return Long.MIN_VALUE;
      }
      value = value * 10 + digit;
    }
    return start == 0 ? value : -value;
  }
}
