package dev.picospike.formats.nir;

import static dev.picospike.formats.quantise.LifScaling.largest;
import static dev.picospike.formats.quantise.LifScaling.scaled;

import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.formats.quantise.LifScaling;
import dev.picospike.loihi.IdealLif;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.LoihiEncoding;
import dev.picospike.loihi.ResetMode;
import dev.picospike.loihi.Threshold;
import dev.picospike.loihi.WeightSign;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts one layer into Loihi's words. A layer has one scale, in state units for each unit of the
 * graph, chosen to give its weights the least squared error, clipping included.
 */
final class Quantiser {
  private static final double MANTISSA = 1 << LifModel.MANTISSA_SHIFT;

  /** A threshold of this size makes rounding in the decay negligible. */
  private static final double FINE_LEVEL = 4096 * MANTISSA;

  /** The largest weight that every sign mode can store. */
  private static final int MAX_WEIGHT = 254;

  private static final int CANDIDATES = 64;
  private static final int SAMPLED_WEIGHTS = 4096;
  private static final int MAX_RAISE = 3;

  private final Dynamics dynamics;
  private final double[] biases;
  private final List<double[]> weights;
  private final List<LoihiEncoding> encodings;
  private final int[] exponents;
  private final double scale;

  Quantiser(NirNode node, Dynamics dynamics, double[] biases, List<double[]> weights) {

    this.dynamics = dynamics;
    this.biases = biases;
    this.weights = weights;
    encodings =
        weights.stream()
            .map(
                own ->
                    new LoihiEncoding(
                        Arrays.stream(own).allMatch(weight -> weight >= 0)
                            ? WeightSign.EXCITATORY
                            : Arrays.stream(own).allMatch(weight -> weight <= 0)
                                ? WeightSign.INHIBITORY
                                : WeightSign.MIXED,
                        LoihiEncoding.MAX_BITS))
            .toList();
    double level = largest(dynamics.thresholds());
    double limit =
        Math.min(
            LifScaling.MAX_LEVEL
                / Math.max(level, Math.max(largest(dynamics.resets()), largest(dynamics.starts()))),
            LifScaling.MAX_BIAS / largest(biases));
    double fitting =
        MAX_WEIGHT * MANTISSA / weights.stream().mapToDouble(LifScaling::largest).max().orElse(0);
    for (int raise = 0;
        raise < MAX_RAISE && level > 0 && 2 * fitting * level <= FINE_LEVEL;
        raise++) {
      fitting *= 2;
    }
    double start =
        Math.min(fitting, limit) < Double.MAX_VALUE ? Math.min(fitting, limit) : MANTISSA;
    if (!(start > 0)
        || Stream.concat(weights.stream(), Stream.of(biases))
            .flatMapToDouble(Arrays::stream)
            .anyMatch(value -> !Double.isFinite(value))) {
      throw node.error("has values too large to scale.", "Check the graph's units and --dt.");
    }
    // A negative exponent rounds sums down, which only a large threshold can ignore.
    int least = start * level >= FINE_LEVEL / 4 ? LoihiEncoding.MIN_EXPONENT : 0;
    exponents =
        weights.stream()
            .mapToInt(
                own ->
                    Math.max(
                        least,
                        Math.getExponent(largest(own) * start / MANTISSA / MAX_WEIGHT * (1 - 1e-9))
                            + 1))
            .toArray();
    scale =
        candidates(start, level)
            .filter(candidate -> candidate > 0 && candidate <= limit)
            .boxed()
            .min(Comparator.comparingDouble(this::error))
            .orElse(start);
  }

  /**
   * Candidates keep the threshold whole. A power of two comes first, since it often loses nothing
   * at all. The power of two at the end does the same for a graph that we exported.
   */
  private static DoubleStream candidates(double start, double level) {
    double unit = level > 0 ? MANTISSA / level : 1;
    return Stream.of(
            DoubleStream.of(Math.scalb(unit, Math.getExponent(start / unit))),
            IntStream.range(0, CANDIDATES)
                .mapToDouble(i -> Math.rint(start * (0.5 + (double) i / CANDIDATES) / unit) * unit),
            DoubleStream.of(Math.scalb(1.0, Math.getExponent(start)))
                .filter(scale -> scale * level % MANTISSA == 0))
        .flatMapToDouble(Function.identity());
  }

  private double error(double candidate) {
    double sum = 0;
    for (int projection = 0; projection < exponents.length; projection++) {
      double[] own = weights.get(projection);
      double factor = Math.scalb(candidate / MANTISSA, -exponents[projection]);
      int stride = 1 + own.length / SAMPLED_WEIGHTS;
      for (int i = 0; i < own.length; i++) {
        // The few large weights decide what clipping costs, so none of them is skipped.
        boolean large = Math.abs(own[i] * factor) > MAX_WEIGHT;
        double error =
            large || i % stride == 0
                ? nearest(own[i] * factor, encodings.get(projection)) / factor - own[i]
                : 0;
        sum += error * error * (large ? 1 : stride);
      }
    }
    return sum;
  }

  private static int nearest(double weight, LoihiEncoding encoding) {
    return (int)
        Math.max(
            encoding.min(),
            Math.min(
                encoding.encode(encoding.max()),
                Math.rint(weight / encoding.grain()) * encoding.grain()));
  }

  /** Returns the state units for each unit of the graph. */
  double scale() {
    return scale;
  }

  IntegerSynapses synapses(int projection) {
    LoihiEncoding encoding = encodings.get(projection);
    double factor = Math.scalb(scale / MANTISSA, -exponents[projection]);
    double[] own = weights.get(projection);
    int[] stored =
        Arrays.stream(own).mapToInt(weight -> nearest(weight * factor, encoding)).toArray();
    return new IntegerSynapses(
        index -> stored[index],
        index -> own[index] * factor,
        encoding,
        exponents[projection],
        1,
        null);
  }

  LifModel model() {
    int size = biases.length;
    int[] levels =
        round(
            dynamics.thresholds(),
            scale / MANTISSA,
            value -> Double.isFinite(value) ? Math.rint(value) : -1);
    int[] resets = round(dynamics.resets(), scale / MANTISSA, Math::rint);
    ResetMode[] modes = Collections.nCopies(size, dynamics.reset()).toArray(ResetMode[]::new);
    Threshold threshold =
        new Threshold(
            Arrays.stream(levels)
                .map(level -> level < 0 ? LifModel.NEVER : level << LifModel.MANTISSA_SHIFT)
                .toArray(),
            modes,
            Arrays.stream(resets).map(reset -> reset << LifModel.MANTISSA_SHIFT).toArray());
    IdealLif ideal =
        new IdealLif(
            dynamics.currentKeeps(),
            dynamics.voltageKeeps(),
            scaled(biases, scale),
            scaled(dynamics.thresholds(), scale),
            scaled(dynamics.resets(), scale));
    return new LifModel(
        true,
        decays(dynamics.currentKeeps()),
        decays(dynamics.voltageKeeps()),
        round(biases, scale, LifScaling::nearestBias),
        IntStream.generate(() -> 1).limit(size).toArray(),
        false,
        threshold,
        Threshold.uniform(size, 0, ResetMode.NONE),
        // The chip's first step does not decay the voltage, so that is done here.
        IntStream.range(0, size)
            .map(i -> (int) Math.rint(dynamics.starts()[i] * dynamics.voltageKeeps()[i] * scale))
            .toArray(),
        new BitSet(),
        ideal);
  }

  private static int[] decays(double[] keeps) {
    return round(Arrays.stream(keeps).map(keep -> 1 - keep).toArray(), Decay.ONE, Math::rint);
  }

  private static int[] round(double[] values, double factor, DoubleUnaryOperator rounding) {
    return Arrays.stream(values)
        .mapToInt(value -> (int) rounding.applyAsDouble(value * factor))
        .toArray();
  }
}
