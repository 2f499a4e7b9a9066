package dev.picospike.core.glm;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.ChipWords;
import dev.picospike.fixedpoint.WordFormat;

/** The words of a chip's probabilistic neurons. A value is its word times 2^-fraction. */
record GlmFormats(
    WordFormat weight,
    int weightFraction,
    WordFormat trace,
    int traceFraction,
    WordFormat eligibility,
    int eligibilityFraction,
    WordFormat potential,
    int potentialFraction) {
  /** Fraction bits of the error that multiplies a trace. */
  static final int ERROR_FRACTION = 15;

  static GlmFormats of(ChipWords.LearningEngine words) {
    GlmFormats formats =
        new GlmFormats(
            WordFormat.saturating(words.weight().bits()), fraction(words.weight(), "weight"),
            WordFormat.saturating(words.trace().bits()), fraction(words.trace(), "trace"),
            WordFormat.saturating(words.eligibility().bits()),
                fraction(words.eligibility(), "eligibility"),
            WordFormat.saturating(words.potential().bits()),
                fraction(words.potential(), "potential"));
    if (formats.gradientShift() < 1) {
      throw Origin.NONE.error(
          "the eligibility word is finer than the product of a trace and an error.",
          "Raise learning.trace_bits, or lower learning.eligibility_bits.");
    }
    return formats;
  }

  private static int fraction(ChipWords.ScaledWord word, String name) {
    int fraction = word.bits() - 1 - word.integerBits();
    if (fraction < 0) {
      throw Origin.NONE.error(
          "learning."
              + name
              + "_bits is "
              + word.bits()
              + ", too few for a sign and "
              + word.integerBits()
              + " integer bits.",
          "Add --set learning." + name + "_integer_bits=" + (word.bits() - 1) + " or less.");
    }
    return fraction;
  }

  /** Returns the shift from trace times error to an eligibility. */
  int gradientShift() {
    return traceFraction + ERROR_FRACTION - eligibilityFraction;
  }

  /** Returns the nearest word to a described value, which must lie in the word's range. */
  static int nearest(
      double value, WordFormat format, int fraction, String what, String wordName, Origin origin) {
    double range = Math.scalb(format.max() + 1.0, -fraction);
    if (Math.abs(value) > range) {
      throw origin.error(
          what
              + " is "
              + Numbers.plain(value)
              + ", and the chip's word spans only -"
              + Numbers.plain(range)
              + " to "
              + Numbers.plain(range)
              + ".",
          "Scale it down, or raise learning." + wordName + "_integer_bits with --set.");
    }
    return format.fit(Math.round(Math.scalb(value, fraction)));
  }
}
