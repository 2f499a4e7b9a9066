package dev.picospike.formats.layers;

import dev.picospike.core.cost.Counter;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.network.NetworkSpec;
import java.util.List;

/** The warning for a run in which nothing fired, whose figures say nothing of the network. */
public final class Silence {
  private Silence() {}

  /** Returns the warning, or none if some neuron fired or none could have. */
  public static List<String> warnings(NetworkSpec network, long steps, long spikes) {
    boolean couldFire =
        network.populations().stream()
            .anyMatch(
                population -> !population.model().isInput() && UserLayers.canFire(population));
    return spikes == 0 && steps > 0 && couldFire
        ? List.of(
            "no neuron fired. Check the input, and whether the weights can reach the thresholds.")
        : List.of();
  }

  public static List<String> warnings(NetworkSpec network, Costs costs) {
    return warnings(network, costs.steps(), costs.count(Counter.SPIKES));
  }
}
