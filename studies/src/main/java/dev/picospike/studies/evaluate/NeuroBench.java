package dev.picospike.studies.evaluate;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.SynapseModel;
import dev.picospike.formats.text.Node;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The counts of the NeuroBench algorithm track, taken on the network as the chip runs it.
 *
 * @param effectiveFanOut by population and neuron: its synapses whose weight is not 0
 * @param denseOperations in each step, if every source were multiplied by every weight
 */
public record NeuroBench(
    int[][] effectiveFanOut, long denseOperations, double connectionSparsity, long footprintBytes) {
  static NeuroBench of(NetworkSpec network, Chip chip) {
    int[][] fanOut =
        network.populations().stream()
            .map(population -> new int[population.size()])
            .toArray(int[][]::new);
    long dense = 0;
    long weights = 0;
    long nonZero = 0;
    long bits =
        network.neuronsOnChip()
            * (chip.words().neuron().current().bits() + chip.words().neuron().voltage().bits());
    for (Projection projection : network.projections()) {
      Connectivity connectivity = projection.connectivity();
      SynapseModel synapses = projection.synapses();
      IntPredicate effective =
          index -> synapses.storedWeight(index * synapses.weightsPerSynapse()) != 0;
      connectivity.forEach(
          (source, target, index, delay) ->
              fanOut[projection.from()][source] += effective.test(index) ? 1 : 0);
      // A sparse projection is a matrix whose absent entries are zeros.
      long matrix = (long) connectivity.sources() * connectivity.targets();
      dense += connectivity instanceof Convolution ? connectivity.synapses() : matrix;
      weights += connectivity instanceof Convolution ? connectivity.weights() : matrix;
      nonZero += IntStream.range(0, connectivity.weights()).filter(effective).count();
      bits +=
          (long) connectivity.weights()
              * synapses.bitsPerSynapse(chip.words(), LearningSettings.NONE);
    }
    return new NeuroBench(fanOut, dense, 1 - (double) nonZero / weights, bits / Byte.SIZE);
  }

  public Node.Mapping summary(
      NetworkSpec network, Costs all, long effectiveOperations, int samples) {
    return new Node.Mapping()
        .put(
            "synaptic_operations",
            new Node.Mapping()
                .put("dense", (double) denseOperations * all.steps() / samples)
                .put("effective_acs", (double) effectiveOperations / samples)
                .put("effective_macs", 0))
        .put(
            "activation_sparsity",
            1 - (double) all.count(Counter.SPIKES) / all.steps() / network.neuronsOnChip())
        .put("connection_sparsity", connectionSparsity)
        .put("footprint_bytes", footprintBytes);
  }
}
