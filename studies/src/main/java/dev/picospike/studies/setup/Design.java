package dev.picospike.studies.setup;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.machine.MachineOptions;

/** A network on a chip, and how to simulate it. */
public record Design(NetworkRequest network, Chip chip, MachineOptions options) {}
