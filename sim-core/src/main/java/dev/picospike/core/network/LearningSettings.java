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
    List<Window> windows) {
  public static final LearningSettings NONE =
      new LearningSettings(Rule.NONE, Signal.REWARD, 0, 0, 0, 0, 0, 0.5, 0, 1, List.of());

  /** When probabilistic neurons change their weights. */
  public enum Rule {
    NONE,
    ONLINE,
    BATCH
  }

  /** What the broadcaster carries. */
  public enum Signal {
    LIKELIHOOD,
    REWARD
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
