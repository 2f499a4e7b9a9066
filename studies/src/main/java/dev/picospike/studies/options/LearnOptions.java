package dev.picospike.studies.options;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.ChipWords;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;

/** The options that classify and predict share. */
public final class LearnOptions {
  public static final Option WEIGHT_BITS =
      Option.value(
          "weight-bits",
          "N",
          "",
          "The width of a weight. It sets learning.weight_bits, and a range that suits it.");

  private LearnOptions() {}

  /** A narrow word gives up range before resolution, down to what the task's weights need. */
  public static Chip chip(Arguments arguments, int neededIntegerBits, Job job) {
    Chip chip = ChipOptions.chip(arguments, job);
    if (!arguments.has(WEIGHT_BITS)) {
      return chip;
    }
    int bits = arguments.count(WEIGHT_BITS, 2, 16);
    return chip.withLearningWeights(
        new ChipWords.ScaledWord(bits, Math.min(bits - 1, Math.max(neededIntegerBits, bits - 12))));
  }
}
