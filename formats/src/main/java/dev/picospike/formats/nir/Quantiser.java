package dev.picospike.formats.nir;

import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.formats.text.Node;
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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts one layer into Loihi's words. A layer has one scale, in state units for each unit of the
 * graph, chosen to give its weights the least squared error, clipping included.
 */
final class Quantiser {
  private static final double MANTISSA = 1 << LifModel.MANTISSA_SHIFT;

  /** A quarter of the voltage's range, so that it can overshoot and go negative. */
  private static final double MAX_LEVEL = LifModel.MAX_THRESHOLD / 4.0 * MANTISSA;

  /** A threshold of this size makes rounding in the decay negligible. */
  private static final double FINE_LEVEL = 4096 * MANTISSA;

  /** The largest weight that every sign mode can store. */
  private static final int MAX_WEIGHT = 254;

  private static final int CANDIDATES = 64;
  private static final int SAMPLED_WEIGHTS = 4096;
  private static final int MAX_RAISE = 3;

  private final NirNode node;
  private final Dynamics dynamics;
  private final double[] biases;
  private final List<double[]> weights;
  private final List<LoihiEncoding> encodings;
  private final int[] exponents;
  private final double scale;
  private final Node.Mapping parameters = new Node.Mapping();
  private long clipped;
  private double squaredError;
  private double squaredWeight;

  Quantiser(NirNode node, Dynamics dynamics, double[] biases, List<double[]> weights) {
    this.node = node;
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
            MAX_LEVEL
                / Math.max(level, Math.max(largest(dynamics.resets()), largest(dynamics.starts()))),
            (LifModel.MAX_BIAS << LifModel.MAX_BIAS_EXPONENT) / largest(biases));
    double fitting =
        MAX_WEIGHT * MANTISSA / weights.stream().mapToDouble(Quantiser::largest).max().orElse(0);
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

  private static double largest(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  /**
   * Candidates keep the threshold whole. A power of two comes first, since it often loses nothing
   * at all.
   */
  private static DoubleStream candidates(double start, double level) {
    double unit = level > 0 ? MANTISSA / level : 1;
    return DoubleStream.concat(
        DoubleStream.of(Math.scalb(unit, Math.getExponent(start / unit))),
        IntStream.range(0, CANDIDATES)
            .mapToDouble(i -> Math.rint(start * (0.5 + (double) i / CANDIDATES) / unit) * unit));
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

  IntegerSynapses synapses(int projection, String source) {
    LoihiEncoding encoding = encodings.get(projection);
    double factor = Math.scalb(scale / MANTISSA, -exponents[projection]);
    double[] own = weights.get(projection);
    int[] stored =
        Arrays.stream(own).mapToInt(weight -> nearest(weight * factor, encoding)).toArray();
    for (int i = 0; i < own.length; i++) {
      clipped += Math.abs(stored[i] - own[i] * factor) > encoding.grain() / 2.0 + 1e-9 ? 1 : 0;
      squaredError += (stored[i] / factor - own[i]) * (stored[i] / factor - own[i]);
      squaredWeight += own[i] * own[i];
    }
    describe(
        "weight from "
            + source
            + (projection > 0 && parameters.entries().containsKey("weight from " + source)
                ? " " + projection
                : ""),
        own,
        stored,
        factor);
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
            "threshold",
            dynamics.thresholds(),
            scale / MANTISSA,
            value -> Double.isFinite(value) ? Math.rint(value) : -1);
    int[] resets = round("reset", dynamics.resets(), scale / MANTISSA, Math::rint);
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
            scaled(biases),
            scaled(dynamics.thresholds()),
            scaled(dynamics.resets()));
    return new LifModel(
        true,
        decays("current_decay", dynamics.currentKeeps()),
        decays("voltage_decay", dynamics.voltageKeeps()),
        round("bias", biases, scale, Quantiser::nearestBias),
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

  private static double nearestBias(double bias) {
    double grain =
        Math.scalb(
            1.0,
            Math.max(0, Math.getExponent(Math.abs(bias) / LifModel.MAX_BIAS * (1 - 1e-9)) + 1));
    return Math.rint(bias / grain) * grain;
  }

  private double[] scaled(double[] values) {
    return Arrays.stream(values).map(value -> value * scale).toArray();
  }

  private int[] decays(String name, double[] keeps) {
    return round(name, Arrays.stream(keeps).map(keep -> 1 - keep).toArray(), Decay.ONE, Math::rint);
  }

  private int[] round(String name, double[] values, double factor, DoubleUnaryOperator rounding) {
    int[] stored =
        Arrays.stream(values)
            .mapToInt(value -> (int) rounding.applyAsDouble(value * factor))
            .toArray();
    describe(name, values, stored, factor);
    return stored;
  }

  /** Notes the value of a parameter that rounding moved the most. */
  private void describe(String name, double[] values, int[] stored, double factor) {
    IntStream.range(0, values.length)
        .filter(i -> Double.isFinite(values[i]))
        .boxed()
        .max(Comparator.comparingDouble(i -> Math.abs(stored[i] / factor - values[i])))
        .ifPresent(
            worst ->
                parameters.put(
                    name,
                    new Node.Mapping()
                        .put("float", values[worst])
                        .put("integer", stored[worst])
                        .put("scale", factor)
                        .put("error", stored[worst] / factor - values[worst])));
  }

  Node.Mapping report(String layer) {
    return new Node.Mapping()
        .put("layer", layer)
        .put("type", node.type())
        .put("state_units_per_volt", scale)
        .put("weight_error", squaredWeight == 0 ? 0 : Math.sqrt(squaredError / squaredWeight))
        .put("weights_clipped", clipped)
        .put("parameters", parameters);
  }
}
