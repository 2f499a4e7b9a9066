package dev.picospike.core.mapping;

import dev.picospike.core.chip.CoreKind;

/** What a core has a limited amount of. */
public enum Resource {
  NEURONS("neurons", "neurons"),
  SYNAPSE_MEMORY("bytes of synapse memory", "synapse_bytes"),
  AXONS_IN("axons in", "axons_in"),
  AXONS_OUT("axons out", "axons_out");

  private final String unit;
  private final String field;

  Resource(String unit, String field) {
    this.unit = unit;
    this.field = field;
  }

  public String unit() {
    return unit;
  }

  /** Returns the setting that a user would raise to get more of it. */
  public String settingName(CoreKind kind) {
    return kind.settingName(field);
  }

  public long limit(CoreKind kind) {
    return switch (this) {
      case NEURONS -> kind.neurons();
      case SYNAPSE_MEMORY -> kind.synapseMemory().bytes();
      case AXONS_IN -> kind.axons().in();
      case AXONS_OUT -> kind.axons().out();
    };
  }
}
