package dev.picospike.core.chip;

import dev.picospike.core.Origin;

/**
 * One setting of a chip.
 *
 * @param meaning a few words, for the printed chip file
 */
public record ChipKey<T>(String name, String meaning, Parser<T> parser) {
  /** Turns a setting's text into its value, or refuses it. */
  public interface Parser<T> {
    T parse(String text, String name, Origin origin);
  }

  /** Returns whether the key can change what the chip computes, and not only what that costs. */
  public boolean changesBehaviour() {
    boolean note = name.endsWith(".source") || name.endsWith(".provenance");
    // The model that a group gets is compared by itself, and wiring changes only costs.
    boolean apart =
        name.equals("neuron.model")
            || name.equals("broadcast.wiring")
            || name.equals("broadcast.tile");
    return !note
        && !apart
        && (name.startsWith("neuron.")
            || name.startsWith("learning.")
            || name.startsWith("broadcast."));
  }
}
