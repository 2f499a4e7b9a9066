package dev.picospike.core.glm;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Limits;
import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Registers;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Projection;
import dev.picospike.core.signal.FeedbackPlan;
import dev.picospike.fixedpoint.RandomWords;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One set of weights into a population, with its traces and eligibilities: a projection, the
 * neurons' feedback on themselves, or the biases.
 */
final class SynapseBank {
  private static final long ALWAYS = RandomWords.odds(1);

  final SynapseLayout layout;
  final AxonTraces traces;
  final boolean plastic;

  /** The index of the population that its spikes come from. */
  final int source;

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

  /** Only a bank that learns under a vector signal has these. */
  private final @Nullable InputTraces inputs;

  /** Room to put one target's traces in the order of its weights. */
  private final Registers gathered;

  /** For each axon, the products of the next step that no synaptic event has paid for. */
  private final int[] products;

  private int allProducts;
  private final PrepaidProducts prepaid;

  SynapseBank(Projection projection, GlmFormats formats, SynapseLoops loops, BuildContext context) {
    this.loops = loops;
    source = projection.from();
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
    boolean vector = new FeedbackPlan(context.network()).isVector();
    boolean tracks = !vector || VectorState.of(context.network(), projection.to()).eligibilities();
    eligibility = new Registers(arithmetic, plastic && tracks ? layout.size() : 0);
    inputs =
        plastic && vector ? new InputTraces(traces.values, projection, formats, context) : null;
    gathered = new Registers(arithmetic, layout.longest());
    products = new int[layout.axons];
    prepaid = new PrepaidProducts(projection);
  }

  /**
   * Takes in a step's spikes, and counts the products that the next step needs.
   *
   * @param paid whether each spike is priced as a synaptic event, which covers one product
   */
  void deliver(long step, PopulationActivity fired, boolean paid) {
    traces.advance(step, fired.spikes(), fired.spikeCount());
    LiveTraces live = traces.live;
    Arrays.fill(products, 0);
    for (int i = 0; i < live.count; i++) {
      products[layout.filters == 1 ? live.indices[i] : live.indices[i] / layout.filters]++;
    }
    allProducts = live.count;
    if (paid) {
      prepaid.add(step, fired);
      allProducts -= prepaid.settle(step, products);
    }
  }

  /**
   * Adds the products of a range of targets that no synaptic event has paid for to their counts.
   */
  void countProducts(int from, int to, int[] counts) {
    if (layout.isDense()) {
      for (int target = from; layout.size() > 0 && target < to; target++) {
        counts[target] += allProducts;
      }
      return;
    }
    for (int target = from; target < to; target++) {
      for (int at = layout.start(target); at < layout.start(target + 1); at += layout.filters) {
        counts[target] += products[layout.axon(at)];
      }
    }
  }

  /** Adds each weight times its trace, exactly, to the sums of a range of targets. */
  void addInputs(int from, int to, long step, long[] sums) {
    if (layout.isDense() && layout.size() > 0 && releaseOdds == ALWAYS && traces.live.isSparse()) {
      loops.addLiveDots(weights, traces.live, from, to, sums);
      return;
    }
    for (int target = from; target < to; target++) {
      long sum =
          loops.dot(weights, layout.start(target), released(target, step), layout.length(target));
      sums[target] = arithmetic.add(sums[target], sum);
    }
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

  InputTraces inputs() {
    return requireNonNull(inputs);
  }

  /** Returns how many registers each axon has updated for learning, since the last call. */
  int takeInputUpdates() {
    return inputs == null ? 0 : inputs.takeUpdates() * layout.filters;
  }

  /** Like {@link #track}, but follows the input traces. */
  void trackInputs(int target, long step, long keep, long factor) {
    Registers operand = gather(inputs().operand(), target, step, ALWAYS);
    loops.track(
        eligibility,
        layout.start(target),
        operand,
        layout.length(target),
        keep,
        factor,
        RandomWords.key(stream, 2 * step));
  }

  /**
   * Adds the loops' gain times its eligibility, or else its input trace, to each of a target's
   * weights.
   */
  void changeWeights(int target, long step, boolean byEligibility) {
    long key = RandomWords.key(stream, 2 * step + 1);
    if (byEligibility) {
      loops.addEligibility(
          nextWeights, eligibility, layout.start(target), layout.length(target), key);
    } else {
      Registers operand = gather(inputs().operand(), target, step, ALWAYS);
      loops.addTraces(nextWeights, layout.start(target), operand, layout.length(target), key);
    }
  }

  /**
   * Adds a target's error, times the weight from each source to it, to that source's sum. A synapse
   * with several filters counts as the sum of their weights, each with the sign of its filter.
   */
  void weighError(int target, long error, boolean signOnly, long[] sums) {
    long negated = arithmetic.negate(error);
    for (int at = layout.start(target); at < layout.start(target + 1); at += layout.filters) {
      long weight = 0;
      for (int filter = 0; filter < layout.filters; filter++) {
        long own = weights.get(at + filter);
        weight = arithmetic.add(weight, traces.isNegative(filter) ? arithmetic.negate(own) : own);
      }
      long signed = arithmetic.sign(weight) < 0 ? negated : error;
      int axon = layout.axon(at);
      sums[axon] =
          arithmetic.add(
              sums[axon], signOnly ? signed : arithmetic.multiply(weight, error, weightFraction));
    }
  }

  private Registers released(int target, long step) {
    return gather(traces.values, target, step, releaseOdds);
  }

  /**
   * Puts values by trace in the order of a target's weights, with 0 where a synapse fails to
   * release.
   */
  private Registers gather(Registers byTrace, int target, long step, long odds) {
    if (layout.isDense() && odds == ALWAYS) {
      return byTrace;
    }
    long key = RandomWords.key(releaseStream, step);
    int filters = layout.filters;
    int start = layout.start(target);
    for (int i = 0; i < layout.length(target); i += filters) {
      boolean releases = odds == ALWAYS || RandomWords.chance(key, (start + i) / filters, odds);
      int first = layout.axon(start + i) * filters;
      for (int filter = 0; filter < filters; filter++) {
        gathered.set(i + filter, releases ? byTrace.get(first + filter) : 0);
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

  void clearInputs() {
    if (inputs != null) {
      inputs.clear();
    }
  }

  /** Forgets the traces and the spikes under way. */
  void clear() {
    traces.clear();
    prepaid.clear();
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
    traces.live.find();
    weights.state(codec);
    nextWeights.state(codec);
    eligibility.state(codec);
    traces.dueState(codec);
    prepaid.state(codec);
    if (inputs != null) {
      inputs.state(codec);
    }
  }
}
