package dev.picospike.core.glm;

import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.DenseConnectivity;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where a bank keeps each weight. Weights lie by target, then synapse, then filter, so that a
 * neuron's loops run over one stretch. A weight's place in that order is its <em>position</em>.
 */
final class SynapseLayout {
  final int axons;
  final int targets;
  final int filters;

  /** For each target, the position of its first weight; and last, the number of weights. */
  private final int[] starts;

  /** For each synapse, its axon. It is empty in a dense bank, where the axons come in order. */
  private final int[] axonOfSynapse;

  /** For each synapse, its index in the network's description. It is empty in a dense bank. */
  private final int[] describedSynapse;

  SynapseLayout(Connectivity connectivity, int filters) {
    this.filters = filters;
    axons = connectivity.sources();
    targets = connectivity.targets();
    boolean dense = connectivity instanceof DenseConnectivity;
    int[] next = new int[targets + 1];
    axonOfSynapse = new int[dense ? 0 : (int) connectivity.synapses()];
    describedSynapse = new int[axonOfSynapse.length];
    connectivity.forEach((source, target, index, unused) -> next[target + 1]++);
    for (int target = 1; target < next.length; target++) {
      next[target] += next[target - 1];
    }
    starts = Arrays.stream(next).map(synapse -> synapse * filters).toArray();
    if (!dense) {
      connectivity.forEach(
          (source, target, index, unused) -> {
            axonOfSynapse[next[target]] = source;
            describedSynapse[next[target]++] = index;
          });
    }
  }

  /** Returns whether every target has every axon. */
  boolean isDense() {
    return axonOfSynapse.length == 0;
  }

  /** Returns the number of weights. */
  int size() {
    return starts[targets];
  }

  /** Returns the position of a target's first weight. */
  int start(int target) {
    return starts[target];
  }

  /** Returns the number of a target's weights. */
  int length(int target) {
    return starts[target + 1] - starts[target];
  }

  int longest() {
    return IntStream.range(0, targets).map(this::length).max().orElse(0);
  }

  int axon(int position) {
    int synapse = position / filters;
    return isDense() ? synapse % axons : axonOfSynapse[synapse];
  }

  /** Returns the index that the network's description gives the weight at a position. */
  int describedIndex(int position) {
    int synapse = position / filters;
    int index = isDense() ? synapse % axons * targets + synapse / axons : describedSynapse[synapse];
    return index * filters + position % filters;
  }
}
