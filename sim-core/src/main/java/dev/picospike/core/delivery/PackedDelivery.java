package dev.picospike.core.delivery;

import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.model.SlicedSynapses;
import dev.picospike.core.model.Slices;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.Row;
import dev.picospike.core.network.WeightEncoding;
import dev.picospike.kernels.Prefetch;

/** Sparse rows of one word for each synapse: the weight above the place in the ring. */
final class PackedDelivery implements SlicedSynapses {
  private final Inbox inbox;

  private final int[] packed;
  private final int placeBits;
  private final int shift;

  /** Where the synapses from each source to each slice begin, by source and then by slice. */
  private int[] rowStarts;

  private int slices = 1;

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

  /** Sorts each row by the slice of its targets. The order of sums does not matter. */
  @Override
  public void slice(Slices cuts) {
    int sources = rowStarts.length - 1;
    int[] starts = new int[sources * cuts.count() + 1];
    int placeMask = (1 << placeBits) - 1;
    int stride = inbox.stride();
    for (int source = 0; source < sources; source++) {
      int next = rowStarts[source];
      int end = rowStarts[source + 1];
      for (int slice = 1; slice < cuts.count(); slice++) {
        int bound = cuts.start(slice);
        for (int synapse = next; synapse < end; synapse++) {
          int word = packed[synapse];
          int place = word & placeMask;
          if ((place < stride ? place : place % stride) < bound) {
            packed[synapse] = packed[next];
            packed[next++] = word;
          }
        }
        starts[source * cuts.count() + slice] = next;
      }
      starts[(source + 1) * cuts.count()] = end;
    }
    rowStarts = starts;
    slices = cuts.count();
  }

  @Override
  public void deliver(long step, PopulationActivity source) {
    deliverSlices(0, slices, step, source);
  }

  @Override
  public void deliverSlice(int slice, long step, PopulationActivity source) {
    deliverSlices(slice, slice + 1, step, source);
  }

  private void deliverSlices(int firstSlice, int endSlice, long step, PopulationActivity source) {
    int start = inbox.start(step + 1);
    int[] spikes = source.spikes();
    for (int from = 0; from < source.spikeCount(); from += Prefetch.ROWS) {
      int to = Math.min(source.spikeCount(), from + Prefetch.ROWS);
      if (Prefetch.pays(packed)) {
        int sum = 0;
        for (int i = from; i < to; i++) {
          int row = spikes[i] * slices;
          sum += Prefetch.touch(packed, rowStarts[row + firstSlice], rowStarts[row + endSlice]);
        }
        Prefetch.keep(sum);
      }
      for (int i = from; i < to; i++) {
        int factor = source.value(i) << shift;
        int first = rowStarts[spikes[i] * slices + firstSlice];
        int end = rowStarts[spikes[i] * slices + endSlice];
        if (inbox.length() == inbox.stride()) {
          addUndelayed(inbox.words(), first, end, factor);
        } else {
          addRow(inbox.words(), start, inbox.length(), first, end, factor);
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
