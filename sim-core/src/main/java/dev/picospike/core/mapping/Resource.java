package dev.picospike.core.mapping;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.chip.ChipKey;
import dev.picospike.core.chip.ChipKeys;
import dev.picospike.core.chip.ChipSpec;

/** What a core has a limited amount of. */
public enum Resource {
  NEURONS("neurons", ChipKeys.CORE_NEURONS),
  SYNAPSE_MEMORY("bytes of synapse memory", ChipKeys.CORE_SYNAPSE_BYTES),
  AXONS_IN("axons in", ChipKeys.CORE_AXONS_IN),
  AXONS_OUT("axons out", ChipKeys.CORE_AXONS_OUT);

  private final String unit;
  private final String key;

  Resource(String unit, ChipKey<Long> key) {
    this.unit = unit;
    this.key = key.name();
  }

  public String unit() {
    return unit;
  }

  public String key() {
    return key;
  }

  public long limit(ChipSpec chip) {
    return (Long) chip.get(requireNonNull(ChipKeys.find(key)));
  }
}
