package dev.picospike.core.cost;

/** The part of a core that an operation keeps busy. */
public enum Stage {
  /** Work that comes before the first neuron can fire. */
  PREPARE,
  SEND,
  RECEIVE,
  /** Follows once every spike has arrived. */
  LEARN,
  /** Keeps no core busy. */
  NONE
}
