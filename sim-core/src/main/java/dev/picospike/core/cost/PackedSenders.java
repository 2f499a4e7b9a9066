package dev.picospike.core.cost;

import dev.picospike.kernels.Prefetch;
import java.util.Arrays;

/**
 * What a spike of each neuron of a population costs its sender, packed into a few longs: the spike,
 * its messages and its hops of each kind. Each of those has a lane that is wide enough for a step
 * in which all neurons of an account fire, so whole longs can be added.
 */
public final class PackedSenders {
  private static final int LANES = 2 + HopCounter.KINDS;

  private final int firstNeuron;
  private final int firstAccount;
  private final int accounts;
  private final int[] accountOfNeuron;

  // For each lane, its long in a row, and its bits there.
  private final int[] words = new int[LANES];
  private final int[] shifts = new int[LANES];
  private final long[] masks = new long[LANES];

  private final int rowWords;
  private final long[] rows;

  /** Takes the running numbers of the population's first neuron and account, and their counts. */
  PackedSenders(
      int[] records,
      int[] accountOfNeuron,
      int firstNeuron,
      int neurons,
      int firstAccount,
      int accounts) {
    this.accountOfNeuron = accountOfNeuron;
    this.firstNeuron = firstNeuron;
    this.firstAccount = firstAccount;
    this.accounts = accounts;
    long[] sums = new long[LANES * accounts];
    for (int neuron = firstNeuron; neuron < firstNeuron + neurons; neuron++) {
      for (int lane = 0; lane < LANES; lane++) {
        sums[LANES * (accountOfNeuron[neuron] - firstAccount) + lane] +=
            value(records, neuron, lane);
      }
    }
    rowWords = layOut(sums);
    rows = new long[rowWords * neurons];
    for (int neuron = 0; neuron < neurons; neuron++) {
      for (int lane = 0; lane < LANES; lane++) {
        rows[rowWords * neuron + words[lane]] |=
            value(records, firstNeuron + neuron, lane) << shifts[lane];
      }
    }
  }

  private static long value(int[] records, int neuron, int lane) {
    return lane == 0 ? 1 : records[Footprints.STRIDE * neuron + Footprints.SENDS + lane - 1];
  }

  /** Gives each lane room for its largest sum, and returns the longs that they take. */
  private int layOut(long[] sums) {
    int word = 0;
    int used = 0;
    for (int lane = 0; lane < LANES; lane++) {
      long most = 0;
      for (int account = 0; account < accounts; account++) {
        most = Math.max(most, sums[LANES * account + lane]);
      }
      int bits = Long.SIZE - Long.numberOfLeadingZeros(most);
      if (used + bits > Long.SIZE) {
        word++;
        used = 0;
      }
      words[lane] = word;
      shifts[lane] = used;
      masks[lane] = (1L << bits) - 1;
      used += bits;
    }
    return word + 1;
  }

  /** Returns an empty sum of rows for each account. */
  long[] newSums() {
    return new long[rowWords * accounts];
  }

  /**
   * Adds the rows of some spikes to their accounts' sums.
   *
   * @param starts scratch space for as many spikes
   */
  void add(int[] spikes, int from, int to, int[] starts, long[] sums) {
    // Reading every row first lets the processor wait for all of them at once.
    long touched = 0;
    for (int spike = from; spike < to; spike++) {
      starts[spike - from] =
          rowWords * (accountOfNeuron[firstNeuron + spikes[spike]] - firstAccount);
      touched += rows[rowWords * spikes[spike]];
    }
    Prefetch.keep((int) touched);
    for (int word = 0; word < rowWords; word++) {
      for (int spike = from; spike < to; spike++) {
        sums[starts[spike - from] + word] += rows[rowWords * spikes[spike] + word];
      }
    }
  }

  /**
   * Moves one step's sums to the ledger's counts.
   *
   * @param senderCells by account: its first cell among the counts
   */
  void unpack(long[] sums, int[] senderCells, long[] counts) {
    for (int account = 0; account < accounts; account++) {
      // The first long holds the count of spikes.
      if (sums[rowWords * account] != 0) {
        int cell = senderCells[firstAccount + account] + Ledger.SPIKE;
        for (int lane = 0; lane < LANES; lane++) {
          counts[cell + lane] +=
              (sums[rowWords * account + words[lane]] >>> shifts[lane]) & masks[lane];
        }
      }
    }
    Arrays.fill(sums, 0);
  }
}
