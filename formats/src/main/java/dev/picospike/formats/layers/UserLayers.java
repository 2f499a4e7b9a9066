package dev.picospike.formats.layers;

import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.SynapseModel;
import dev.picospike.loihi.LifModel;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A network's layers as its author wrote them, however they are folded and stored on the chip.
 *
 * @param weighted the matrices and convolutions; a pooling has no weights, and is not one
 * @param firing the populations whose neurons can fire
 * @param stateful the populations that are neurons, so no input and no readout of our own making
 * @param imported whether the network's projections were made from these layers, and may differ
 */
public record UserLayers(
    List<Weighted> weighted, Set<String> firing, Set<String> stateful, boolean imported) {
  /**
   * A matrix or a convolution.
   *
   * @param effectiveFanOut by input, the products that it has with weights that are not 0
   * @param denseOperations in one step, if every input met every weight that it is wired to
   */
  public record Weighted(
      Signal input, int[] effectiveFanOut, long denseOperations, long weights, long zeros) {
    public static Weighted of(Signal input, LinearMap function, double[] weights) {
      LinearMap.Wired wired = function.wire(0);
      return new Weighted(
          input,
          fanOut(wired.connectivity(), index -> wired.weights()[index] != 0),
          wired.connectivity().synapses(),
          weights.length,
          Arrays.stream(weights).filter(weight -> weight == 0).count());
    }

    /** Synapses that are listed or drawn are a matrix whose absent entries are zeros. */
    private static Weighted of(Projection projection, Population source) {
      Connectivity connectivity = projection.connectivity();
      SynapseModel synapses = projection.synapses();
      IntPredicate effective =
          index -> synapses.storedWeight(index * synapses.weightsPerSynapse()) != 0;
      boolean shared = connectivity instanceof Convolution;
      long matrix =
          Math.max(connectivity.synapses(), (long) connectivity.sources() * connectivity.targets());
      long weights = shared ? connectivity.weights() : matrix;
      return new Weighted(
          Signal.spikesOf(source.name(), new int[] {source.size()}),
          fanOut(connectivity, effective),
          shared ? connectivity.synapses() : matrix,
          weights,
          weights - IntStream.range(0, connectivity.weights()).filter(effective).count());
    }

    private static int[] fanOut(Connectivity connectivity, IntPredicate effective) {
      int[] fanOut = new int[connectivity.sources()];
      connectivity.forEach(
          (source, target, index, delay) -> fanOut[source] += effective.test(index) ? 1 : 0);
      return fanOut;
    }
  }

  /** Takes a network whose projections and populations are themselves what the user wrote. */
  public static UserLayers of(NetworkSpec network) {
    return of(
        network,
        network.projections().stream()
            .map(
                projection -> Weighted.of(projection, network.populations().get(projection.from())))
            .toList(),
        false);
  }

  /** Takes a network whose populations are the user's layers, and whose projections may not be. */
  public static UserLayers of(NetworkSpec network, List<Weighted> weighted) {
    return of(network, weighted, true);
  }

  private static UserLayers of(NetworkSpec network, List<Weighted> weighted, boolean imported) {
    List<Population> neurons =
        network.populations().stream().filter(population -> !population.model().isInput()).toList();
    return new UserLayers(
        weighted,
        neurons.stream()
            .filter(UserLayers::canFire)
            .map(Population::name)
            .collect(Collectors.toSet()),
        neurons.stream().map(Population::name).collect(Collectors.toSet()),
        imported);
  }

  /** Returns false for a layer that is read by its voltage, as no threshold is within reach. */
  public static boolean canFire(Population population) {
    return !(population.model() instanceof LifModel lif)
        || IntStream.range(0, population.size()).anyMatch(neuron -> canFire(lif, neuron));
  }

  /** Lava has no threshold that is never passed, and uses the largest in its place. */
  public static boolean canFire(LifModel lif, int neuron) {
    int level = lif.threshold().levels()[neuron];
    return level != LifModel.NEVER
        && !(lif.mantissas() && level == LifModel.MAX_THRESHOLD << LifModel.MANTISSA_SHIFT);
  }
}
