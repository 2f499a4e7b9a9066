package dev.picospike.formats.quantise;

import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Projection;
import dev.picospike.loihi.LoihiEncoding;
import java.util.ArrayList;
import java.util.List;

/**
 * How far stored weights lie from those that were meant, as sums of squares.
 *
 * @param clipped the weights that lay beyond the word's range
 */
public record WeightError(double squaredError, double squaredWeight, long clipped) {
  static final WeightError NONE = new WeightError(0, 0, 0);

  /** Cutting bits moves every weight the same way, which harms far sooner than rounding does. */
  private static final double MUCH_CUTTING = 0.1;

  private static final double MUCH_ROUNDING = 0.3;
  private static final int SAMPLED_WEIGHTS = 50_000;

  /** Looks at every weight, or at one in so many. */
  static WeightError of(IntegerSynapses synapses, int count, int stride) {
    double halfGrain =
        (synapses.encoding() instanceof LoihiEncoding loihi ? loihi.grain() : 1) / 2.0;
    double errors = 0;
    double weights = 0;
    long clipped = 0;
    for (long start = 0; start < count; start += stride) {
      // A fixed stride could keep to one column of a matrix.
      int index = (int) Math.min(count - 1, start + start / stride * 7919 % stride);
      double meant = synapses.ideal().applyAsDouble(index);
      double error = synapses.weight(index) - meant;
      errors += error * error;
      weights += meant * meant;
      clipped += Math.abs(error) > halfGrain + 1e-9 ? 1 : 0;
    }
    return new WeightError(
        Math.scalb(errors, 2 * synapses.exponent()),
        Math.scalb(weights, 2 * synapses.exponent()),
        clipped);
  }

  WeightError plus(WeightError other) {
    return new WeightError(
        squaredError + other.squaredError,
        squaredWeight + other.squaredWeight,
        clipped + other.clipped);
  }

  /** Returns the root mean square of the errors, over that of the weights. */
  double relative() {
    return squaredWeight == 0 ? 0 : Math.sqrt(squaredError / squaredWeight);
  }

  /** Names each projection whose encoding changes its weights much. */
  public static List<String> warnings(NetworkSpec network) {
    List<String> warnings = new ArrayList<>();
    for (Projection projection : network.projections()) {
      if (projection.synapses() instanceof IntegerSynapses synapses) {
        int count = projection.connectivity().weights();
        double error = of(synapses, count, 1 + count / SAMPLED_WEIGHTS).relative();
        boolean cut = error > MUCH_CUTTING && synapses.changed(count) > 0;
        int bits = synapses.encoding().bits();
        if (cut || error > MUCH_ROUNDING) {
          warnings.add(
              projection
                  .origin()
                  .say(
                      "storing '"
                          + projection.name()
                          + "' in "
                          + bits
                          + (bits == 1 ? " bit" : " bits")
                          + " changes its weights by "
                          + Math.round(100 * error)
                          + " %"
                          + (cut
                              ? ", since the encoding keeps only the top bits of the range."
                                  + " --weight-bits "
                                  + bits
                                  + " rescales them first, and rounds to nearest."
                              : ", even at the best scale. More bits would lose less.")));
        }
      }
    }
    return warnings;
  }
}
