package dev.picospike.core.chip;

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
}
