package dev.picospike;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.studies.options.ChipOptions;
import java.util.List;

/** A chip: its layout, limits, arithmetic and prices. It is immutable. */
public final class Chip {
  final dev.picospike.core.chip.Chip spec;
  final List<String> warnings;
  final Given given;

  Chip(dev.picospike.core.chip.Chip spec, List<String> warnings, Given given) {
    this.given = given;
    this.warnings = warnings;
    this.spec = spec;
  }

  /**
   * Returns this chip with one key changed, as {@code --set} does.
   *
   * @throws IllegalArgumentException for an unknown key or a value out of range
   */
  public Chip with(String key, String value) {
    return new Chip(
        spec.with(key, value, Origin.NONE),
        warnings,
        given.adding(ChipOptions.SET.name(), key + "=" + value));
  }

  /** Returns this chip with one number changed. */
  public Chip with(String key, double value) {
    return with(key, Numbers.plain(value));
  }

  public String name() {
    return spec.name();
  }
}
