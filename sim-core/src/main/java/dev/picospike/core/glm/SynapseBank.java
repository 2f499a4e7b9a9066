package dev.picospike.core.glm;

import dev.picospike.core.Limits;
import dev.picospike.core.StateCodec;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.fixedpoint.RandomWords;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One set of weights into a population: a projection, the feedback or the biases. Weights lie by
 * target, then synapse, then filter, so that every loop of a neuron runs over one stretch. This
 * class keeps the layout and the counts; its two subclasses do the arithmetic.
 */
abstract class SynapseBank {
  final Basis basis;
  final int filters;
  final int axons;
  final int delay;
  final boolean plastic;
  final long stream;

  /** By target: its first weight. */
  final int[] starts;

  private final Connectivity connectivity;
  private final long releaseOdds;
  private final long releaseStream;

  /** By synapse; empty where every target has every axon. */
  private final int[] axonOf;

  private final int[] weightIndexOf;

  /** By axon: the products that its traces need, beyond the one that an arriving spike pays for. */
  private final int[] products;

  private int allProducts;

  SynapseBank(
      String name, Connectivity connectivity, KernelSynapses synapses, BuildContext context) {
    this.connectivity = connectivity;
    basis = synapses.basis();
    filters = basis.count();
    axons = connectivity.sources();
    delay = connectivity.maxDelay();
    plastic = synapses.isPlastic(context.network().learning());
    stream = context.stream(name, "bank");
    releaseOdds = RandomWords.odds(synapses.release());
    releaseStream = context.stream(name, "release");
    products = new int[axons];
    Limits.require(
        Math.max(connectivity.synapses(), (long) axons * (delay + basis.duration())) * filters,
        Limits.SYNAPSES,
        "weights or traces of '" + name + "'",
        context.network().origin());
    boolean dense = connectivity instanceof DenseConnectivity;
    int[] next = new int[connectivity.targets() + 1];
    axonOf = new int[dense ? 0 : (int) connectivity.synapses()];
    weightIndexOf = new int[axonOf.length];
    connectivity.forEach((source, target, index, unused) -> next[target + 1]++);
    for (int target = 1; target < next.length; target++) {
      next[target] += next[target - 1];
    }
    starts = Arrays.stream(next).map(synapse -> synapse * filters).toArray();
    if (!dense) {
      connectivity.forEach(
          (source, target, index, unused) -> {
            axonOf[next[target]] = source;
            weightIndexOf[next[target]++] = index;
          });
    }
  }

  /** Moves the traces on by one step. */
  abstract void advance(long step, int[] spikes, int spikeCount);

  /** Holds the first trace at 1, as a bias needs. */
  abstract void holdAtOne();

  abstract boolean isZero(int trace);

  abstract double weight(int position);

  abstract void clearTraces();

  abstract void clearEligibility();

  /** Ends a minibatch: the weights gathered so far come into use. */
  abstract void commit();

  void state(StateCodec codec) {
    codec.ints(products);
    allProducts = (int) codec.value(allProducts);
  }

  final int size() {
    return starts[starts.length - 1];
  }

  final int length(int target) {
    return starts[target + 1] - starts[target];
  }

  final int longest() {
    return IntStream.range(0, starts.length - 1).map(this::length).max().orElse(0);
  }

  /** Returns whether a target's traces are simply all the traces, in order. */
  final boolean isDirect() {
    return axonOf.length == 0 && releaseOdds == RandomWords.odds(1);
  }

  /**
   * Returns the first trace of the synapse at a weight's position, or -1 if it is silent in this
   * step.
   */
  final int firstTrace(int position, long releaseKey) {
    int synapse = position / filters;
    if (releaseOdds != RandomWords.odds(1)
        && !RandomWords.chance(releaseKey, synapse, releaseOdds)) {
      return -1;
    }
    return filters * (axonOf.length == 0 ? synapse % axons : axonOf[synapse]);
  }

  final long releaseKey(long step) {
    return RandomWords.key(releaseStream, step);
  }

  /** Returns the index that the description gives the weight at a position. */
  final int describedIndex(int position) {
    int synapse = position / filters;
    int index =
        axonOf.length == 0
            ? synapse % axons * connectivity.targets() + synapse / axons
            : weightIndexOf[synapse];
    return index * filters + position % filters;
  }

  final double[] describedWeights() {
    double[] weights = new double[size()];
    for (int position = 0; position < weights.length; position++) {
      weights[describedIndex(position)] = weight(position);
    }
    return weights;
  }

  /** Counts the next step's products. Those of paidCount spikes are priced as synaptic events. */
  final void countProducts(int[] spikes, int paidCount) {
    allProducts = 0;
    for (int axon = 0; axon < axons; axon++) {
      int live = 0;
      for (int trace = axon * filters; trace < (axon + 1) * filters; trace++) {
        live += isZero(trace) ? 0 : 1;
      }
      products[axon] = live;
      allProducts += live;
    }
    for (int i = 0; i < paidCount; i++) {
      if (products[spikes[i]] > 0) {
        products[spikes[i]]--;
        allProducts--;
      }
    }
  }

  final void clear() {
    clearTraces();
    Arrays.fill(products, 0);
    allProducts = 0;
  }

  final int products(int target) {
    if (axonOf.length == 0) {
      return length(target) == 0 ? 0 : allProducts;
    }
    int sum = 0;
    for (int synapse = starts[target] / filters;
        synapse < starts[target + 1] / filters;
        synapse++) {
      sum += products[axonOf[synapse]];
    }
    return sum;
  }
}
