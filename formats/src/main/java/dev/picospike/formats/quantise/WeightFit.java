package dev.picospike.formats.quantise;

import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.WeightEncoding;
import dev.picospike.loihi.LoihiEncoding;
import dev.picospike.loihi.WeightSign;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One projection's weights, and the grid of values that a word of so many bits can hold. A weight
 * here is what a spike adds to its target's input, so it includes the old exponent.
 */
final class WeightFit {
  private static final int BINS = 8192;

  /** The exponents that are tried, around the one at which the largest weight just fits. */
  private static final int COARSER = 8;

  private static final int FINER = 6;

  private final IntegerSynapses synapses;
  private final WeightEncoding encoding;
  private final boolean gradedSource;
  private final int grain;
  private final double largest;

  /** A histogram of the weights, without its empty bins. The search looks only at this. */
  private final double[] means;

  private final long[] counts;

  WeightFit(Projection projection, boolean gradedSource, int bits) {
    synapses = (IntegerSynapses) projection.synapses();
    this.gradedSource = gradedSource;
    int count = projection.connectivity().weights();
    DoubleSummaryStatistics range =
        IntStream.range(0, count).mapToDouble(this::weight).summaryStatistics();
    largest = count == 0 ? 0 : Math.max(range.getMax(), -range.getMin());
    // A rule may take a weight anywhere in its range, so that range decides the sign.
    boolean learns = synapses.rule() != null;
    encoding =
        encoding(
            learns ? synapses.encoding().min() < 0 : range.getMin() < 0,
            learns ? synapses.encoding().max() > 0 : range.getMax() > 0,
            learns ? Math.min(bits, LoihiEncoding.MAX_BITS) : bits);
    grain = encoding instanceof LoihiEncoding loihi ? loihi.grain() : 1;
    double[] sums = new double[BINS + 1];
    long[] all = new long[BINS + 1];
    for (int index = 0; index < count && largest > 0; index++) {
      double weight = weight(index);
      int bin = (int) ((weight / largest + 1) * BINS / 2);
      sums[bin] += weight;
      all[bin]++;
    }
    means =
        IntStream.rangeClosed(0, BINS)
            .filter(bin -> all[bin] > 0)
            .mapToDouble(bin -> sums[bin] / (double) all[bin])
            .toArray();
    counts = Arrays.stream(all).filter(inBin -> inBin > 0).toArray();
  }

  /** Loihi keeps the top bits of 8, which would widen the products of graded spikes for nothing. */
  private WeightEncoding encoding(boolean negative, boolean positive, int bits) {
    if (bits <= LoihiEncoding.MAX_BITS && (!gradedSource || synapses.rule() != null)) {
      return new LoihiEncoding(
          !negative ? WeightSign.EXCITATORY : positive ? WeightSign.MIXED : WeightSign.INHIBITORY,
          bits);
    }
    int min = negative ? -(1 << (bits - 1)) : 0;
    return new LowBits(min, min + (1 << bits) - 1, bits);
  }

  /** A word that holds every whole number of its range. */
  private record LowBits(int min, int max, int bits) implements WeightEncoding {
    @Override
    public int encode(int weight) {
      return weight;
    }
  }

  private double weight(int index) {
    return Math.scalb(synapses.ideal().applyAsDouble(index), synapses.exponent());
  }

  private int nearest(double value) {
    return (int)
        Math.max(
            encoding.encode(encoding.min()),
            Math.min(encoding.encode(encoding.max()), Math.rint(value / grain) * grain));
  }

  /** Returns the lowest exponent at which every stored weight is a whole input. */
  private int lowestExact() {
    return -Integer.numberOfTrailingZeros(grain);
  }

  /** Returns the least scale at which the best exponent loses nothing of a step's sum. */
  double scaleForWholeSums() {
    return largest == 0 ? 0 : Math.scalb(1.0, lowestExact() - freeExponent());
  }

  /** Returns the greatest scale at which the best exponent can still be stored. */
  double scaleForLargestExponent() {
    return largest == 0
        ? Double.POSITIVE_INFINITY
        : Math.scalb(1.0, LoihiEncoding.MAX_EXPONENT - freeExponent());
  }

  private int freeExponent() {
    return search(1, Double.MIN_EXPONENT, Double.MAX_EXPONENT);
  }

  /**
   * Returns the best exponent once the layer is scaled.
   *
   * @param fine whether the layer's threshold is so high that rounding a step's sum does no harm
   */
  int exponent(double scale, boolean fine) {
    if (synapses.rule() != null || largest == 0) {
      // A rule's steps are in units of the weight, so those units must stay.
      return synapses.exponent();
    }
    return search(
        scale,
        fine || gradedSource
            ? LoihiEncoding.MIN_EXPONENT
            : Math.max(LoihiEncoding.MIN_EXPONENT, Math.min(lowestExact(), synapses.exponent())),
        LoihiEncoding.MAX_EXPONENT);
  }

  private int search(double scale, int lowest, int highest) {
    int fitting = Math.getExponent(largest * scale / Math.max(encoding.max(), -encoding.min())) + 1;
    int best = Math.max(lowest, Math.min(highest, fitting + COARSER));
    double least = squaredError(scale, best);
    for (int exponent = best - 1; exponent >= Math.max(lowest, fitting - FINER); exponent--) {
      double error = squaredError(scale, exponent);
      if (error < least) {
        least = error;
        best = exponent;
      }
    }
    return best;
  }

  /** Returns the error of rounding and clipping, in the units that the weights came in. */
  double squaredError(double scale, int exponent) {
    double factor = Math.scalb(scale, -exponent);
    double sum = 0;
    for (int bin = 0; bin < means.length; bin++) {
      double error = nearest(means[bin] * factor) / factor - means[bin];
      sum += error * error * (double) counts[bin];
    }
    return sum;
  }

  IntegerSynapses rounded(double scale, boolean fine) {
    int exponent = exponent(scale, fine);
    double factor = Math.scalb(scale, synapses.exponent() - exponent);
    IntToDoubleFunction before = synapses.ideal();
    return new IntegerSynapses(
        index -> nearest(before.applyAsDouble(index) * factor),
        index -> before.applyAsDouble(index) * factor,
        encoding,
        exponent,
        synapses.release(),
        synapses.rule());
  }
}
