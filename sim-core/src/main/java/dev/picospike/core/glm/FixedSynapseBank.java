package dev.picospike.core.glm;

import dev.picospike.core.Origin;
import dev.picospike.core.StateCodec;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.network.Connectivity;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.fixedpoint.Rounding;
import dev.picospike.kernels.GradientKernel;
import java.util.Arrays;
import java.util.stream.Stream;

/** A bank in the chip's integers. */
final class FixedSynapseBank extends SynapseBank {
  private final GlmFormats formats;
  private final GradientKernel kernel;
  private final Overflows overflows;
  private final Rounding rounding;
  private final int[][] taps;
  private final int[] keeps;
  private final int[] traces;

  /** What earlier spikes will add to the traces, by step modulo the rows. */
  private final int[][] due;

  private final int[] gathered;
  private final int[] weights;
  private final int[] nextWeights;
  private final int[] eligibility;

  FixedSynapseBank(
      String name,
      Connectivity connectivity,
      KernelSynapses synapses,
      GlmFormats formats,
      Origin origin,
      BuildContext context) {
    super(name, connectivity, synapses, context);
    this.formats = formats;
    kernel = context.kernels().gradient();
    overflows = context.overflows();
    rounding = context.words().neuron().rounding();
    String tapName = "a kernel tap of '" + name + "'";
    taps =
        Arrays.stream(basis.taps())
            .map(
                filter ->
                    Arrays.stream(filter)
                        .mapToInt(
                            tap ->
                                GlmFormats.nearest(
                                    tap,
                                    formats.trace(),
                                    formats.traceFraction(),
                                    tapName,
                                    "trace",
                                    origin))
                        .toArray())
            .toArray(int[][]::new);
    keeps =
        Arrays.stream(basis.keeps()).mapToInt(keep -> (int) Math.round(keep * Decay.ONE)).toArray();
    traces = new int[axons * filters];
    due = new int[delay + basis.duration()][traces.length];
    gathered = new int[longest()];
    weights = new int[size()];
    String weightName = "a weight of '" + name + "'";
    Arrays.setAll(
        weights,
        position ->
            GlmFormats.nearest(
                synapses.weights().applyAsDouble(describedIndex(position)),
                formats.weight(),
                formats.weightFraction(),
                weightName,
                "weight",
                origin));
    nextWeights =
        plastic && context.network().learning().minibatch() > 1 ? weights.clone() : weights;
    eligibility = new int[plastic ? size() : 0];
  }

  @Override
  void advance(long step, int[] spikes, int spikeCount) {
    int now = (int) (step % due.length);
    for (int i = 0; i < spikeCount; i++) {
      schedule(spikes[i], now);
    }
    int[] arriving = due[now];
    long key = RandomWords.key(stream, ~step);
    for (int filter = 0; filter < filters; filter++) {
      for (int trace = filter; trace < traces.length; trace += filters) {
        long kept =
            keeps[filter] == 0
                ? 0
                : rounding.shiftRight(
                    (long) traces[trace] * keeps[filter],
                    Decay.BITS,
                    rounding == Rounding.STOCHASTIC ? RandomWords.word(key, trace) : 0);
        traces[trace] =
            overflows.fit(Overflows.Word.TRACE, formats.trace(), kept + arriving[trace]);
      }
    }
    Arrays.fill(arriving, 0);
  }

  private void schedule(int axon, int now) {
    for (int filter = 0; filter < filters; filter++) {
      for (int lag = 0; lag < taps[filter].length; lag++) {
        int row = now + delay + lag;
        due[row >= due.length ? row - due.length : row][axon * filters + filter] +=
            taps[filter][lag];
      }
    }
  }

  /** Returns the exact sum, with the fraction bits of a weight and a trace together. */
  long dot(int target, long step) {
    return kernel.dot(weights, starts[target], tracesOf(target, step), 0, length(target));
  }

  void track(int target, long step, int keep, int error) {
    int saturations =
        kernel.track(
            eligibility,
            starts[target],
            tracesOf(target, step),
            0,
            length(target),
            keep,
            error,
            formats.gradientShift(),
            formats.eligibility().max(),
            RandomWords.key(stream, 2 * step));
    overflows.add(Overflows.Word.ELIGIBILITY, Overflow.SATURATE, saturations);
  }

  void apply(long step, int gain, int shift) {
    overflows.add(
        Overflows.Word.WEIGHT,
        Overflow.SATURATE,
        kernel.apply(
            nextWeights,
            eligibility,
            0,
            size(),
            gain,
            shift,
            formats.weight().max(),
            RandomWords.key(stream, 2 * step + 1)));
  }

  private int[] tracesOf(int target, long step) {
    if (isDirect()) {
      return traces;
    }
    long key = releaseKey(step);
    for (int i = 0; i < length(target); i += filters) {
      int first = firstTrace(starts[target] + i, key);
      for (int filter = 0; filter < filters; filter++) {
        gathered[i + filter] = first < 0 ? 0 : traces[first + filter];
      }
    }
    return gathered;
  }

  @Override
  void holdAtOne() {
    traces[0] = 1 << formats.traceFraction();
  }

  @Override
  boolean isZero(int trace) {
    return traces[trace] == 0;
  }

  @Override
  double weight(int position) {
    return Math.scalb((double) weights[position], -formats.weightFraction());
  }

  @Override
  void clearTraces() {
    Arrays.fill(traces, 0);
    for (int[] row : due) {
      Arrays.fill(row, 0);
    }
  }

  @Override
  void clearEligibility() {
    Arrays.fill(eligibility, 0);
  }

  @Override
  void commit() {
    System.arraycopy(nextWeights, 0, weights, 0, weights.length);
  }

  @Override
  void state(StateCodec codec) {
    super.state(codec);
    Stream.concat(Stream.of(traces, weights, nextWeights, eligibility), Arrays.stream(due))
        .forEach(codec::ints);
  }
}
