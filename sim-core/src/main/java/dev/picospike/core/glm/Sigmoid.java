package dev.picospike.core.glm;

import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.model.BuildContext;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.fixedpoint.SigmoidTable;
import org.jspecify.annotations.Nullable;

/**
 * A neuron's chance of firing: a table on the chip, and the function itself in the twin. Arguments,
 * probabilities and logarithms are words with {@link #FRACTION} fraction bits.
 */
final class Sigmoid {
  static final int FRACTION = SigmoidTable.FRACTION_BITS;

  /** Stands for an infinite argument. It lies past the table, and has a finite logarithm. */
  private static final double CERTAIN = 32;

  private final Arithmetic arithmetic;
  private final @Nullable SigmoidTable table;
  private final double bandwidth;
  private final long inverseBandwidth;
  private final int potentialFraction;

  Sigmoid(double bandwidth, GlmFormats formats, BuildContext context) {
    this.bandwidth = bandwidth;
    arithmetic = context.arithmetic();
    table =
        arithmetic == Arithmetic.FIXED
            ? new SigmoidTable(context.words().learning().sigmoidBits())
            : null;
    inverseBandwidth = bandwidth == 0 ? 0 : word(1 / bandwidth);
    potentialFraction = formats.potential().fraction();
  }

  /** Returns a potential over the bandwidth. */
  long argument(long potential) {
    if (bandwidth == 0) {
      return word(arithmetic.sign(potential) > 0 ? CERTAIN : -CERTAIN);
    }
    return table == null
        ? word(value(potential) / bandwidth)
        : arithmetic.multiply(potential, inverseBandwidth, potentialFraction);
  }

  long probability(long argument) {
    return table == null
        ? word(1 / (1 + StrictMath.exp(-value(argument))))
        : table.probability(argument);
  }

  /** Returns the logarithm of the probability of a spike, or of none. */
  long logProbability(long argument, boolean fired) {
    long signed = fired ? argument : arithmetic.negate(argument);
    if (table != null) {
      return table.logProbability(signed);
    }
    double x = value(signed);
    return word(Math.min(x, 0) - StrictMath.log1p(StrictMath.exp(-Math.abs(x))));
  }

  /** Returns whether a neuron fires, given 32 random bits. */
  boolean fires(long argument, int randomWord) {
    long probability = probability(argument);
    return table == null
        ? Integer.toUnsignedLong(randomWord) < RandomWords.odds(value(probability))
        : randomWord >>> (Integer.SIZE - FRACTION) < probability;
  }

  long word(double value) {
    return arithmetic.word(value, FRACTION);
  }

  double value(long word) {
    return arithmetic.value(word, FRACTION);
  }
}
