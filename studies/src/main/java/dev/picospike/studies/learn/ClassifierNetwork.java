package dev.picospike.studies.learn;

import dev.picospike.core.Origin;
import dev.picospike.core.glm.Basis;
import dev.picospike.core.glm.KernelSynapses;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.studies.codes.Decoding;
import dev.picospike.studies.codes.Encoding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * The network that classify trains under a scalar signal: inputs to one visible neuron for each
 * class, and through any hidden ones.
 */
final class ClassifierNetwork {
  /** Spreads a hidden neuron's potential over the steep part of its sigmoid and beyond. */
  private static final double HIDDEN_GAIN = 12;

  private static final double MAX_HIDDEN_WEIGHT = 2;
  private static final double BASELINE_MEMORY = 0.99;
  private static final double LEAST_POWER = 10;

  /** Traces remember this share of a sample. */
  private static final double MEMORY = 0.25;

  private ClassifierNetwork() {}

  /**
   * Rates are divided by the steps and the mean power of a sample, so that one default suits any
   * data.
   */
  static NetworkSpec build(
      ClassifierSetup setup,
      Examples training,
      int hidden,
      double rate,
      double hiddenRate,
      long seed) {
    double tau = MEMORY * setup.steps();
    double gain = 1 - StrictMath.exp(-1 / tau);
    boolean once = setup.encoding() == Encoding.LATENCY || setup.encoding() == Encoding.TIME;
    // The gain makes a trace about as large as the value that it codes.
    Basis basis =
        once
            ? Basis.exponential(Double.POSITIVE_INFINITY, 0.5)
            : Basis.exponential(tau, gain / setup.peakRate());
    double power = training.meanPower(setup.encoding());
    List<Population> populations = populations(setup, hidden, hiddenRate > 0);
    int output = populations.size() - 1;
    List<Projection> projections =
        new ArrayList<>(
            List.of(
                NetworkParts.dense(
                    populations, 0, output, new KernelSynapses(basis, index -> 0, true, 1))));
    if (hidden > 0) {
      IntToDoubleFunction weights =
          NetworkParts.random(
              seed, "hidden", Math.min(MAX_HIDDEN_WEIGHT, HIDDEN_GAIN / Math.sqrt(1 + power)));
      projections.add(
          NetworkParts.dense(
              populations, 0, 1, new KernelSynapses(basis, weights, hiddenRate > 0, 1)));
      projections.add(
          NetworkParts.dense(
              populations,
              1,
              output,
              new KernelSynapses(Basis.exponential(tau, gain), index -> 0, true, 1)));
    }
    // With few features the bias would take most of each update, so the power has a floor.
    double scale =
        1
            / (LEAST_POWER + power + hidden / 4.0)
            / (setup.decoding() == Decoding.FIRST_SPIKE ? setup.onset() + 1 : setup.steps());
    LearningSettings learning =
        new LearningSettings(
            LearningSettings.Rule.BATCH,
            LearningSettings.Signal.LIKELIHOOD,
            rate * scale,
            hiddenRate * scale,
            0,
            BASELINE_MEMORY,
            0,
            LearningSettings.NONE.sparsityRate(),
            0,
            1,
            List.of());
    return new NetworkSpec(populations, projections, learning, List.of(), Map.of(), Origin.NONE);
  }

  private static List<Population> populations(
      ClassifierSetup setup, int hidden, boolean hiddenLearn) {
    List<Population> populations =
        new ArrayList<>(
            List.of(
                Population.of(
                    "input",
                    setup.inputs(),
                    null,
                    InputModel.silent(setup.inputs()),
                    false,
                    Origin.NONE)));
    if (hidden > 0) {
      populations.add(NetworkParts.neurons("hidden", hidden, false, hiddenLearn, false, -1));
    }
    populations.add(
        NetworkParts.neurons(
            "output",
            setup.classes().size(),
            true,
            true,
            setup.decoding() != Decoding.LIKELIHOOD,
            0));
    return populations;
  }
}
