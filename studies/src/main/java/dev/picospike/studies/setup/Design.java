package dev.picospike.studies.setup;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.formats.values.ValueArray;
import java.util.List;

/** A network on a chip, and how to simulate it. */
public record Design(NetworkRequest network, Chip chip, MachineOptions options) {
  /**
   * Returns this design with an input that can carry some arrays' values, unless the user has
   * chosen its bits.
   */
  public Design taking(List<ValueArray> arrays) {
    Integer bits = ValueArray.fractionBits(arrays);
    return bits == null || network.changes().fractionBits() != null
        ? this
        : new Design(
            new NetworkRequest(
                network.file(),
                network.nir(),
                network.changes().withFractionBits(bits),
                network.mapping()),
            chip,
            options);
  }
}
