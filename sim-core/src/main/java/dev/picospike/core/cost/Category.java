package dev.picospike.core.cost;

/** The parts of dynamic energy. */
public enum Category {
  NEURON,
  SYNAPSE,
  NETWORK,
  LEARNING,
  BROADCAST
}
