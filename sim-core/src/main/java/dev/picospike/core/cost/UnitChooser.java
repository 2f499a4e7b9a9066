package dev.picospike.core.cost;

import dev.picospike.core.Names;
import dev.picospike.core.chip.NamedUnits;
import dev.picospike.core.network.Population;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;

/**
 * Picks the named units that price a neuron or its synapses, on a core that names its units. A unit
 * that takes no part is left as "", so that neurons which pay the same share their counters.
 *
 * @param place words for the core, in an error
 */
record UnitChooser(Population population, NamedUnits units, String place) {
  /** Returns the units that work for a neuron in each step. */
  Footprints.Units ofStep(int neuron) {
    String dendrite = dendrite(neuron);
    return new Footprints.Units(
        "", units.buffer().runsDendriteEachStep() ? dendrite : "", soma(neuron));
  }

  /** Returns the units that work for each synaptic event into a neuron. */
  Footprints.Units ofEvent(int neuron) {
    return new Footprints.Units(
        choose("synapse", population.synapseUnits().get(neuron), units.synapses()),
        units.buffer().runsDendriteEachEvent() ? dendrite(neuron) : "",
        units.buffer().runsSomaEachEvent() ? soma(neuron) : "");
  }

  /** Returns the first unit of each kind. */
  Footprints.Units defaults() {
    return new Footprints.Units(
        choose("synapse", "", units.synapses()),
        choose("dendrite", "", units.dendriteModels().keySet()),
        choose("soma", "", units.somaModels().keySet()));
  }

  private String dendrite(int neuron) {
    return choose(
        "dendrite", population.dendriteUnits().get(neuron), units.dendriteModels().keySet());
  }

  private String soma(int neuron) {
    Map<String, String> models = units.somaModels();
    String named = population.somaUnits().get(neuron);
    return named.isEmpty()
        ? models.keySet().stream()
            .min(
                Comparator.comparing(
                    unit ->
                        models.getOrDefault(unit, "").endsWith("input")
                            != population.model().isInput()))
            .orElse("")
        : choose("soma", named, models.keySet());
  }

  private String choose(String kind, String named, Collection<String> known) {
    if (named.isEmpty() || known.isEmpty()) {
      return known.stream().findFirst().orElse("");
    }
    if (!known.contains(named)) {
      throw population
          .origin()
          .error(
              "'"
                  + population.name()
                  + "' asks for the "
                  + kind
                  + " unit "
                  + Names.quote(named)
                  + ", which "
                  + place
                  + " lacks.",
              Names.suggest(named, known));
    }
    return named;
  }
}
