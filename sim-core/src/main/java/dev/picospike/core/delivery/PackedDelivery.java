package dev.picospike.core.delivery;

import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.Row;
import dev.picospike.core.network.WeightEncoding;
import dev.picospike.kernels.Prefetch;

/** Sparse rows of one word for each synapse: the weight above the place in the ring. */
final class PackedDelivery implements Synapses {
  private final Inbox inbox;
  private final int[] rowStarts;
  private final int[] packed;
  private final int placeBits;
  private final int shift;

  PackedDelivery(Inbox inbox, Connectivity connectivity, IntegerSynapses synapses, int shift) {
    this.inbox = inbox;
    this.shift = shift;
    placeBits = placeBits(inbox);
    rowStarts = new int[connectivity.sources() + 1];
    packed = new int[SparseDelivery.countOf(connectivity)];
    Row row = new Row(connectivity);
    for (int source = 0; source < connectivity.sources(); source++) {
      int count = connectivity.row(source, row);
      for (int i = 0; i < count; i++) {
        packed[rowStarts[source] + i] =
            synapses.weight(row.weightIndices[i]) << placeBits
                | SparseDelivery.place(inbox, row, i);
      }
      rowStarts[source + 1] = rowStarts[source] + count;
    }
  }

  static boolean fits(Inbox inbox, WeightEncoding encoding) {
    return placeBits(inbox)
            + new WeightEncoding.Exact(Math.min(-1, encoding.min()), encoding.max()).bits()
        <= Integer.SIZE;
  }

  private static int placeBits(Inbox inbox) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(inbox.length() - 1);
  }

  @Override
  public void deliver(long step, PopulationActivity source) {
    int start = inbox.start(step + 1);
    int[] spikes = source.spikes();
    for (int from = 0; from < source.spikeCount(); from += Prefetch.ROWS) {
      int to = Math.min(source.spikeCount(), from + Prefetch.ROWS);
      if (Prefetch.pays(packed)) {
        int sum = 0;
        for (int i = from; i < to; i++) {
          sum += Prefetch.touch(packed, rowStarts[spikes[i]], rowStarts[spikes[i] + 1]);
        }
        Prefetch.keep(sum);
      }
      for (int i = from; i < to; i++) {
        int factor = source.value(i) << shift;
        if (inbox.length() == inbox.stride()) {
          addUndelayed(inbox.words(), rowStarts[spikes[i]], rowStarts[spikes[i] + 1], factor);
        } else {
          addRow(
              inbox.words(),
              start,
              inbox.length(),
              rowStarts[spikes[i]],
              rowStarts[spikes[i] + 1],
              factor);
        }
      }
    }
  }

  private void addUndelayed(int[] words, int from, int to, int factor) {
    int[] row = packed;
    int placeMask = (1 << placeBits) - 1;
    int weightShift = placeBits;

    for (int synapse = from; synapse < to; synapse++) {
      int word = row[synapse];
      words[word & placeMask] = (words[word & placeMask] + (word >> weightShift) * factor) | 1;
    }
  }

  private void addRow(int[] words, int start, int length, int from, int to, int factor) {
    int placeMask = (1 << placeBits) - 1;
    for (int synapse = from; synapse < to; synapse++) {
      int at = SparseDelivery.wrap(start + (packed[synapse] & placeMask), length);
      words[at] = (words[at] + (packed[synapse] >> placeBits) * factor) | 1;
    }
  }
}
