package dev.picospike.core.chip;

import dev.picospike.core.arithmetic.SpikeValues;

/**
 * The links between routers.
 *
 * @param widthBits the size of a flit
 * @param flitCycles from one flit to the next on a link
 * @param chipFlitCycles the same, between chips
 * @param provenance of these figures and of the routers
 */
public record Links(
    int widthBits, int messageBits, int flitCycles, int chipFlitCycles, Provenance provenance) {
  public int flitsPerMessage() {
    return (messageBits - 1) / widthBits + 1;
  }

  /**
   * Returns these links as a population's spikes use them. A graded spike's message also holds its
   * value.
   */
  public Links forSpikes(boolean graded) {
    return graded
        ? new Links(
            widthBits, messageBits + SpikeValues.BITS, flitCycles, chipFlitCycles, provenance)
        : this;
  }
}
