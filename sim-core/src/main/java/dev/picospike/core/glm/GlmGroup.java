package dev.picospike.core.glm;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.LearningOperation;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Registers;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.model.VisibleGroup;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Probe;
import dev.picospike.core.signal.Broadcaster;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.fixedpoint.Rounding;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A population of probabilistic neurons, and the rules of Jang et al. that they learn by: each
 * weight follows its trace times (spike - probability). Under a vector signal, hidden ones learn by
 * a {@link VectorRule} instead.
 */
final class GlmGroup implements VisibleGroup {
  private static final int FRACTION = Sigmoid.FRACTION;

  /** The surrogate slope is 1 while the sigmoid's argument is below this in size. */
  private static final double SLOPE_WIDTH = 2;

  private final GlmModel model;
  private final int index;
  private final Arithmetic arithmetic;
  private final LearningSettings learning;
  private final Broadcaster broadcaster;
  private final PopulationActivity activity;
  private final Dendrites dendrites;
  private final Sigmoid sigmoid;
  private final @Nullable VectorRule vectorRule;

  /** The potential at which the surrogate slope ends. */
  private final long slopeEnd;

  /** Whether the learning signal multiplies its updates. */
  private final boolean modulated;

  /** Whether it sends its terms of the learning signal to the broadcaster. */
  private final boolean reports;

  private final long firingStream;
  private final long roundingStream;

  /** The share of an eligibility that a step keeps, and the share of the gradient that it adds. */
  private final long keep;

  private final long gradientShare;
  private final long one;
  private final long sparsityWeight;
  private final long logOfSparseSpike;
  private final long logOfSparseSilence;
  private final Registers potentials;
  private final int[] outputs;
  private final int[] targets;

  /** What each neuron would have done by itself, clamped or not. */
  private final boolean[] draws;

  private boolean clamped;
  private int rateHalvings;

  GlmGroup(GlmModel model, int index, BuildContext context) {
    this.model = model;
    this.index = index;
    arithmetic = context.arithmetic();
    learning = context.network().learning();
    broadcaster = context.broadcaster();
    activity = context.activity().population(index);
    dendrites = new Dendrites(index, model.biases(), model.plastic(), model.feedback(), context);
    sigmoid = new Sigmoid(model.bandwidth(), dendrites.formats, context);
    vectorRule = VectorRule.of(index, dendrites, context);
    slopeEnd = arithmetic.word(SLOPE_WIDTH * scale(), dendrites.formats.potential().fraction());
    modulated = model.listens(learning);
    reports = model.reports(learning) && broadcaster.inUse();
    Population population = context.network().populations().get(index);
    firingStream = context.stream(population.name(), "fire");
    roundingStream = context.stream(population.name(), "round");
    long whole = arithmetic.word(1, Decay.BITS);
    keep = isBatch() ? whole : arithmetic.word(learning.kappa(), Decay.BITS);
    gradientShare = isBatch() ? whole : arithmetic.subtract(whole, keep);
    one = sigmoid.word(1);
    sparsityWeight = sigmoid.word(learning.sparsityWeight());
    logOfSparseSpike = sigmoid.word(StrictMath.log(learning.sparsityRate()));
    logOfSparseSilence = sigmoid.word(StrictMath.log(1 - learning.sparsityRate()));
    potentials = new Registers(arithmetic, population.size());
    outputs = new int[population.size()];
    targets = new int[outputs.length];
    draws = new boolean[outputs.length];
  }

  private boolean isBatch() {
    return learning.rule() == LearningSettings.Rule.BATCH;
  }

  private boolean isVector() {
    return learning.signal() == LearningSettings.Signal.VECTOR;
  }

  /** Returns the potential that counts as 1 in a gradient. */
  private double scale() {
    return model.bandwidth() == 0 ? 1 : model.bandwidth();
  }

  /**
   * The sigmoid's argument is the potential over the bandwidth, so its gradient has that factor.
   */
  private double rate() {
    return Math.scalb(
        (modulated ? learning.hiddenRate() : learning.rate()) / scale(), -rateHalvings);
  }

  private boolean fired(int neuron) {
    return outputs[neuron] != 0;
  }

  private long argument(int neuron) {
    return sigmoid.argument(potentials.get(neuron));
  }

  /** Neurons that take turns repeat their output in the other steps. */
  private boolean takesPart(int neuron, long step) {
    return clamped || !model.sequential() || step % outputs.length == neuron;
  }

  @Override
  public void update(long step, boolean learns) {
    long key = RandomWords.key(firingStream, step);
    boolean takesTurns = model.sequential() && !clamped;
    int first = takesTurns ? (int) (step % outputs.length) : 0;
    dendrites.sumInputs(first, takesTurns ? first + 1 : outputs.length, step);
    for (int neuron = 0; neuron < outputs.length; neuron++) {
      if (takesPart(neuron, step)) {
        potentials.set(neuron, dendrites.fit(dendrites.input(neuron)));
        draws[neuron] = sigmoid.fires(argument(neuron), RandomWords.word(key, neuron));
        outputs[neuron] = clamped ? targets[neuron] : draws[neuron] ? 1 : 0;
        activity.work(LearningOperation.SIGMOID)[neuron]++;
        if (clamped && fired(neuron)) {
          activity.work(LearningOperation.TARGET_SPIKE)[neuron]++;
        }
        if (reports && learns) {
          report(neuron);
        }
      }
      if (vectorRule != null) {
        long potential = potentials.get(neuron);
        boolean near =
            arithmetic.isAbove(slopeEnd, potential)
                && arithmetic.isAbove(potential, arithmetic.negate(slopeEnd));
        vectorRule.setSlope(neuron, near && takesPart(neuron, step));
      }
      if (fired(neuron)) {
        activity.fire(neuron);
        activity.markUpdated(neuron);
      }
    }
    Arrays.fill(targets, 0);
  }

  /**
   * A visible neuron reports its log-probability, and a hidden one its term of the sparsity. For a
   * vector signal a visible neuron reports its error, if it has a target.
   */
  private void report(int neuron) {
    if (isVector()) {
      if (clamped) {
        broadcaster.errors().report(index, neuron, error(neuron));
      }
      return;
    }
    long logProbability = sigmoid.logProbability(argument(neuron), fired(neuron));
    if (model.visible()) {
      broadcaster.filter().add(logProbability);
      return;
    }
    long reference = fired(neuron) ? logOfSparseSpike : logOfSparseSilence;
    broadcaster
        .filter()
        .add(
            arithmetic.multiply(
                sparsityWeight, arithmetic.subtract(reference, logProbability), FRACTION));
  }

  /** Returns spike - probability. */
  private long error(int neuron) {
    return arithmetic.subtract(fired(neuron) ? one : 0, sigmoid.probability(argument(neuron)));
  }

  @Override
  public void learn(long step, boolean endsSample) {
    if (isVector() && !model.visible()) {
      if (vectorRule != null) {
        vectorRule.learn(step, endsSample, rate());
      }
      return;
    }
    // A visible neuron learns from its target, so without one it has nothing to learn from.
    if (learning.rule() == LearningSettings.Rule.NONE || (!modulated && !clamped)) {
      return;
    }
    track(step);
    if (isBatch() && !endsSample) {
      return;
    }
    long signal = modulated ? broadcaster.word() : one;
    if (arithmetic.sign(signal) != 0) {
      changeWeights(step, signal);
    }
    if (isBatch()) {
      dendrites.endBatchSample();
    }
  }

  /** Moves each eligibility on by this step's gradient, which is 0 for a neuron that sat out. */
  private void track(long step) {
    long key = RandomWords.key(roundingStream, step);
    for (int neuron = 0; neuron < outputs.length; neuron++) {
      long factor =
          arithmetic.multiply(
              gradientShare,
              takesPart(neuron, step) ? error(neuron) : 0,
              FRACTION + Decay.BITS - GlmFormats.ERROR_FRACTION,
              Rounding.STOCHASTIC,
              RandomWords.word(key, neuron));
      for (int i = 0; i < dendrites.plastic.size(); i++) {
        dendrites.plastic.get(i).track(neuron, step, keep, factor);
      }
      dendrites.countForEachWeight(neuron, LearningOperation.ELIGIBILITY_UPDATE);
    }
  }

  private void changeWeights(long step, long signal) {

    int randomWord = RandomWords.word(RandomWords.key(roundingStream, step), -1);
    dendrites.loops.setGain(rate(), signal, dendrites.formats.eligibility(), randomWord);
    for (int i = 0; i < dendrites.plastic.size(); i++) {
      dendrites.plastic.get(i).addEligibility(step);
    }
    for (int neuron = 0; neuron < outputs.length; neuron++) {
      dendrites.countForEachWeight(neuron, LearningOperation.WEIGHT_UPDATE);
    }
  }

  @Override
  public void afterLearning(long step) {
    dendrites.feedBack(step);
  }

  @Override
  public Synapses connect(int projection) {
    return dendrites.connect(projection);
  }

  @Override
  public NeuronModel learned(NeuronModel described) {
    return new GlmModel(
        model.visible(),
        dendrites.learnedBiases(),
        model.bandwidth(),
        dendrites.learnedFeedback(),
        model.sequential(),
        model.plastic());
  }

  @Override
  public void feed(int neuron) {
    targets[neuron] = 1;
  }

  @Override
  public void setClamped(boolean clamped) {
    this.clamped = clamped;
  }

  @Override
  public void setRateHalvings(int halvings) {
    rateHalvings = halvings;
  }

  @Override
  public boolean has(Probe probe) {
    return probe == Probe.VOLTAGE;
  }

  @Override
  public double voltage(int neuron) {
    return arithmetic.value(potentials.get(neuron), 0);
  }

  @Override
  public double logOdds(int neuron) {
    return sigmoid.value(argument(neuron));
  }

  @Override
  public double probability(int neuron) {
    return sigmoid.value(sigmoid.probability(argument(neuron)));
  }

  @Override
  public double logLikelihood(int neuron) {
    return sigmoid.value(sigmoid.logProbability(argument(neuron), fired(neuron)));
  }

  @Override
  public boolean drew(int neuron) {
    return draws[neuron];
  }

  @Override
  public boolean wasLikelier(int neuron) {
    return (voltage(neuron) > 0) == fired(neuron);
  }

  @Override
  public void clear() {
    dendrites.clear();
    Arrays.fill(outputs, 0);
    if (vectorRule != null) {
      vectorRule.clear();
    }
  }

  @Override
  public void state(StateCodec codec) {
    codec.ints(outputs);
    dendrites.state(codec);
    potentials.state(codec);
    if (vectorRule != null) {
      vectorRule.state(codec);
    }
  }
}
