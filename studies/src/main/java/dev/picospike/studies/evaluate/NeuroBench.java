package dev.picospike.studies.evaluate;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.formats.layers.UserLayers;
import dev.picospike.formats.text.Node;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** The figures of NeuroBench's algorithm track. They describe the layers that the user wrote. */
public record NeuroBench(UserLayers layers, long footprintBytes) {
  static NeuroBench of(NetworkSpec network, UserLayers layers, Chip chip) {
    ToLongFunction<Projection> width =
        projection -> projection.synapses().bitsPerSynapse(chip.words(), LearningSettings.NONE);
    long weightBits =
        layers.imported()
            ? sum(layers, UserLayers.Weighted::weights)
                * network.projections().stream().mapToLong(width).max().orElse(0)
            : network.projections().stream()
                .mapToLong(
                    projection ->
                        projection.connectivity().weights() * width.applyAsLong(projection))
                .sum();
    long stateBits =
        neurons(network, layers.stateful())
            * (chip.words().neuron().current().bits() + chip.words().neuron().voltage().bits());
    return new NeuroBench(layers, (weightBits + stateBits) / Byte.SIZE);
  }

  private static long sum(UserLayers layers, ToLongFunction<UserLayers.Weighted> figure) {
    return layers.weighted().stream().mapToLong(figure).sum();
  }

  private static long neurons(NetworkSpec network, Set<String> names) {
    return network.populations().stream()
        .filter(population -> names.contains(population.name()))
        .mapToLong(Population::size)
        .sum();
  }

  public Node.Mapping summary(NetworkSpec network, List<Inference> inferences) {
    ToDoubleFunction<ToLongFunction<Inference>> mean =
        figure -> inferences.stream().mapToLong(figure).average().orElseThrow();
    double steps = mean.applyAsDouble(inference -> inference.costs().steps());
    double spikes =
        mean.applyAsDouble(
            inference ->
                IntStream.range(0, inference.spikes().length)
                    .filter(
                        index -> layers.firing().contains(network.populations().get(index).name()))
                    .mapToLong(index -> inference.spikes()[index])
                    .sum());
    double activations = steps * (double) neurons(network, layers.firing());
    return new Node.Mapping()
        .put(
            "synaptic_operations",
            new Node.Mapping()
                .put("dense", (double) sum(layers, UserLayers.Weighted::denseOperations) * steps)
                .put("effective_acs", mean.applyAsDouble(Inference::accumulates))
                .put("effective_macs", mean.applyAsDouble(Inference::multiplyAccumulates)))
        // NeuroBench gives 0 to a network with no activations.
        .put("activation_sparsity", activations == 0 ? 0 : (activations - spikes) / activations)
        .put(
            "connection_sparsity",
            (double) sum(layers, UserLayers.Weighted::zeros)
                / (double) sum(layers, UserLayers.Weighted::weights))
        .put("footprint_bytes", footprintBytes);
  }
}
