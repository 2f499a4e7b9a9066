package dev.picospike.studies.learn;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.glm.Basis;
import dev.picospike.core.glm.GlmModel;
import dev.picospike.core.glm.KernelSynapses;
import dev.picospike.core.glm.PlasticLifModel;
import dev.picospike.core.glm.ReadoutModel;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.studies.codes.Encoding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * The network that classify trains under a vector signal: a chain from the inputs through the
 * hidden layers to a softmax readout. The constants were chosen on a held-out fifth of the USPS
 * training digits, with 8-bit weights.
 */
final class VectorClassifierNetwork {
  /** The constants below suit weights from minus this to this. */
  private static final double WEIGHT_RANGE = 4;

  /** With so many fraction bits, a word is fine enough to leave any further range unused. */
  private static final int ENOUGH_FRACTION_BITS = 5;

  /** The mean power of a sample, and the size of a layer, at which a spike counts as 1. */
  private static final double USUAL_POWER = 50;

  private static final double USUAL_LAYER = 128;

  /** These keep a spike from counting too much where there are few features or neurons. */
  private static final double LEAST_POWER = 2;

  private static final double LEAST_LAYER = 8;

  private static final double LIF_KEEP = 0.875;
  private static final double FIRST_READOUT_WEIGHT = 0.2;

  /**
   * What suits one kind of hidden neuron.
   *
   * @param unit the threshold of a LIF neuron, or the bandwidth of a probabilistic one
   * @param firstWeight weights into a hidden layer start at random within plus and minus this
   * @param readoutGain multiplies the readout's mean input
   * @param copiedRate the hidden rate under symmetric feedback
   * @param signRate the hidden rate where feedback weights are -1 or 1
   */
  private record Recipe(
      double unit,
      double bias,
      double firstWeight,
      double readoutGain,
      double readoutRate,
      double copiedRate,
      double signRate) {
    static Recipe of(ClassifyRequest.Neuron neuron) {
      return switch (neuron) {
        case LIF -> new Recipe(4, 0, 0.4, 0.5, 0.6, 0.07, 0.03);
        case GLM -> new Recipe(1, -1, 0.5, 1, 0.25, 0.8, 0.1);
      };
    }
  }

  private final ClassifierSetup setup;
  private final ClassifyRequest.Training training;
  private final ClassifyRequest.VectorSignal signal;
  private final Recipe recipe;

  /** Stretches every weight, so that a narrow word is filled whatever its range. */
  private final double stretch;

  VectorClassifierNetwork(
      ClassifierSetup setup,
      ClassifyRequest.Training training,
      ClassifyRequest.VectorSignal signal,
      ChipWords.ScaledWord weight) {
    this.setup = setup;
    this.training = training;
    this.signal = signal;
    recipe = Recipe.of(signal.neuron());
    double filling = Math.scalb(1 / WEIGHT_RANGE, weight.integerBits());
    int fractionBits = weight.bits() - 1 - weight.integerBits();
    stretch = fractionBits < ENOUGH_FRACTION_BITS ? filling : Math.min(1, filling);
  }

  NetworkSpec build(Examples examples, long seed) {
    List<Population> populations = populations();
    List<Projection> projections = new ArrayList<>();
    for (int to = 1; to < populations.size(); to++) {
      boolean toReadout = to == populations.size() - 1;
      projections.add(
          NetworkParts.dense(
              populations,
              to - 1,
              to,
              new KernelSynapses(
                  to == 1 ? inputBasis(examples) : layerBasis(populations.get(to - 1).size()),
                  NetworkParts.random(
                      seed,
                      populations.get(to).name(),
                      stretch * (toReadout ? FIRST_READOUT_WEIGHT : recipe.firstWeight())),
                  toReadout || training.hiddenRate() > 0,
                  1)));
    }
    return new NetworkSpec(populations, projections, learning(), List.of(), Map.of(), Origin.NONE);
  }

  private List<Population> populations() {
    List<Population> populations = new ArrayList<>();
    populations.add(population("input", setup.inputs(), InputModel.silent(setup.inputs())));
    for (int size : training.hidden()) {
      String name = populations.size() == 1 ? "hidden" : "hidden" + populations.size();
      populations.add(population(name, size, hiddenModel(size)));
    }
    int classes = setup.classes().size();
    ReadoutModel readout =
        new ReadoutModel(
            new double[classes],
            1,
            recipe.readoutGain() / stretch / setup.steps(),
            ReadoutModel.Activation.SOFTMAX,
            true);
    populations.add(population("output", classes, readout));
    return populations;
  }

  private static Population population(String name, int size, NeuronModel model) {
    return Population.of(name, size, null, model, false, Origin.NONE);
  }

  private NeuronModel hiddenModel(int size) {
    double[] biases = NetworkParts.filled(size, stretch * recipe.bias());
    double unit = stretch * recipe.unit();
    boolean learns = training.hiddenRate() > 0;
    return switch (signal.neuron()) {
      case LIF -> new PlasticLifModel(biases, LIF_KEEP, unit, learns);
      case GLM -> new GlmModel(false, biases, unit, null, false, learns);
    };
  }

  /** Scales the input so that one set of rates suits any data, under any code. */
  private Basis inputBasis(Examples examples) {
    Encoding encoding = setup.encoding();
    double gain = Math.sqrt(USUAL_POWER / (LEAST_POWER + examples.meanPower(encoding))) / 2;
    return switch (encoding) {
      case RATE, POPULATION -> Basis.pulse(gain / setup.peakRate());
      case LEVELS -> Basis.pulse(gain / 2);
      // A neuron that fires only once is remembered for the rest of the sample.
      case LATENCY, TIME -> Basis.exponential(Double.POSITIVE_INFINITY, gain);
    };
  }

  private static Basis layerBasis(int size) {
    return Basis.pulse(Math.sqrt(USUAL_LAYER / Math.max(LEAST_LAYER, size)));
  }

  /** Each rate is scaled so that a weight's change stretches as the weight does. */
  private LearningSettings learning() {
    double hiddenRate =
        signal.feedback() == LearningSettings.Feedback.SYMMETRIC
            ? recipe.copiedRate()
            : recipe.signRate() * stretch;

    double smallest = Collections.min(training.hidden());
    boolean isGlm = signal.neuron() == ClassifyRequest.Neuron.GLM;
    // A few probabilistic neurons are noisy, and at the full rates they would learn to be silent.
    double caution = isGlm ? Math.min(1, Math.sqrt(smallest / USUAL_LAYER)) : 1;
    // A probabilistic neuron divides its rate by its bandwidth.
    double bandwidth = isGlm ? stretch * recipe.unit() : 1;
    return new LearningSettings(
        LearningSettings.Rule.BATCH,
        LearningSettings.Signal.VECTOR,
        training.rate() * caution * recipe.readoutRate() * stretch * stretch,
        training.hiddenRate() * caution * hiddenRate * bandwidth,
        0,
        0,
        0,
        LearningSettings.NONE.sparsityRate(),
        0,
        1,
        List.of(),
        new LearningSettings.Vector(signal.feedback(), LearningSettings.Eligibility.COUNTERS));
  }
}
