package dev.picospike.formats.nir;

import org.jspecify.annotations.Nullable;

/**
 * What a NIR file does not say.
 *
 * @param timeStep in the graph's own unit; null to choose one
 * @param reset null for the default, to the reset value
 */
public record NirOptions(@Nullable Double timeStep, @Nullable Reset reset) {
  public static final NirOptions NONE = new NirOptions(null, null);

  /** What a spike does to the voltage. */
  public enum Reset {
    ZERO,
    SUBTRACT
  }
}
