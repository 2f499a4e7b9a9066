package dev.picospike.core.cost;

import dev.picospike.core.activity.PopulationActivity;
import java.util.Arrays;

/**
 * Counts the neurons of one population that were updated, for each account. A mask picks an
 * account's neurons out of a word of update bits, so that up to 64 are counted at once.
 */
final class UpdateCounter {
  private final int firstAccount;

  /** For each account from the first, the index after its last mask. */
  private final int[] ends;

  private final int[] words;
  private final long[] masks;

  /**
   * Takes the population's activity for the order of its slots.
   *
   * @param offset the running number of the population's first neuron
   */
  UpdateCounter(PopulationActivity activity, int[] accountOfNeuron, int offset) {
    int size = activity.order().size();
    int first = Integer.MAX_VALUE;
    int last = 0;
    for (int neuron = offset; neuron < offset + size; neuron++) {
      first = Math.min(first, accountOfNeuron[neuron]);
      last = Math.max(last, accountOfNeuron[neuron]);
    }
    firstAccount = first;
    ends = new int[last - first + 1];
    int[] lastWords = new int[ends.length];
    Arrays.fill(lastWords, -1);
    int[] maskCounts = new int[ends.length];
    for (int slot = 0; slot < size; slot++) {
      int account = accountOfNeuron[offset + activity.neuronOf(slot)] - first;
      if (lastWords[account] != slot / Long.SIZE) {
        lastWords[account] = slot / Long.SIZE;
        maskCounts[account]++;
      }
    }
    // Each end begins as its account's start, and moves on as the masks are filled.
    for (int account = 1; account < ends.length; account++) {
      ends[account] = ends[account - 1] + maskCounts[account - 1];
    }
    words = new int[Arrays.stream(maskCounts).sum()];
    masks = new long[words.length];
    Arrays.fill(lastWords, -1);
    for (int slot = 0; slot < size; slot++) {
      int account = accountOfNeuron[offset + activity.neuronOf(slot)] - first;
      if (lastWords[account] != slot / Long.SIZE) {
        lastWords[account] = slot / Long.SIZE;
        words[ends[account]++] = slot / Long.SIZE;
      }
      masks[ends[account] - 1] |= 1L << slot;
    }
  }

  /** Writes this step's count for each of the population's accounts. */
  void count(long[] updatedBits, int[] byAccount) {
    int start = 0;
    for (int account = 0; account < ends.length; account++) {
      int count = 0;
      for (int i = start; i < ends[account]; i++) {
        count += Long.bitCount(updatedBits[words[i]] & masks[i]);
      }
      byAccount[firstAccount + account] = count;
      start = ends[account];
    }
  }
}
