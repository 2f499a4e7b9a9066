package dev.picospike.estimators;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** The values of one attribute for which a source has figures. */
record Coverage(double least, double most, String unit, String source) {
  private static final MathContext DIGITS = new MathContext(4);

  /** Returns one warning if the value lies outside, and otherwise none. */
  List<String> check(double value) {
    if (value >= least && value <= most) {
      return List.of();
    }
    return List.of(
        "%s %s is outside the %s to %s that %s covers"
            .formatted(number(value), unit, number(least), number(most), source));
  }

  static String number(double value) {
    BigDecimal exact = BigDecimal.valueOf(value);
    return (value == Math.rint(value) ? exact : exact.round(DIGITS))
        .stripTrailingZeros()
        .toPlainString();
  }
}
