package dev.picospike.core.chip;

import java.util.List;
import java.util.Map;

/**
 * The units of a core that have names and prices of their own, as in a SANA-FE architecture. Most
 * chips name none.
 *
 * @param somaModels the model of each soma unit, in the order of the chip file
 * @param defaultModel the model of an imported group where no soma unit is named
 */
public record NamedUnits(
    Map<String, String> somaModels, List<String> synapses, String defaultModel) {
  /** The model of an input unit of which a core has only one. */
  public static final String SHARED_INPUT = "shared input";
}
