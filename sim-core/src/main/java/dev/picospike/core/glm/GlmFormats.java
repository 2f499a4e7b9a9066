package dev.picospike.core.glm;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.ChipKey;
import dev.picospike.core.chip.ChipKeys;
import dev.picospike.core.chip.ChipSpec;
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

  static GlmFormats of(ChipSpec chip) {
    GlmFormats formats =
        new GlmFormats(
            WordFormat.saturating(chip.get(ChipKeys.WEIGHT_BITS)),
                fraction(chip, ChipKeys.WEIGHT_BITS, ChipKeys.WEIGHT_INTEGER_BITS),
            WordFormat.saturating(chip.get(ChipKeys.TRACE_BITS)),
                fraction(chip, ChipKeys.TRACE_BITS, ChipKeys.TRACE_INTEGER_BITS),
            WordFormat.saturating(chip.get(ChipKeys.ELIGIBILITY_BITS)),
                fraction(chip, ChipKeys.ELIGIBILITY_BITS, ChipKeys.ELIGIBILITY_INTEGER_BITS),
            WordFormat.saturating(chip.get(ChipKeys.POTENTIAL_BITS)),
                fraction(chip, ChipKeys.POTENTIAL_BITS, ChipKeys.POTENTIAL_INTEGER_BITS));
    if (formats.gradientShift() < 1) {
      throw Origin.NONE.error(
          "the eligibility word is finer than the product of a trace and an error.",
          "Raise learning.trace_bits, or lower learning.eligibility_bits.");
    }
    return formats;
  }

  private static int fraction(ChipSpec chip, ChipKey<Integer> bits, ChipKey<Integer> integerBits) {
    int fraction = chip.get(bits) - 1 - chip.get(integerBits);
    if (fraction < 0) {
      throw Origin.NONE.error(
          bits.name()
              + " is "
              + chip.get(bits)
              + ", too few for a sign and "
              + chip.get(integerBits)
              + " integer bits.",
          "Add --set " + integerBits.name() + "=" + (chip.get(bits) - 1) + " or less.");
    }
    return fraction;
  }

  /** Returns the shift from trace times error to an eligibility. */
  int gradientShift() {
    return traceFraction + ERROR_FRACTION - eligibilityFraction;
  }

  /** Returns the nearest word to a described value, which must lie in the word's range. */
  static int nearest(
      double value,
      WordFormat format,
      int fraction,
      String what,
      ChipKey<Integer> integerBits,
      Origin origin) {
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
          "Scale it down, or raise " + integerBits.name() + " with --set.");
    }
    return format.fit(Math.round(Math.scalb(value, fraction)));
  }
}
