package dev.picospike.core.glm;

import dev.picospike.core.StateCodec;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.arithmetic.Registers;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.network.Projection;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.fixedpoint.Rounding;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The traces of a bank's axons: each axon's spikes, delayed, through each filter of a basis. */
final class AxonTraces {
  /** Indexed by axon, and then by filter. */
  final Registers values;

  final LiveTraces live;

  private final Arithmetic arithmetic;
  private final Overflows overflows;
  private final Rounding rounding;
  private final GlmFormats.Format format;
  private final long stream;
  private final int filters;
  private final int delay;
  private final long[] keeps;

  /** For each filter, the lags whose taps are not 0, and those taps. */
  private final int[][] lags;

  private final long[][] taps;
  private final double[] tapSums;

  /** What earlier spikes will add to the traces. The row of a step is the step modulo the rows. */
  private final Registers[] due;

  AxonTraces(Projection projection, Basis basis, GlmFormats.Format format, BuildContext context) {
    this.format = format;
    arithmetic = context.arithmetic();
    overflows = context.overflows();
    rounding = context.words().neuron().rounding();
    stream = context.stream(projection.name(), "bank");
    filters = basis.count();
    delay = projection.connectivity().maxDelay();
    keeps =
        Arrays.stream(basis.keeps()).mapToLong(keep -> arithmetic.word(keep, Decay.BITS)).toArray();
    tapSums =
        Arrays.stream(basis.taps()).mapToDouble(filter -> Arrays.stream(filter).sum()).toArray();
    lags = new int[filters][];
    taps = new long[filters][];
    String what = "a kernel tap of '" + projection.name() + "'";
    for (int filter = 0; filter < filters; filter++) {
      double[] described = basis.taps()[filter];
      lags[filter] =
          IntStream.range(0, described.length).filter(lag -> described[lag] != 0).toArray();
      taps[filter] =
          Arrays.stream(lags[filter])
              .mapToLong(
                  lag -> format.nearest(described[lag], arithmetic, what, projection.origin()))
              .toArray();
    }
    values = new Registers(arithmetic, projection.connectivity().sources() * filters);
    live = new LiveTraces(values);
    due = Registers.rows(arithmetic, delay + basis.duration(), values.size());
  }

  /** Takes in a step's spikes, and moves the traces on to the next step. */
  void advance(long step, int[] spikes, int spikeCount) {
    int now = (int) (step % due.length);
    for (int filter = 0; filter < filters; filter++) {
      for (int tap = 0; tap < lags[filter].length; tap++) {
        int row = now + delay + lags[filter][tap];
        Registers later = due[row >= due.length ? row - due.length : row];
        for (int i = 0; i < spikeCount; i++) {
          later.add(spikes[i] * filters + filter, taps[filter][tap]);
        }
      }
    }
    Registers arriving = due[now];
    long key = RandomWords.key(stream, ~step);
    for (int filter = 0; filter < filters; filter++) {
      if (keeps[filter] != 0) {
        addKept(filter, arriving, key);
      }
    }
    values.copyFrom(arriving);
    values.fit(format.word(), overflows, Overflows.Word.TRACE);
    arriving.clear();
    live.find();
  }

  /** Adds the share of a filter's traces that they keep to what arrives now. */
  private void addKept(int filter, Registers arriving, long key) {
    for (int trace = filter; trace < values.size(); trace += filters) {
      int randomWord = rounding == Rounding.STOCHASTIC ? RandomWords.word(key, trace) : 0;
      arriving.add(
          trace,
          arithmetic.multiply(values.get(trace), keeps[filter], Decay.BITS, rounding, randomWord));
    }
  }

  /** Returns whether a spike lowers a filter's trace, all in all. */
  boolean isNegative(int filter) {
    return tapSums[filter] < 0;
  }

  /** Holds the first trace at 1, as a bias needs. */
  void holdAtOne() {
    values.set(0, arithmetic.word(1, format.fraction()));
    live.find();
  }

  void clear() {
    values.clear();
    live.count = 0;
    for (Registers row : due) {
      row.clear();
    }
  }

  /**
   * Saves or restores the spikes under way. The bank lists the traces, where checkpoints have them.
   */
  void dueState(StateCodec codec) {
    for (Registers row : due) {
      row.state(codec);
    }
  }
}
