package dev.picospike.core.glm;

import dev.picospike.core.activity.LearningOperation;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.VisibleGroup;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.signal.Broadcaster;
import dev.picospike.fixedpoint.RandomWords;
import java.util.Arrays;

/**
 * A population of {@link ReadoutModel} outputs. A step is <em>taught</em> if a target spike names
 * one of them. Only then do they have errors, learn from them, and report them.
 */
final class ReadoutGroup extends LeakyGroup implements VisibleGroup {
  private static final int GAIN_BITS = 24;

  private final ReadoutModel model;
  private final int index;
  private final Broadcaster broadcaster;
  private final Sigmoid sigmoid;
  private final long gain;
  private final long one;
  private final long stream;
  private final boolean isSoftmax;

  /** The targets of the next step, and those of this one. */
  private final boolean[] fed;

  private final boolean[] targets;
  private final long[] probabilities;
  private int targetCount;
  private boolean clamped;

  /** Whether the probabilities are those of the potentials as they are now. */
  private boolean activated;

  ReadoutGroup(ReadoutModel model, int index, BuildContext context) {
    super(model, model.biases(), index, context);
    this.model = model;
    this.index = index;
    broadcaster = context.broadcaster();
    sigmoid = new Sigmoid(1, dendrites.formats, context);
    gain = arithmetic.word(model.gain(), GAIN_BITS);
    one = sigmoid.word(1);
    stream = context.stream(context.network().populations().get(index).name(), "round");
    isSoftmax = model.activation() == ReadoutModel.Activation.SOFTMAX;
    fed = new boolean[potentials.size()];
    targets = new boolean[fed.length];
    probabilities = new long[fed.length];
  }

  @Override
  public void update(long step, boolean learns) {
    begin(step);
    activated = false;
    targetCount = 0;
    for (int neuron = 0; neuron < fed.length; neuron++) {
      integrate(
          neuron, arithmetic.multiply(dendrites.fit(dendrites.input(neuron)), gain, GAIN_BITS));
      targets[neuron] = clamped && fed[neuron];
      fed[neuron] = false;
      if (targets[neuron]) {
        targetCount++;
        activity.work(LearningOperation.TARGET_SPIKE)[neuron]++;
      }
    }
    if (learns && hasTarget() && learning.rule() != LearningSettings.Rule.NONE) {
      // A softmax takes a second operation for its division.
      Arrays.fill(activity.work(LearningOperation.SIGMOID), isSoftmax ? 2 : 1);

      for (int neuron = 0; broadcaster.inUse() && neuron < fed.length; neuron++) {
        broadcaster.errors().report(index, neuron, error(neuron));
      }
    }
  }

  private long argument(int neuron) {
    return sigmoid.argument(potentials.get(neuron));
  }

  /** Returns target - probability. Several targets of a softmax share its probability of 1. */
  private long error(int neuron) {
    activate();
    long target = !targets[neuron] ? 0 : isSoftmax ? arithmetic.divide(one, targetCount) : one;
    return arithmetic.subtract(target, probabilities[neuron]);
  }

  private void activate() {
    if (activated) {
      return;
    }
    activated = true;
    if (!isSoftmax) {
      for (int neuron = 0; neuron < probabilities.length; neuron++) {
        probabilities[neuron] = sigmoid.probability(argument(neuron));
      }
      return;
    }
    long largest = argument(leader());
    long sum = 0;
    for (int neuron = 0; neuron < probabilities.length; neuron++) {
      // The sigmoid's table gives the exponential too: exp(x) = sigmoid(x) / (1 - sigmoid(x)).
      long chance = sigmoid.probability(arithmetic.subtract(argument(neuron), largest));
      probabilities[neuron] =
          arithmetic.ratio(chance, arithmetic.subtract(one, chance), Sigmoid.FRACTION);
      sum = arithmetic.add(sum, probabilities[neuron]);
    }
    for (int neuron = 0; neuron < probabilities.length; neuron++) {
      probabilities[neuron] = arithmetic.ratio(probabilities[neuron], sum, Sigmoid.FRACTION);
    }
  }

  /** Returns the output with the highest potential, the first where they tie. */
  private int leader() {
    int leader = 0;
    for (int neuron = 1; neuron < fed.length; neuron++) {
      leader = arithmetic.isAbove(potentials.get(neuron), potentials.get(leader)) ? neuron : leader;
    }
    return leader;
  }

  @Override
  public void learn(long step, boolean endsSample) {
    if (!clamped || learning.rule() == LearningSettings.Rule.NONE) {
      return;
    }
    dendrites.followInputs(step);
    if (hasTarget()) {
      for (int i = 0; i < dendrites.plastic.size(); i++) {
        dendrites.plastic.get(i).inputs().scale(gain, GAIN_BITS);
      }
      long key = RandomWords.key(stream, step);
      for (int neuron = 0; neuron < fed.length; neuron++) {
        dendrites.changeWeights(
            neuron, step, scheduled(learning.rate()), error(neuron), RandomWords.word(key, neuron));
      }
    }
    if (endsSample && learning.rule() == LearningSettings.Rule.BATCH) {
      dendrites.endBatchSample();
    }
  }

  @Override
  public NeuronModel learned(NeuronModel described) {
    return new ReadoutModel(
        dendrites.learnedBiases(), model.keep(), model.gain(), model.activation(), model.plastic());
  }

  @Override
  public void feed(int neuron) {
    fed[neuron] = true;
  }

  @Override
  public void setClamped(boolean clamped) {
    this.clamped = clamped;
  }

  @Override
  public boolean hasTarget() {
    return targetCount > 0;
  }

  @Override
  public double logOdds(int neuron) {
    return sigmoid.value(argument(neuron));
  }

  @Override
  public double probability(int neuron) {
    activate();
    return sigmoid.value(probabilities[neuron]);
  }

  /**
   * The chip never takes the logarithm of a softmax, so the host works it out from the potentials.
   */
  @Override
  public double logLikelihood(int neuron) {
    if (!isSoftmax) {
      return sigmoid.value(sigmoid.logProbability(argument(neuron), targets[neuron]));
    }
    if (!targets[neuron]) {
      return 0;
    }
    double largest = logOdds(leader());
    double sum = 0;
    for (int other = 0; other < fed.length; other++) {
      sum += StrictMath.exp(logOdds(other) - largest);
    }
    return (logOdds(neuron) - largest - StrictMath.log(sum)) / targetCount;
  }

  /** A softmax gives one answer, so all its outputs are right or wrong together. */
  @Override
  public boolean wasLikelier(int neuron) {
    return isSoftmax ? targets[leader()] : (voltage(neuron) > 0) == targets[neuron];
  }

  @Override
  public boolean drew(int neuron) {
    return false;
  }
}
