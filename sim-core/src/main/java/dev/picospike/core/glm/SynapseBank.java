package dev.picospike.core.glm;

import dev.picospike.core.Limits;
import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Registers;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Projection;
import dev.picospike.fixedpoint.RandomWords;
import java.util.Arrays;

/**
 * One set of weights into a population, with its traces and eligibilities: a projection, the
 * neurons' feedback on themselves, or the biases.
 */
final class SynapseBank {
  private static final long ALWAYS = RandomWords.odds(1);

  final SynapseLayout layout;
  final AxonTraces traces;
  final boolean plastic;

  private final KernelSynapses described;
  private final Arithmetic arithmetic;
  private final SynapseLoops loops;
  private final int weightFraction;
  private final long stream;
  private final long releaseOdds;
  private final long releaseStream;
  private final Registers weights;

  /** Where changes go. These are the weights themselves, unless a minibatch holds changes back. */
  private final Registers nextWeights;

  private final Registers eligibility;

  /** Room to put one target's traces in the order of its weights. */
  private final Registers gathered;

  /** For each axon, the products of the next step that no synaptic event has paid for. */
  private final int[] products;

  private int allProducts;

  SynapseBank(Projection projection, GlmFormats formats, SynapseLoops loops, BuildContext context) {
    this.loops = loops;
    described = (KernelSynapses) projection.synapses();
    arithmetic = context.arithmetic();
    Connectivity connectivity = projection.connectivity();
    Basis basis = described.basis();
    long traceSteps = (long) connectivity.sources() * (connectivity.maxDelay() + basis.duration());
    Limits.require(
        Math.max(connectivity.synapses(), traceSteps) * basis.count(),
        Limits.SYNAPSES,
        "weights or traces of '" + projection.name() + "'",
        context.network().origin());
    layout = new SynapseLayout(connectivity, basis.count());
    traces = new AxonTraces(projection, basis, formats.trace(), context);
    plastic = described.isPlastic(context.network().learning());
    weightFraction = formats.weight().fraction();
    stream = context.stream(projection.name(), "bank");
    releaseOdds = RandomWords.odds(described.release());
    releaseStream = context.stream(projection.name(), "release");
    weights = new Registers(arithmetic, layout.size());
    String what = "a weight of '" + projection.name() + "'";
    for (int position = 0; position < layout.size(); position++) {
      double weight = described.storedWeight(layout.describedIndex(position));
      weights.set(
          position, formats.weight().nearest(weight, arithmetic, what, projection.origin()));
    }
    boolean heldBack = plastic && context.network().learning().minibatch() > 1;
    nextWeights = heldBack ? new Registers(arithmetic, layout.size()) : weights;
    nextWeights.copyFrom(weights);
    eligibility = new Registers(arithmetic, plastic ? layout.size() : 0);
    gathered = new Registers(arithmetic, layout.longest());
    products = new int[layout.axons];
  }

  /**
   * Takes in a step's spikes, and counts the products that the next step needs.
   *
   * @param paid whether each spike is priced as a synaptic event, which covers one product
   */
  void deliver(long step, PopulationActivity source, boolean paid) {
    int[] spikes = source.spikes();
    traces.advance(step, spikes, source.spikeCount());
    allProducts = 0;
    for (int axon = 0; axon < products.length; axon++) {
      products[axon] = traces.live(axon);
      allProducts += products[axon];
    }
    for (int i = 0; paid && i < source.spikeCount(); i++) {
      if (products[spikes[i]] > 0) {
        products[spikes[i]]--;
        allProducts--;
      }
    }
  }

  /** Returns the products of a target in this step that no synaptic event has paid for. */
  int products(int target) {
    if (layout.isDense()) {
      return layout.length(target) == 0 ? 0 : allProducts;
    }
    int sum = 0;
    for (int at = layout.start(target); at < layout.start(target + 1); at += layout.filters) {
      sum += products[layout.axon(at)];
    }
    return sum;
  }

  /** Returns the exact sum of a target's weights times their traces. */
  long dot(int target, long step) {
    return loops.dot(weights, layout.start(target), released(target, step), layout.length(target));
  }

  /** Sets each of a target's eligibilities e to keep * e + factor * trace. */
  void track(int target, long step, long keep, long factor) {
    loops.track(
        eligibility,
        layout.start(target),
        released(target, step),
        layout.length(target),
        keep,
        factor,
        RandomWords.key(stream, 2 * step));
  }

  /** Adds every eligibility, times the gain that the loops hold, to its weight. */
  void addEligibility(long step) {
    loops.addEligibility(
        nextWeights, eligibility, 0, layout.size(), RandomWords.key(stream, 2 * step + 1));
  }

  /**
   * Returns a target's traces in the order of its weights, with 0 where a synapse fails to release.
   */
  private Registers released(int target, long step) {
    if (layout.isDense() && releaseOdds == ALWAYS) {
      return traces.values;
    }
    long key = RandomWords.key(releaseStream, step);
    int filters = layout.filters;
    int start = layout.start(target);
    for (int i = 0; i < layout.length(target); i += filters) {
      boolean releases =
          releaseOdds == ALWAYS || RandomWords.chance(key, (start + i) / filters, releaseOdds);
      int first = layout.axon(start + i) * filters;
      for (int filter = 0; filter < filters; filter++) {
        gathered.set(i + filter, releases ? traces.values.get(first + filter) : 0);
      }
    }
    return gathered;
  }

  void clearEligibility() {
    eligibility.clear();
  }

  /** Ends a minibatch: the changes that were held back come into use. */
  void commit() {
    weights.copyFrom(nextWeights);
  }

  /** Forgets the traces and the spikes under way. */
  void clear() {
    traces.clear();
    Arrays.fill(products, 0);
    allProducts = 0;
  }

  /** Returns the weights as they are now, in the order of the network's description. */
  double[] describedWeights() {
    double[] values = new double[layout.size()];
    for (int position = 0; position < values.length; position++) {
      values[layout.describedIndex(position)] =
          arithmetic.value(weights.get(position), weightFraction);
    }
    return values;
  }

  KernelSynapses learned() {
    double[] values = describedWeights();
    return new KernelSynapses(
        described.basis(), index -> values[index], described.plastic(), described.release());
  }

  void state(StateCodec codec) {
    codec.ints(products);
    allProducts = (int) codec.value(allProducts);
    traces.values.state(codec);
    weights.state(codec);
    nextWeights.state(codec);
    eligibility.state(codec);
    traces.dueState(codec);
  }
}
