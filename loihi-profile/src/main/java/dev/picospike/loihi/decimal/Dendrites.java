package dev.picospike.loihi.decimal;

import dev.picospike.core.Limits;
import dev.picospike.core.StateCodec;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Row;
import dev.picospike.fixedpoint.RandomWords;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;

/** The dendrites of a population: the input that is due in each of the next steps, and the taps. */
final class Dendrites {
  /** What {@link #step} returns when the soma gets nothing, which is not the same as a sum of 0. */
  static final long NOTHING = Long.MIN_VALUE;

  private static final double LARGEST_SUM = 0x1p30;

  private final BuildContext context;
  private final Dendrite[] dendrites;
  private final LongUnaryOperator fit;

  /** For each neuron, its first inlet; and then the number of all inlets. */
  private final int[] firstInlets;

  // These three go by inlet. A coupling joins its inlet to the next.
  private final long[] keeps;
  private final long[] couplings;
  private final long[] voltages;

  /** Rings over the steps of delay: the sums by inlet, and by neuron whether anything is due. */
  private final long[][] sums;

  private final int[][] arrived;

  /** Takes the function that fits a tap's voltage to its word. */
  Dendrites(List<Dendrite> models, int population, BuildContext context, LongUnaryOperator fit) {
    this.context = context;
    this.fit = fit;
    dendrites = models.toArray(Dendrite[]::new);
    Population target = context.network().populations().get(population);
    List<Projection> projections = context.network().into(population);
    requireRoom(target, projections);
    int slots =
        1
            + projections.stream()
                .mapToInt(projection -> projection.connectivity().maxDelay())
                .max()
                .orElse(0);
    long inlets = models.stream().mapToLong(Dendrite::inlets).sum();
    Limits.require(
        slots * inlets, Limits.SYNAPSES / 2, "taps times steps of delay", target.origin());
    Limits.requireHeap((slots + 3L) * inlets * Long.BYTES, "these dendrites", target.origin());
    firstInlets = new int[dendrites.length + 1];
    keeps = new long[(int) inlets];
    couplings = new long[keeps.length];
    voltages = new long[keeps.length];
    for (int neuron = 0; neuron < dendrites.length; neuron++) {
      Dendrite dendrite = dendrites[neuron];
      int first = firstInlets[neuron];
      firstInlets[neuron + 1] = first + dendrite.inlets();
      for (int tap = 0; tap < dendrite.taps(); tap++) {
        keeps[first + tap] = Decimals.factor(dendrite.keeps()[tap]);
        couplings[first + tap] =
            tap + 1 < dendrite.taps() ? Decimals.factor(dendrite.couplings()[tap]) : 0;
      }
    }
    sums = new long[slots][keeps.length];
    arrived = new int[slots][dendrites.length];
  }

  private static void requireRoom(Population target, List<Projection> projections) {
    double[] largest = new double[target.size()];
    for (Projection projection : projections) {
      projection
          .connectivity()
          .forEach(
              (source, neuron, index, delay) ->
                  largest[neuron] += Math.abs(projection.synapses().storedWeight(index)));
    }
    if (Arrays.stream(largest).anyMatch(sum -> sum > LARGEST_SUM)) {
      throw target
          .origin()
          .error(
              "one neuron of '"
                  + target.name()
                  + "' could get more than 2^30 state units in a step, which its input cannot"
                  + " hold.",
              "Use smaller weights.");
    }
  }

  Synapses connect(Projection projection) {
    DecimalSynapses synapses = (DecimalSynapses) projection.synapses();
    Connectivity connectivity = projection.connectivity();
    long[] weights = new long[connectivity.weights()];
    Arrays.setAll(weights, index -> Decimals.value(synapses.storedWeight(index)));
    Row row = new Row(connectivity);
    boolean certain = synapses.release() == 1;
    long odds = RandomWords.odds(synapses.release());
    long stream = context.stream(projection.name(), "release");
    return (step, source) -> {
      int next = slot(step + 1);
      for (int spike = 0; spike < source.spikeCount(); spike++) {
        int neuron = source.spikes()[spike];
        long key = RandomWords.key(RandomWords.key(stream, step), neuron);
        int count = connectivity.row(neuron, row);
        for (int i = 0; i < count; i++) {
          if (certain || RandomWords.chance(key, i, odds)) {
            int slot = row.delays[i] == 0 ? next : (next + row.delays[i]) % sums.length;
            sums[slot][firstInlets[row.targets[i]] + synapses.tap()] +=
                weights[row.weightIndices[i]];
            arrived[slot][row.targets[i]] = 1;
          }
        }
      }
    };
  }

  /** Returns the place in the rings of the input that is due in a step. */
  int slot(long step) {
    return (int) (step % sums.length);
  }

  boolean isDue(int slot, int neuron) {
    return arrived[slot][neuron] != 0;
  }

  /** Takes a neuron's input, steps its taps, and returns what its soma gets. */
  long step(int slot, int neuron) {
    Dendrite dendrite = dendrites[neuron];
    int first = firstInlets[neuron];
    int end = firstInlets[neuron + 1];
    boolean due = isDue(slot, neuron);
    arrived[slot][neuron] = 0;
    long[] input = sums[slot];
    if (dendrite.taps() == 0) {
      long sum = input[first];
      input[first] = 0;
      return due ? sum : NOTHING;
    }
    if (dendrite.output() != Dendrite.Output.AFTER_SPREAD) {
      spread(first, end);
    }
    for (int inlet = first; due && inlet < end; inlet++) {
      voltages[inlet] = fit.applyAsLong(voltages[inlet] + input[inlet]);
      input[inlet] = 0;
    }
    if (dendrite.output() == Dendrite.Output.AFTER_SPREAD) {
      spread(first, end);
    }
    return due || dendrite.output() != Dendrite.Output.ON_INPUT ? voltages[first] : NOTHING;
  }

  /** Each tap decays, and charge flows between neighbours by the difference of their voltages. */
  private void spread(int first, int end) {
    long inflow = 0;
    for (int inlet = first; inlet < end; inlet++) {
      long outflow =
          inlet + 1 < end
              ? Decimals.times(voltages[inlet] - voltages[inlet + 1], couplings[inlet])
              : 0;
      voltages[inlet] =
          fit.applyAsLong(Decimals.times(voltages[inlet], keeps[inlet]) + inflow - outflow);
      inflow = outflow;
    }
  }

  void clear() {
    Arrays.fill(voltages, 0);
    for (int slot = 0; slot < sums.length; slot++) {
      Arrays.fill(sums[slot], 0);
      Arrays.fill(arrived[slot], 0);
    }
  }

  void state(StateCodec codec) {
    codec.longs(voltages);
    Arrays.stream(sums).forEach(codec::longs);
    Arrays.stream(arrived).forEach(codec::ints);
  }
}
