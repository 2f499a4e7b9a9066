package dev.picospike.core.model;

/** A population that can be clamped to a target, and judged against it. */
public interface VisibleGroup extends NeuronGroup {
  void setClamped(boolean clamped);

  /** Halves the learning rate so many times, as a schedule does. */
  void setRateHalvings(int halvings);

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
