package dev.picospike.core.glm;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.chip.ChipWords;
import dev.picospike.fixedpoint.WordFormat;

/** The words that a chip's learning engine computes with. */
record GlmFormats(Format weight, Format trace, Format eligibility, Format potential) {
  /** Fraction bits of the factor that multiplies a trace on its way into an eligibility. */
  static final int ERROR_FRACTION = 15;

  /**
   * A saturating word. Its value is the integer that it holds times 2^-fraction.
   *
   * @param name as the chip's keys have it, such as "weight" in learning.weight_bits
   */
  record Format(String name, WordFormat word, int fraction) {
    /** Returns the nearest word to a value from the network's file, which must lie in range. */
    long nearest(double value, Arithmetic arithmetic, String what, Origin origin) {
      long nearest = arithmetic.word(value, fraction);
      if (arithmetic == Arithmetic.FLOAT) {
        return nearest;
      }
      double range = Math.scalb(word.max() + 1.0, -fraction);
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
            "Scale it down, or raise learning." + name + "_integer_bits with --set.");
      }
      return word.fit(nearest);
    }
  }

  /** Checks the chip's words, unless the float twin runs, which does not use them. */
  static GlmFormats of(ChipWords.LearningEngine words, Arithmetic arithmetic) {
    GlmFormats formats =
        new GlmFormats(
            format("weight", words.weight(), arithmetic),
            format("trace", words.trace(), arithmetic),
            format("eligibility", words.eligibility(), arithmetic),
            format("potential", words.potential(), arithmetic));
    if (arithmetic == Arithmetic.FIXED && formats.gradientShift() < 1) {
      throw Origin.NONE.error(
          "the eligibility word is finer than the product of a trace and an error.",
          "Raise learning.trace_bits, or lower learning.eligibility_bits.");
    }
    return formats;
  }

  private static Format format(String name, ChipWords.ScaledWord word, Arithmetic arithmetic) {
    int fraction = word.bits() - 1 - word.integerBits();
    if (arithmetic == Arithmetic.FIXED && fraction < 0) {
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
    return new Format(name, WordFormat.saturating(word.bits()), fraction);
  }

  /** Returns the fraction bits that a trace times an error loses to become an eligibility. */
  int gradientShift() {
    return trace.fraction() + ERROR_FRACTION - eligibility.fraction();
  }

  /** Returns the fraction bits that a weight times a trace loses to become a potential. */
  int potentialShift() {
    return weight.fraction() + trace.fraction() - potential.fraction();
  }
}
