package dev.picospike.core.model;

/** A population that can be clamped to a target, and judged against it. */
public interface VisibleGroup extends LearningGroup {
  void setClamped(boolean clamped);

  /** Returns whether the last step had a target to be judged against, if it is clamped. */
  default boolean hasTarget() {
    return true;
  }

  /** Returns the logarithm of the probability of a neuron's last output. */
  double logLikelihood(int neuron);

  /** Returns a neuron's probability of firing in the last step. */
  double probability(int neuron);

  /** Returns the argument of a neuron's sigmoid in the last step. */
  double logOdds(int neuron);

  /** Returns whether a neuron's likelier output was the one it gave. */
  boolean wasLikelier(int neuron);

  /** Returns whether a neuron's own draw fired, whatever it was clamped to. */
  boolean drew(int neuron);
}
