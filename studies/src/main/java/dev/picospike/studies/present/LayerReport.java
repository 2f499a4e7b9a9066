package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.core.cost.Category;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.cost.Tally;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.text.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Dynamic energy by layer. A layer is a population. It pays for its neurons, for the synapses that
 * enter it, and for the hops of the spikes that it sends.
 */
final class LayerReport {
  /** What the broadcaster's costs stand under, since they belong to no population. */
  static final String LEARNING_SIGNAL = "(learning signal)";

  private static final int MOST_SHOWN = 12;

  private LayerReport() {}

  private record Layer(String name, int neurons, Tally tally) {
    double picojoules() {
      return tally.energyPicojoules();
    }
  }

  /**
   * Adds the layers to a summary, and returns them as text.
   *
   * @param tallies by population, and then the broadcaster's
   * @param samples what the text divides each energy by
   */
  static String addTo(
      Node.Mapping summary, NetworkSpec network, List<Tally> tallies, long samples) {
    List<Layer> layers = new ArrayList<>();
    network
        .populations()
        .forEach(
            population ->
                layers.add(
                    new Layer(population.name(), population.size(), tallies.get(layers.size()))));
    Tally signal = tallies.get(layers.size());
    if (!signal.items().isEmpty()) {
      layers.add(new Layer(LEARNING_SIGNAL, 0, signal));
    }
    summary.put("layers", Node.list(layers.stream().map(LayerReport::node)));
    return text(layers.stream().filter(layer -> layer.picojoules() > 0).toList(), samples);
  }

  private static Node node(Layer layer) {
    Node.Mapping energy = new Node.Mapping().put("total", layer.picojoules());
    for (Category category : Category.values()) {
      energy.put(Names.field(category), layer.tally().energyPicojoules(category));
    }
    return new Node.Mapping()
        .put("name", layer.name())
        .put("neurons", layer.neurons())
        .put(
            "spikes",
            layer.tally().count(Counter.SPIKES) + layer.tally().count(Counter.INPUT_SPIKES))
        .put("energy_pj", energy);
  }

  private static String text(List<Layer> layers, long samples) {
    if (layers.size() < 2) {
      return "";
    }
    double total = layers.stream().mapToDouble(Layer::picojoules).sum();
    List<Category> categories =
        Arrays.stream(Category.values())
            .filter(
                category ->
                    layers.stream().anyMatch(layer -> layer.tally().energyPicojoules(category) > 0))
            .toList();
    TextTable table =
        new TextTable("l" + "r".repeat(categories.size() + 2))
            .row(
                "layer",
                Stream.concat(Stream.of("energy", "share"), categories.stream().map(Names::of)));
    layers.stream()
        .sorted(Comparator.comparingDouble(layer -> -layer.picojoules()))
        .limit(MOST_SHOWN)
        .forEach(
            layer ->
                table.row(
                    layer.name(),
                    Stream.concat(
                        Stream.of(
                            TextTable.energy(layer.picojoules() / (double) samples),
                            TextTable.percent(layer.picojoules() / total)),
                        categories.stream()
                            .map(layer.tally()::energyPicojoules)
                            .map(picojoules -> TextTable.energy(picojoules / (double) samples)))));
    return "\nDynamic energy by layer"
        + (layers.size() > MOST_SHOWN
            ? ", for the costliest " + MOST_SHOWN + " of " + Names.count(layers.size())
            : "")
        + ":\n"
        + table;
  }
}
