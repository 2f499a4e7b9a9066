package dev.picospike.core.cost;

import dev.picospike.kernels.Prefetch;
import org.jspecify.annotations.Nullable;

/**
 * A population's footprints as rows with one lane for each receiver, so that a single add of a long
 * books a spike at up to eight of them.
 *
 * <p>A lane holds twice the synapses, plus one if a message starts there. Even and odd lanes are
 * summed apart, which leaves each sum the room of two lanes.
 */
public final class PackedArrivals {
  /**
   * The spikes that are summed at once. Their lanes cannot overflow, and their rows stay cached.
   */
  static final int BATCH = 128;

  private static final int CACHED_WORDS = 1 << 17;
  private static final int NARROW_BITS = 8;
  private static final int WIDE_BITS = 16;

  private final int firstReceiver;
  private final int receivers;
  private final int period;
  private final int laneBits;
  private final int rowWords;
  private final long[] rows;

  private PackedArrivals(int firstReceiver, int receivers, int period, int laneBits) {
    this.firstReceiver = firstReceiver;
    this.receivers = receivers;
    this.period = period;
    this.laneBits = laneBits;
    rowWords = words(receivers, laneBits);
    rows = new long[period * rowWords];
  }

  private static int words(int receivers, int laneBits) {
    return (receivers * laneBits + Long.SIZE - 1) / Long.SIZE;
  }

  /**
   * Packs a population's entries, or returns null where a list of them is the cheaper form: where a
   * spike reaches few of the receivers, or more synapses of one than a lane holds.
   *
   * @param firstNeuron the running number of the population's first neuron
   * @param period neurons this far apart have the same entries
   */
  static @Nullable PackedArrivals of(
      int[] records, int firstNeuron, int period, int[] entries, int firstReceiver, int receivers) {
    int most = 0;
    for (int entry : entries) {
      most = Math.max(most, entry & Footprints.SYNAPSE_MASK);
    }
    int laneBits = 2 * most < 1 << NARROW_BITS ? NARROW_BITS : WIDE_BITS;
    // A full entry may go on in the next one.
    if (entries.length == 0
        || most == Footprints.SYNAPSE_MASK
        || (words(receivers, laneBits) - 1L) * period > entries.length * 3L / 4) {
      return null;
    }
    PackedArrivals packed = new PackedArrivals(firstReceiver, receivers, period, laneBits);
    for (int row = 0; row < period; row++) {
      int at = Footprints.STRIDE * (firstNeuron + row);
      packed.fill(
          row, entries, records[at + Footprints.FIRST_ENTRY], records[at + Footprints.END_ENTRY]);
    }
    return packed;
  }

  private void fill(int row, int[] entries, int from, int to) {
    for (int i = from; i < to; i++) {
      int entry = entries[i];
      int bit = ((entry >>> Footprints.RECEIVER_SHIFT) - firstReceiver) * laneBits;
      long lane =
          2L * (entry & Footprints.SYNAPSE_MASK)
              + ((entry & Footprints.STARTS_MESSAGE) == 0 ? 0 : 1);
      rows[row * rowWords + bit / Long.SIZE] |= lane << (bit % Long.SIZE);
    }
  }

  /**
   * Adds the arrivals of at most a {@link #BATCH} of spikes.
   *
   * @param starts scratch space for as many
   * @param arrivals by receiver: messages in the high 32 bits, synaptic events in the low
   */
  void add(int[] spikes, int from, int to, int[] starts, long[] arrivals) {
    int batch = to - from;
    for (int i = 0; i < batch; i++) {
      starts[i] = spikes[from + i] % period * rowWords;
    }
    if (rows.length > CACHED_WORDS) {
      touch(starts, batch);
    }
    for (int word = 0; word < rowWords; word++) {
      addWord(starts, batch, word, arrivals);
    }
  }

  /** Reads the start, middle and end of each row, for the reason that {@link Prefetch} gives. */
  private void touch(int[] starts, int batch) {
    long sum = 0;
    for (int i = 0; i < batch; i++) {
      sum += rows[starts[i]] + rows[starts[i] + rowWords / 2] + rows[starts[i] + rowWords - 1];
    }
    Prefetch.keep((int) sum);
  }

  private void addWord(int[] starts, int batch, int word, long[] arrivals) {
    boolean narrow = laneBits == NARROW_BITS;
    long evenLanes = narrow ? 0x00FF00FF00FF00FFL : 0x0000FFFF0000FFFFL;
    long lowBits = narrow ? 0x0101010101010101L : 0x0001000100010001L;
    long even = 0;
    long odd = 0;
    long messages = 0;
    for (int i = 0; i < batch; i++) {
      long lanes = rows[starts[i] + word];
      even += lanes & evenLanes;
      odd += (lanes >>> laneBits) & evenLanes;
      messages += lanes & lowBits;
    }
    int lanesPerWord = narrow ? Long.SIZE / NARROW_BITS : Long.SIZE / WIDE_BITS;
    int first = word * lanesPerWord;
    for (int lane = 0; lane < Math.min(lanesPerWord, receivers - first); lane++) {
      long started = (messages >>> (lane * laneBits)) & ((1L << laneBits) - 1);
      long sum =
          ((lane % 2 == 0 ? even : odd) >>> ((lane & -2) * laneBits))
              & ((1L << (2 * laneBits)) - 1);
      arrivals[firstReceiver + first + lane] += (started << Integer.SIZE) + ((sum - started) >>> 1);
    }
  }
}
