package dev.picospike.core.chip;

/** Where the broadcaster sits, and how it reaches the cores. Its word is in {@link ChipWords}. */
public record BroadcastUnit(BroadcastWiring wiring, int tile) {}
