package dev.picospike.core.delivery;

import dev.picospike.core.Limits;
import dev.picospike.core.Origin;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Row;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.kernels.Kernels;

/** Sparse rows for any synapses: those that learn, release at random, or are too wide to pack. */
public final class SparseDelivery implements Synapses {
  private final Inbox inbox;
  private final int[] rowStarts;
  private final int[] places;
  private final int[] weights;
  private final int shift;
  private final long releaseOdds;
  private final long stream;

  SparseDelivery(Inbox inbox, Projection projection, int[] weights, int shift) {
    this.inbox = inbox;
    this.weights = weights;
    this.shift = shift;
    releaseOdds = RandomWords.odds(projection.synapses().release());
    stream = inbox.context().stream(projection.name(), "release");
    Connectivity connectivity = projection.connectivity();
    rowStarts = new int[connectivity.sources() + 1];
    places = new int[countOf(connectivity)];
    Row row = new Row(connectivity);
    for (int source = 0; source < connectivity.sources(); source++) {
      int count = connectivity.row(source, row);
      for (int i = 0; i < count; i++) {
        places[rowStarts[source] + i] = place(inbox, row, i);
      }
      rowStarts[source + 1] = rowStarts[source] + count;
    }
  }

  /** Returns a weight for each synapse, row after row, with slack for a vector at the end. */
  public static int[] weightsByRow(Connectivity connectivity, IntegerSynapses synapses) {
    int[] weights = new int[countOf(connectivity) + Kernels.MAX_LANES];
    Row row = new Row(connectivity);
    int next = 0;
    for (int source = 0; source < connectivity.sources(); source++) {
      int count = connectivity.row(source, row);
      for (int i = 0; i < count; i++) {
        weights[next++] = synapses.weight(row.weightIndices[i]);
      }
    }
    return weights;
  }

  static int countOf(Connectivity connectivity) {
    Limits.require(
        connectivity.synapses(), Limits.SYNAPSES, "synapses in sparse rows", Origin.NONE);
    return (int) connectivity.synapses();
  }

  static int place(Inbox inbox, Row row, int index) {
    return row.delays[index] * inbox.stride() + inbox.order().slotOf(row.targets[index]);
  }

  /** Brings an index back into the ring without a branch, which delays would make unpredictable. */
  static int wrap(int index, int length) {
    return index - (length & ((length - 1 - index) >> 31));
  }

  @Override
  public void deliver(long step, PopulationActivity source) {
    int[] words = inbox.words();
    int start = inbox.start(step + 1);
    long key = RandomWords.key(stream, step);
    boolean certain = releaseOdds == RandomWords.odds(1);
    for (int i = 0; i < source.spikeCount(); i++) {
      int neuron = source.spikes()[i];
      int factor = source.value(i) << shift;
      for (int synapse = rowStarts[neuron]; synapse < rowStarts[neuron + 1]; synapse++) {
        if (certain || RandomWords.chance(key, synapse, releaseOdds)) {
          int at = wrap(start + places[synapse], inbox.length());
          words[at] = (words[at] + weights[synapse] * factor) | 1;
        }
      }
    }
  }
}
