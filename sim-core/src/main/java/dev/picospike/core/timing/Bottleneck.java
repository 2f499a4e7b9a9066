package dev.picospike.core.timing;

/** What can set the length of a step. */
public enum Bottleneck {
  /** No work was done, so only the barrier took time. */
  BARRIER,
  /** A core's neurons and the messages that they send. */
  NEURONS,
  /** A core's incoming messages and their synapses. */
  SYNAPSES,
  LEARNING,
  BROADCAST,
  LINK
}
