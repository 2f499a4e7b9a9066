package dev.picospike.core.cost;

import dev.picospike.core.Names;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Picks the named unit that prices a neuron or its synapses, on a chip that names its units. */
final class UnitChooser {
  private final List<String> units;
  private final String fallback;
  private final String kind;
  private final String chipName;

  private UnitChooser(List<String> units, String fallback, String kind, Chip chip) {
    this.units = units;
    this.fallback = fallback;
    this.kind = kind;
    chipName = chip.name();
  }

  static UnitChooser somas(Chip chip, NeuronModel model) {
    Map<String, String> models = chip.units().somaModels();
    String fallback =
        models.keySet().stream()
            .min(
                Comparator.comparing(
                    unit -> models.getOrDefault(unit, "").endsWith("input") != model.isInput()))
            .orElse("");
    return new UnitChooser(List.copyOf(models.keySet()), fallback, "soma", chip);
  }

  static UnitChooser synapses(Chip chip) {
    return new UnitChooser(
        chip.units().synapses(),
        chip.units().synapses().stream().findFirst().orElse(""),
        "synapse",
        chip);
  }

  String choose(String named, Population population) {
    if (named.isEmpty() || units.isEmpty()) {
      return fallback;
    }
    if (!units.contains(named)) {
      throw population
          .origin()
          .error(
              "'"
                  + population.name()
                  + "' asks for the "
                  + kind
                  + " unit "
                  + Names.quote(named)
                  + ", which chip '"
                  + chipName
                  + "' lacks.",
              Names.suggest(named, units));
    }
    return named;
  }
}
