package dev.picospike.core.signal;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Limits;
import dev.picospike.core.StateCodec;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.fixedpoint.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The vector learning signal. It averages each output's error over a period, rounds it to the
 * chip's word, and gives each hidden neuron the sum of the errors times its feedback weights.
 * Errors and sums are words with {@link Broadcaster#FRACTION_BITS}.
 */
public final class ErrorVector {
  private static final int FRACTION_BITS = Broadcaster.FRACTION_BITS;

  private final FeedbackPlan plan;
  private final Arithmetic arithmetic;
  private final long stream;
  private final int bits;

  /** For each population of outputs, the place of its first error in the vector. */
  private final int[] firstOutput;

  private final int[] outputPopulations;
  private final @Nullable ForwardWeights[] forwardWeights;
  private final List<Listener> listeners = new ArrayList<>();

  /** For each output, its errors of this period: their sum and their number. */
  private final long[] sums;

  private final int[] counts;
  private final long[] errors;
  private boolean reported;

  /** The slot of the vector that arrived in this step, or -1. */
  private int arrived = -1;

  /** The weights into a population of outputs, which symmetric and sign feedback copy. */
  public interface ForwardWeights {
    /**
     * Adds each output's error, times the weight from a source neuron to it, to that neuron's sum.
     *
     * @param first the place in errors of this population's first output
     */
    void weigh(int sourcePopulation, boolean signOnly, long[] errors, int first, long[] sums);
  }

  /**
   * A population that learns from the vector.
   *
   * @param randomKey gives the signs of random feedback weights
   * @param signals by slot and neuron: the weighted sum of each vector that is under way
   */
  private record Listener(
      int population, LearningSettings.Feedback feedback, long randomKey, long[][] signals) {}

  /** A slot holds one vector on its way, so a stale signal needs several. */
  ErrorVector(NetworkSpec network, int bits, int slots, Arithmetic arithmetic, long seed) {
    this.arithmetic = arithmetic;
    this.bits = bits;
    plan = new FeedbackPlan(network);
    stream = RandomWords.stream(seed, "broadcast");
    outputPopulations = plan.outputPopulations();
    firstOutput = new int[network.populations().size()];
    forwardWeights = new ForwardWeights[firstOutput.length];
    int outputs = 0;
    for (int population : outputPopulations) {
      firstOutput[population] = outputs;
      outputs += plan.size(population);
    }
    sums = new long[outputs];
    counts = new int[outputs];
    errors = new long[outputs];
    for (int population = 0; population < firstOutput.length; population++) {
      if (plan.hears(population)) {
        Limits.requireHeap(
            (long) slots * plan.size(population) * Long.BYTES,
            "so stale a signal",
            network.origin());
        long key =
            RandomWords.stream(
                RandomWords.stream(seed, "feedback"), network.populations().get(population).name());
        listeners.add(
            new Listener(
                population,
                plan.feedback(population),
                key,
                new long[slots][plan.size(population)]));
      }
    }
  }

  /** Names the weights into a population of outputs. */
  public void setForwardWeights(int population, ForwardWeights weights) {
    forwardWeights[population] = weights;
  }

  /** Adds an output's error of this step, from -1 to 1. */
  public void report(int population, int neuron, long error) {
    int output = firstOutput[population] + neuron;
    sums[output] = arithmetic.add(sums[output], error);
    counts[output]++;
    reported = true;
  }

  /** Returns the number of errors in the vector. */
  public int length() {
    return errors.length;
  }

  /** Returns each neuron's learning signal, if a vector arrived in this step. */
  public long @Nullable [] signals(int population) {
    for (int i = 0; arrived >= 0 && i < listeners.size(); i++) {
      if (listeners.get(i).population() == population) {
        return listeners.get(i).signals()[arrived];
      }
    }
    return null;
  }

  boolean hasReports() {
    return reported;
  }

  void setArrived(int slot) {
    arrived = slot;
  }

  /**
   * Ends a period, and puts its vector in a slot. Copied weights travel with the errors, so the
   * sums use the forward weights as they are now, before the outputs learn from these errors.
   *
   * @return the mean size of the errors as they are sent
   */
  long close(long step, int slot) {
    long key = RandomWords.key(stream, step);
    long total = 0;
    for (int output = 0; output < errors.length; output++) {
      long mean = arithmetic.divide(sums[output], Math.max(1, counts[output]));
      errors[output] =
          arithmetic == Arithmetic.FIXED ? quantise(mean, RandomWords.word(key, output)) : mean;
      total = addSigned(total, errors[output], arithmetic.sign(errors[output]) < 0);
    }
    Arrays.fill(sums, 0);
    Arrays.fill(counts, 0);
    reported = false;
    for (int i = 0; i < listeners.size(); i++) {
      weigh(listeners.get(i), listeners.get(i).signals()[slot]);
    }
    return arithmetic.divide(total, Math.max(1, errors.length));
  }

  /** A word's levels are spread evenly from -1 to 1, where every error lies, so none saturates. */
  private long quantise(long error, int randomWord) {
    if (bits == 1) {
      return (long) Long.signum(error) << FRACTION_BITS;
    }
    long levels = (1L << (bits - 1)) - 1;
    if (levels >= 1L << FRACTION_BITS) {
      return error;
    }
    return (Rounding.STOCHASTIC.shiftRight(error * levels, FRACTION_BITS, randomWord)
            << FRACTION_BITS)
        / levels;
  }

  private void weigh(Listener listener, long[] signals) {
    Arrays.fill(signals, 0);
    if (listener.feedback() != LearningSettings.Feedback.RANDOM) {
      boolean signOnly = listener.feedback() == LearningSettings.Feedback.SIGN;
      for (int population : outputPopulations) {
        requireNonNull(forwardWeights[population])
            .weigh(listener.population(), signOnly, errors, firstOutput[population], signals);
      }
      return;
    }
    for (int neuron = 0; neuron < signals.length; neuron++) {
      for (int output = 0; output < errors.length; output++) {
        boolean negative =
            RandomWords.word(listener.randomKey(), neuron * errors.length + output) < 0;
        signals[neuron] = addSigned(signals[neuron], errors[output], negative);
      }
    }
  }

  private long addSigned(long sum, long word, boolean negative) {
    return negative ? arithmetic.subtract(sum, word) : arithmetic.add(sum, word);
  }

  void state(StateCodec codec) {
    codec.longs(sums);
    codec.ints(counts);
    reported = codec.flag(reported);
    listeners.forEach(listener -> Arrays.stream(listener.signals()).forEach(codec::longs));
  }
}
