package dev.picospike.core.glm;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.LearningOperation;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.signal.ErrorVector;
import dev.picospike.core.signal.FeedbackPlan;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.fixedpoint.RandomWords;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How hidden neurons learn from the vector signal, as in e-prop (Bellec et al. 2020). An update has
 * three factors: the input trace, the neuron's surrogate slope, and its own weighted sum of the
 * outputs' errors. The slope is 1 while the neuron is near its threshold, and otherwise 0.
 *
 * <p>The product of the first two is the weight's eligibility. It is either tracked for each
 * weight, or taken to be the product of two means that counters give.
 */
final class VectorRule {
  private final int population;
  private final Dendrites dendrites;
  private final Arithmetic arithmetic;
  private final LearningSettings learning;
  private final ErrorVector errors;
  private final PopulationActivity activity;
  private final boolean usesCounters;
  private final long stream;
  private final long one;

  /** For each neuron, whether its slope is 1 in this step. */
  private final boolean[] sloped;

  /** For each neuron, the steps in which its slope was 1, of those that the counters cover. */
  private final int[] slopeCounts;

  /** The steps since the counters or the sample began. */
  private int steps;

  private VectorRule(int population, Dendrites dendrites, BuildContext context) {
    this.population = population;
    this.dendrites = dendrites;
    arithmetic = context.arithmetic();
    learning = context.network().learning();
    errors = context.broadcaster().errors();
    activity = context.activity().population(population);
    usesCounters = learning.vector().eligibility() == LearningSettings.Eligibility.COUNTERS;
    stream = context.stream(context.network().populations().get(population).name(), "round");
    one = arithmetic.word(1, Decay.BITS);
    sloped = new boolean[activity.order().size()];
    slopeCounts = new int[sloped.length];
  }

  /** Returns a population's rule, or null if no vector reaches it. */
  static @Nullable VectorRule of(int population, Dendrites dendrites, BuildContext context) {
    return context.broadcaster().inUse() && new FeedbackPlan(context.network()).hears(population)
        ? new VectorRule(population, dendrites, context)
        : null;
  }

  void setSlope(int neuron, boolean isOne) {
    sloped[neuron] = isOne;
  }

  /** Takes in a step, and changes the weights if a vector arrived in it. */
  void learn(long step, boolean endsSample, double rate) {
    steps = Math.min(steps + 1, VectorState.COUNTER.max());
    dendrites.followInputs(step);
    if (usesCounters) {
      countSlopes();
    } else {
      track(step);
    }
    long[] signals = errors.signals(population);
    if (signals != null) {
      changeWeights(step, signals, rate);
    }
    if (endsSample && learning.rule() == LearningSettings.Rule.BATCH) {
      dendrites.endBatchSample();
    }
  }

  private void countSlopes() {
    int[] updates = activity.work(LearningOperation.TRACE_UPDATE);
    for (int neuron = 0; neuron < sloped.length; neuron++) {
      int slope = sloped[neuron] ? 1 : 0;
      slopeCounts[neuron] += slope;
      updates[neuron] += slope;
    }
  }

  /**
   * An eligibility is a moving average under the online rule, and the sample's mean under batch.
   */
  private void track(long step) {
    long share =
        learning.rule() == LearningSettings.Rule.BATCH
            ? arithmetic.divide(one, Math.min(steps, Decay.ONE))
            : arithmetic.subtract(one, arithmetic.word(learning.kappa(), Decay.BITS));
    long keep = arithmetic.subtract(one, share);
    long factor = arithmetic.rescale(share, Decay.BITS - GlmFormats.ERROR_FRACTION);
    for (int i = 0; i < dendrites.plastic.size(); i++) {
      SynapseBank bank = dendrites.plastic.get(i);
      bank.inputs().scale(one, Decay.BITS);
      for (int neuron = 0; neuron < sloped.length; neuron++) {
        bank.trackInputs(neuron, step, keep, sloped[neuron] ? factor : 0);
      }
    }
    for (int neuron = 0; neuron < sloped.length; neuron++) {
      dendrites.countForEachWeight(neuron, LearningOperation.ELIGIBILITY_UPDATE);
    }
  }

  /** A neuron whose signal or mean slope is 0 skips its weights, and pays nothing for them. */
  private void changeWeights(long step, long[] signals, double rate) {
    Arrays.fill(activity.work(LearningOperation.FEEDBACK_PRODUCT), errors.length());
    for (int i = 0; usesCounters && i < dendrites.plastic.size(); i++) {
      dendrites.plastic.get(i).inputs().average(steps);
    }
    long key = RandomWords.key(stream, step);
    for (int neuron = 0; neuron < signals.length; neuron++) {
      long signal = signals[neuron];
      if (usesCounters) {
        signal =
            arithmetic.divide(
                arithmetic.multiply(signal, arithmetic.word(slopeCounts[neuron], 0), 0), steps);
      }
      dendrites.changeWeights(neuron, step, rate, signal, RandomWords.word(key, neuron));
    }
    if (usesCounters) {
      clear();
      for (int i = 0; i < dendrites.plastic.size(); i++) {
        dendrites.plastic.get(i).inputs().clearCounters();
      }
    }
  }

  void clear() {
    steps = 0;
    Arrays.fill(slopeCounts, 0);
  }

  void state(StateCodec codec) {
    steps = (int) codec.value(steps);
    codec.ints(slopeCounts);
  }
}
