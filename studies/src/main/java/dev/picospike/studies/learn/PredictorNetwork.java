package dev.picospike.studies.learn;

import dev.picospike.core.Origin;
import dev.picospike.core.glm.Basis;
import dev.picospike.core.glm.KernelSynapses;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.studies.codes.Encoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** The fully connected network that predict trains. The visible neurons come first. */
final class PredictorNetwork {
  private static final int MOST_COSINES = 10;
  private static final int MOST_DELAYS = 64;
  private static final double BIAS = -2;
  private static final double HIDDEN_RATE_SHARE = 0.1;
  private static final double KAPPA = 0.5;
  private static final double BASELINE_MEMORY = 0.99;
  private static final double SPARSITY_WEIGHT = 0.05;

  /** The firing rate that hidden neurons are drawn to, in the steps of a sample that learn. */
  private static final double SPARSITY_RATE = 0.1;

  private static final double WEAK_WEIGHT = 0.5;
  private static final double STRONG_WEIGHT = 4;
  private static final double TIMED_WEIGHT = 0.1;

  /** A memory of so many samples leaves hidden neurons nothing to add. */
  private static final double LONG_MEMORY_SAMPLES = 12;

  /**
   * What suits one code.
   *
   * @param learningSteps the steps of a sample in which the network learns
   * @param inputWeight weights from visible to hidden neurons start within plus and minus this
   * @param recurrentWeight the same for weights among hidden neurons
   */
  private record Recipe(
      Basis basis,
      int learningSteps,
      double hiddenBias,
      double inputWeight,
      double recurrentWeight) {}

  private PredictorNetwork() {}

  static NetworkSpec build(PredictRequest request) {
    Recipe recipe = request.encoding() == Encoding.LEVELS ? forLevels(request) : forTimes(request);
    List<Population> populations = new ArrayList<>();
    populations.add(NetworkParts.neurons("visible", request.visible(), true, true, false, BIAS));
    if (request.hidden() > 0) {
      populations.add(
          NetworkParts.neurons(
              "hidden", request.hidden(), false, true, false, recipe.hiddenBias()));
    }
    List<Projection> projections = new ArrayList<>();
    for (int from = 0; from < populations.size(); from++) {
      for (int to = 0; to < populations.size(); to++) {
        double bound = to == 0 ? 0 : from == 0 ? recipe.inputWeight() : recipe.recurrentWeight();
        IntToDoubleFunction weights =
            NetworkParts.random(request.options().seed(), "from " + from, bound);
        projections.add(
            NetworkParts.dense(
                populations, from, to, new KernelSynapses(recipe.basis(), weights, true, 1)));
      }
    }
    LearningSettings learning =
        new LearningSettings(
            LearningSettings.Rule.ONLINE,
            LearningSettings.Signal.LIKELIHOOD,
            request.rate(),
            request.rate() * HIDDEN_RATE_SHARE / recipe.learningSteps(),
            KAPPA,
            BASELINE_MEMORY,
            SPARSITY_WEIGHT,
            SPARSITY_RATE / recipe.learningSteps(),
            0,
            1,
            List.of());
    return new NetworkSpec(populations, projections, learning, List.of(), Map.of(), Origin.NONE);
  }

  /**
   * Hidden neurons add to a short memory only if their spikes say something of the input from the
   * start. So the shorter the memory, the stronger their first weights, as far as the word allows.
   */
  private static Recipe forLevels(PredictRequest request) {
    int memory = request.memorySamples();
    int duration = memory * request.expansion();
    int count = Math.min(Math.min(MOST_COSINES, duration), memory + 3);
    double range = Math.scalb(1.0, request.chip().words().learning().weight().integerBits());
    double strongest = Math.min(STRONG_WEIGHT, range / 2);
    double inputWeight =
        Math.max(WEAK_WEIGHT, Math.min(strongest, LONG_MEMORY_SAMPLES / memory - WEAK_WEIGHT));
    return new Recipe(
        levelled(Basis.raisedCosines(count, duration), request.expansion()),
        1,
        BIAS,
        inputWeight,
        WEAK_WEIGHT);
  }

  /**
   * Hidden neurons start at, and are drawn to, the same number of spikes in a sample however many
   * steps it has. Otherwise their traces would grow with the steps, and they would lock on.
   */
  private static Recipe forTimes(PredictRequest request) {
    int steps = request.expansion();
    double firingRate = SPARSITY_RATE / steps;
    return new Recipe(
        delays(request.memorySamples() * steps),
        steps,
        StrictMath.log(firingRate / (1 - firingRate)),
        TIMED_WEIGHT,
        TIMED_WEIGHT);
  }

  /**
   * A level fires throughout its sample. Wide filters are scaled down, so that none outweighs the
   * others.
   */
  private static Basis levelled(Basis cosines, int expansion) {
    double[][] levelled = new double[cosines.count()][];
    for (int filter = 0; filter < levelled.length; filter++) {
      double[] taps = cosines.taps()[filter];
      double steps = Math.max(1, Arrays.stream(taps).sum());
      double span = Math.min(expansion, steps);
      double samples = Math.max(1, steps / expansion);
      levelled[filter] = Arrays.stream(taps).map(tap -> tap / span / Math.sqrt(samples)).toArray();
    }
    return new Basis(levelled, cosines.keeps());
  }

  /**
   * Returns a filter for each step of delay, which tells spike times apart. Where that would take
   * too many, the newest half still have one step each, and the others share the older steps.
   */
  static Basis delays(int steps) {
    if (steps <= MOST_DELAYS) {
      return Basis.delays(steps);
    }
    int sharp = MOST_DELAYS / 2;
    double[][] taps = new double[MOST_DELAYS][steps];
    for (int lag = 0; lag < steps; lag++) {
      taps[lag < sharp ? lag : sharp + (lag - sharp) * sharp / (steps - sharp)][lag] = 1;
    }
    return new Basis(taps, new double[MOST_DELAYS]);
  }
}
