package dev.picospike.core.chip;

/** What a key of a chip can change. Replay, resume, sweeps and warnings all go by this. */
public enum Effect {
  /** Which spikes are fired and what is learned. */
  BEHAVIOUR,
  /** Which core holds each neuron, and so the way that each spike takes. */
  PLACEMENT,
  /** Energy, time or area. */
  COST,
  /** The size of a part, and so the area, and with physical scaling the prices and static power. */
  PARTS
}
