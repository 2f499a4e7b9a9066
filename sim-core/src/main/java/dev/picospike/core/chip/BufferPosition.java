package dev.picospike.core.chip;

/**
 * Where a core holds its input from one step to the next. The units before the buffer work once for
 * each synaptic event, and those after it once for each neuron and step. A unit that holds the
 * buffer does both.
 */
public enum BufferPosition {
  BEFORE_DENDRITE,
  INSIDE_DENDRITE,
  BEFORE_SOMA,
  INSIDE_SOMA,
  BEFORE_AXON;

  public boolean runsDendriteEachEvent() {
    return this != BEFORE_DENDRITE;
  }

  public boolean runsDendriteEachStep() {
    return this == BEFORE_DENDRITE || this == INSIDE_DENDRITE;
  }

  public boolean runsSomaEachEvent() {
    return this == INSIDE_SOMA || this == BEFORE_AXON;
  }

  public boolean runsSomaEachStep() {
    return this != BEFORE_AXON;
  }
}
