package dev.picospike.core.timing;

import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.network.NetworkSpec;
import java.util.stream.IntStream;

/**
 * Follows which of one population's neurons start or stop being updated. Most do neither in a step,
 * so this is cheap.
 */
final class UpdateWatcher {
  /** The words of update bits that are compared at once. */
  private static final int CHUNK_WORDS = 128;

  private final int offset;
  private final long[] previous;
  private final Listener listener;

  // The words of a chunk that still have changes to report, and those changes.
  private final int[] words;
  private final long[] changes;

  /** Hears of one neuron, by running number, with a change of +1 or -1. */
  interface Listener {
    void changed(int neuron, int change);
  }

  private UpdateWatcher(int offset, int neurons, Listener listener) {
    this.offset = offset;
    this.listener = listener;
    previous = new long[(neurons + Long.SIZE - 1) / Long.SIZE];
    words = new int[Math.min(CHUNK_WORDS, previous.length)];
    changes = new long[words.length];
  }

  /** Returns a watcher for each population. Neurons outside the chip never change. */
  static UpdateWatcher[] of(NetworkSpec network, Listener listener) {
    int[] offsets = network.offsets();
    return IntStream.range(0, offsets.length - 1)
        .mapToObj(
            index ->
                new UpdateWatcher(
                    offsets[index],
                    network.populations().get(index).model().onChip()
                        ? offsets[index + 1] - offsets[index]
                        : 0,
                    listener))
        .toArray(UpdateWatcher[]::new);
  }

  /** Reports the changes since the last call, in no set order. */
  void watch(PopulationActivity activity) {
    long[] now = activity.updated();
    for (int from = 0; from < previous.length; from += CHUNK_WORDS) {
      int left = findChanges(now, from, Math.min(previous.length, from + CHUNK_WORDS));
      while (left > 0) {
        left = reportOneOfEach(activity, left);
      }
    }
  }

  private int findChanges(long[] now, int from, int to) {
    int count = 0;
    for (int word = from; word < to; word++) {
      long changed = now[word] ^ previous[word];
      previous[word] = now[word];
      words[count] = word;
      changes[count] = changed;
      count += oneUnlessZero(changed);
    }
    return count;
  }

  /**
   * Reports one change of each word, and keeps the words that have more. A loop over each word's
   * own changes would end at a point that the processor cannot predict, which costs far more.
   */
  private int reportOneOfEach(PopulationActivity activity, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int word = words[i];
      long changed = changes[i];
      int bit = Long.numberOfTrailingZeros(changed);
      listener.changed(
          offset + activity.neuronOf(word * Long.SIZE + bit),
          2 * (int) (previous[word] >>> bit & 1) - 1);
      long rest = changed & (changed - 1);
      words[kept] = word;
      changes[kept] = rest;
      kept += oneUnlessZero(rest);
    }
    return kept;
  }

  private static int oneUnlessZero(long bits) {
    return (int) ((bits | -bits) >>> (Long.SIZE - 1));
  }
}
