package dev.picospike.loihi;

import dev.picospike.core.StateCodec;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Row;
import dev.picospike.fixedpoint.RandomWords;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The float twin's input: sums of unrounded weights, by step and neuron. */
public final class FloatInbox {
  private final BuildContext context;
  private final double[][] sums;
  private final int[][] arrived;

  FloatInbox(int population, BuildContext context) {
    this.context = context;
    int slots =
        1
            + context.network().into(population).stream()
                .mapToInt(projection -> projection.connectivity().maxDelay())
                .max()
                .orElse(0);
    sums = new double[slots][context.network().populations().get(population).size()];
    arrived = new int[slots][sums[0].length];
  }

  /** A rule that the float twin can run too. */
  public interface Rule {
    Synapses buildTwin(int projection, FloatInbox inbox, BuildContext context);
  }

  Synapses connect(int index) {
    Projection projection = context.network().projections().get(index);
    IntegerSynapses synapses = (IntegerSynapses) projection.synapses();
    return synapses.rule() instanceof Rule rule
        ? rule.buildTwin(index, this, context)
        : connect(projection, synapses.ideal());
  }

  /** Builds the delivery of weights, which are given by weight index. */
  public Synapses connect(Projection projection, IntToDoubleFunction weights) {
    Connectivity connectivity = projection.connectivity();
    Row row = new Row(connectivity);
    double scale = Math.scalb(1.0, ((IntegerSynapses) projection.synapses()).exponent());
    long odds = RandomWords.odds(projection.synapses().release());
    long stream = context.stream(projection.name(), "release");
    // Releases are drawn by a synapse's place in the rows, as on the chip.
    int[] rowStarts = new int[connectivity.sources()];
    for (int source = 1;
        projection.synapses().release() < 1 && source < rowStarts.length;
        source++) {
      rowStarts[source] = rowStarts[source - 1] + connectivity.row(source - 1, row);
    }
    return (step, source) -> {
      long key = RandomWords.key(stream, step);
      int next = (int) ((step + 1) % sums.length);
      for (int spike = 0; spike < source.spikeCount(); spike++) {
        int neuron = source.spikes()[spike];
        int count = connectivity.row(neuron, row);
        for (int i = 0; i < count; i++) {
          if (RandomWords.chance(key, rowStarts[neuron] + i, odds)) {
            int slot = (next + row.delays[i]) % sums.length;
            sums[slot][row.targets[i]] +=
                scale * source.value(spike) * weights.applyAsDouble(row.weightIndices[i]);
            arrived[slot][row.targets[i]] = 1;
          }
        }
      }
    };
  }

  double[] sums(long step) {
    return sums[(int) (step % sums.length)];
  }

  int[] arrived(long step) {
    return arrived[(int) (step % sums.length)];
  }

  void clear(long step) {
    Arrays.fill(sums(step), 0);
    Arrays.fill(arrived(step), 0);
  }

  void clear() {
    for (int slot = 0; slot < sums.length; slot++) {
      clear(slot);
    }
  }

  void state(StateCodec codec) {
    Arrays.stream(sums).forEach(codec::doubles);
    Arrays.stream(arrived).forEach(codec::ints);
  }
}
