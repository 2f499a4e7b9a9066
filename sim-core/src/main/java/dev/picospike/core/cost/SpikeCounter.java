package dev.picospike.core.cost;

import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.kernels.Prefetch;
import org.jspecify.annotations.Nullable;

/** Adds up the footprints of one population's spikes: what their senders do, and what arrives. */
final class SpikeCounter {
  private final int offset;
  private final int[] records;
  private final int[] entries;
  private final @Nullable PackedArrivals packed;
  private final PackedSenders senders;
  private final long[] senderSums;
  private final int[] senderScratch = new int[PackedArrivals.BATCH];
  private final int[] arrivalScratch = new int[PackedArrivals.BATCH];
  private final int[] senderCells;
  private final long[] counts;
  private final long[] arrivals;

  /**
   * Takes the ledger's arrays, to add to.
   *
   * @param senderCells by account: its first cell among the counts
   * @param arrivals by receiver: messages in the high 32 bits, synaptic events in the low
   */
  SpikeCounter(
      Footprints footprints,
      int population,
      int offset,
      int[] senderCells,
      long[] counts,
      long[] arrivals) {
    this.offset = offset;
    this.senderCells = senderCells;
    this.counts = counts;
    this.arrivals = arrivals;
    records = footprints.records();
    entries = footprints.entries()[population];
    packed = footprints.arrivals()[population];
    senders = footprints.senders()[population];
    senderSums = senders.newSums();
  }

  void addSenders(PopulationActivity activity) {
    int count = activity.spikeCount();
    for (int from = 0; from < count; from += PackedArrivals.BATCH) {
      int to = Math.min(count, from + PackedArrivals.BATCH);
      senders.add(activity.spikes(), from, to, senderScratch, senderSums);
    }
    if (count > 0) {
      senders.unpack(senderSums, senderCells, counts);
    }
  }

  void addArrivals(PopulationActivity activity) {
    int[] spikes = activity.spikes();
    int count = activity.spikeCount();
    for (int from = 0; from < count; from += PackedArrivals.BATCH) {
      int to = Math.min(count, from + PackedArrivals.BATCH);
      if (packed != null) {
        packed.add(spikes, from, to, arrivalScratch, arrivals);
      } else {
        for (int first = from; entries.length > 0 && first < to; first += Prefetch.ROWS) {
          addEntries(spikes, first, Math.min(to, first + Prefetch.ROWS));
        }
      }
    }
  }

  private void addEntries(int[] spikes, int from, int to) {
    if (Prefetch.pays(entries)) {
      int sum = 0;
      for (int spike = from; spike < to; spike++) {
        int at = Footprints.STRIDE * (offset + spikes[spike]);
        sum +=
            Prefetch.touch(
                entries, records[at + Footprints.FIRST_ENTRY], records[at + Footprints.END_ENTRY]);
      }
      Prefetch.keep(sum);
    }
    for (int spike = from; spike < to; spike++) {
      int at = Footprints.STRIDE * (offset + spikes[spike]);
      int end = records[at + Footprints.END_ENTRY];
      for (int i = records[at + Footprints.FIRST_ENTRY]; i < end; i++) {
        int entry = entries[i];
        arrivals[entry >>> Footprints.RECEIVER_SHIFT] +=
            (entry & Footprints.SYNAPSE_MASK)
                + ((long) (entry & Footprints.STARTS_MESSAGE)
                    << (Integer.SIZE - Footprints.RECEIVER_SHIFT + 1));
      }
    }
  }
}
