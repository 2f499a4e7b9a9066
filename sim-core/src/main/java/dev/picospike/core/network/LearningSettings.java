package dev.picospike.core.network;

import java.util.List;

/**
 * How the network as a whole learns: the rule of its probabilistic neurons, what the broadcaster
 * carries, and when learning is on.
 *
 * @param hiddenRate the rate of neurons that the learning signal modulates
 * @param kappa the memory of eligibility traces and of the signal, under the online rule
 * @param baseline the memory of the moving average that is taken from the signal, or 0 for none
 * @param sparsityWeight how strongly hidden neurons are drawn to sparsityRate
 * @param sampleSteps the length of a sample, or 0 where the caller ends samples
 * @param minibatch samples between changes to the weights, under the batch rule
 * @param windows when learning is on; always, if empty
 * @param vector how hidden neurons use a vector signal
 */
public record LearningSettings(
    Rule rule,
    Signal signal,
    double rate,
    double hiddenRate,
    double kappa,
    double baseline,
    double sparsityWeight,
    double sparsityRate,
    int sampleSteps,
    int minibatch,
    List<Window> windows,
    Vector vector) {
  public static final LearningSettings NONE =
      new LearningSettings(
          Rule.NONE, Signal.REWARD, 0, 0, 0, 0, 0, 0.5, 0, 1, List.of(), Vector.DEFAULT);

  /** Settings with the default for a vector signal. */
  public LearningSettings(
      Rule rule,
      Signal signal,
      double rate,
      double hiddenRate,
      double kappa,
      double baseline,
      double sparsityWeight,
      double sparsityRate,
      int sampleSteps,
      int minibatch,
      List<Window> windows) {
    this(
        rule,
        signal,
        rate,
        hiddenRate,
        kappa,
        baseline,
        sparsityWeight,
        sparsityRate,
        sampleSteps,
        minibatch,
        windows,
        Vector.DEFAULT);
  }

  /** When probabilistic neurons change their weights. */
  public enum Rule {
    NONE,
    ONLINE,
    BATCH
  }

  /** What the broadcaster carries. */
  public enum Signal {
    LIKELIHOOD,
    REWARD,
    /** The error of each output. */
    VECTOR
  }

  /** The weights by which a hidden neuron sums the errors of a vector signal. */
  public enum Feedback {
    /** Copies of its own weights to the outputs. */
    SYMMETRIC,
    /** The signs of those weights. */
    SIGN,
    /** Fixed at -1 or 1, by the seed. */
    RANDOM
  }

  /** How a hidden weight remembers its part in the outputs until a vector arrives. */
  public enum Eligibility {
    /** By a counter for each axon and one for each neuron, which forget the order of events. */
    COUNTERS,
    /** By a trace for each weight. */
    TRACES
  }

  /** The settings that only a vector signal has. */
  public record Vector(Feedback feedback, Eligibility eligibility) {
    public static final Vector DEFAULT = new Vector(Feedback.SYMMETRIC, Eligibility.COUNTERS);
  }

  /** The steps from one up to, but not including, another. */
  public record Window(long from, long to) {}

  public boolean isOn(long step) {
    for (int i = 0; i < windows.size(); i++) {
      if (step >= windows.get(i).from() && step < windows.get(i).to()) {
        return true;
      }
    }
    return windows.isEmpty();
  }
}
