package dev.picospike.formats.quantise;

import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.WeightEncoding;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.LoihiEncoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits a network's weights to a number of bits. Each layer's state is multiplied by one scale, and
 * each projection gets its own exponent. Together they give the least squared error in the weights,
 * clipping included. Thresholds, biases and resets take the same scale, so the layer computes what
 * it did.
 */
public final class Requantiser {
  public static final int MAX_BITS = 16;

  /** In state units. Beside such a threshold or bias, rounding the other parameters is slight. */
  private static final double RESOLVED_LEVEL = 4096;

  private static final double RESOLVED_BIAS = 64;

  /** In units of a weight. Beside such a threshold, rounding a step's sum is slight. */
  private static final double FINE_LEVEL = 1024;

  /** Exponents give every power of two, so scales need to span only one octave. */
  private static final int CANDIDATES = 64;

  private Requantiser() {}

  /** Requantises every projection with integer weights. */
  public static Rounded toBits(Rounded before, int bits, InputFiles files) {
    NetworkSpec network = before.network();
    List<Projection> integer =
        network.projections().stream()
            .filter(projection -> projection.synapses() instanceof IntegerSynapses)
            .toList();
    String others =
        "Weights into glm neurons are as wide as the chip's learning.weight_bits, and those into"
            + " decimal neurons are used as written.";
    if (integer.isEmpty()) {
      throw network
          .origin()
          .error("--weight-bits is for integer weights, and this network has none.", others);
    }
    if (integer.size() < network.projections().size()) {
      files.note("--weight-bits leaves some projections as they are. " + others);
    }
    for (Projection projection : integer) {
      if (projection.synapses().isPlastic(network.learning())) {
        files.note(
            projection
                .origin()
                .say(
                    "'"
                        + projection.name()
                        + "' learns, so its layer keeps its scale, and --weight-bits rounds only"
                        + " the weights that it starts with."));
      }
    }
    return fit(
            before,
            integer.stream().map(Projection::to).collect(Collectors.toCollection(TreeSet::new)),
            projection -> bits)
        .with("weight_bits", bits);
  }

  /** Returns the width at which a projection is fitted when the user names none. */
  public static int ownBits(Projection projection) {
    WeightEncoding encoding = ((IntegerSynapses) projection.synapses()).encoding();
    return encoding instanceof LoihiEncoding
        ? encoding.bits()
        : Math.max(LoihiEncoding.MAX_BITS, Math.min(MAX_BITS, encoding.bits()));
  }

  /** Fits the projections into some layers, each to its own number of bits. */
  public static Rounded fit(Rounded before, Set<Integer> targets, ToIntFunction<Projection> bits) {
    NetworkSpec network = before.network();
    List<Population> populations = new ArrayList<>(network.populations());
    List<Projection> projections = new ArrayList<>(network.projections());
    Map<String, Rounded.Layer> layers = new HashMap<>(before.layers());
    for (int target : targets) {
      Population population = populations.get(target);
      int[] incoming =
          IntStream.range(0, projections.size())
              .filter(index -> projections.get(index).to() == target)
              .toArray();
      List<WeightFit> fits =
          Arrays.stream(incoming)
              .mapToObj(projections::get)
              .map(
                  projection ->
                      new WeightFit(
                          projection,
                          populations.get(projection.from()).model().isGraded(),
                          bits.applyAsInt(projection)))
              .toList();
      double scale = 1;
      double level = 0;
      if (population.model() instanceof LifModel lif) {
        LifScaling scaling = new LifScaling(lif);
        level = scaling.level() / scaling.weightUnit();
        if (network.into(target).stream()
            .noneMatch(projection -> projection.synapses().isPlastic(network.learning()))) {
          scale = bestScale(scaling, fits, level == 0 && !layers.containsKey(population.name()));
        }
        populations.set(target, population.withModel(scaling.times(scale)));
      }
      for (int i = 0; i < incoming.length; i++) {
        projections.set(
            incoming[i],
            projections
                .get(incoming[i])
                .withSynapses(fits.get(i).rounded(scale, level * scale >= FINE_LEVEL)));
      }
      layers.put(
          population.name(),
          layers.getOrDefault(population.name(), Rounded.Layer.UNSCALED).times(scale));
    }
    return new Rounded(
        before.withParts(populations, projections).network(), before.settings(), layers);
  }

  /**
   * A readout's voltage is the network's answer, so it keeps its units unless they are too coarse.
   */
  private static double bestScale(LifScaling lif, List<WeightFit> fits, boolean readout) {
    double level = lif.level() / lif.weightUnit();
    double wanted =
        DoubleStream.of(
                1,
                level == 0 ? 0 : RESOLVED_LEVEL / lif.level(),
                lif.largestBias() == 0 || (readout && lif.isWhole())
                    ? 0
                    : RESOLVED_BIAS / lif.largestBias(),
                Math.min(
                    FINE_LEVEL / level,
                    fits.stream().mapToDouble(WeightFit::scaleForWholeSums).max().orElse(0)))
            .max()
            .orElseThrow();
    double limit =
        Math.min(
            lif.greatestScale(),
            fits.stream()
                .mapToDouble(WeightFit::scaleForLargestExponent)
                .min()
                .orElse(Double.POSITIVE_INFINITY));
    double first = Math.min(wanted, limit / 2);
    if (readout && first == 1) {
      return 1;
    }
    // The unchanged scale comes first, and wins wherever the weights fit as they are.
    return DoubleStream.concat(
            lif.isWhole() && lif.holdsBiases() ? DoubleStream.of(1) : DoubleStream.empty(),
            IntStream.range(0, CANDIDATES)
                .mapToDouble(i -> first * (1 + (double) i / CANDIDATES))
                .map(scale -> level * scale < 1 ? scale : Math.floor(level * scale) / level))
        .distinct()
        .mapToObj(
            scale ->
                new Candidate(
                    scale,
                    fits.stream()
                        .mapToDouble(
                            fit ->
                                fit.squaredError(
                                    scale, fit.exponent(scale, level * scale >= FINE_LEVEL)))
                        .sum()))
        .min(Comparator.comparingDouble(Candidate::squaredError))
        .orElseThrow()
        .scale();
  }

  private record Candidate(double scale, double squaredError) {}
}
