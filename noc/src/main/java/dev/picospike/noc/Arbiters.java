package dev.picospike.noc;

import java.util.Arrays;

/** A bank of round-robin arbiters. Each keeps only the best request of the cycle so far. */
final class Arbiters {
  static final int NONE = -1;

  /** For each arbiter, the position with the highest priority. */
  final int[] pointers;

  private final int[] winners;
  private final int[] ranks;
  private final int[] contested;
  private int contestedCount;

  Arbiters(int count) {
    pointers = new int[count];
    winners = new int[count];
    ranks = new int[count];
    contested = new int[count];
    Arrays.fill(winners, NONE);
  }

  /** Returns how far a position lies after a pointer, going round. Positions are below 2^15. */
  static int distance(int position, int pointer) {
    return (position - pointer) & 0x7FFF;
  }

  /** Enters a request, and returns the one that lost by it or {@link #NONE}. Lower ranks win. */
  int request(int arbiter, int requester, int rank) {
    int rival = winners[arbiter];
    if (rival == NONE) {
      contested[contestedCount++] = arbiter;
    } else if (ranks[arbiter] < rank) {
      return requester;
    }
    winners[arbiter] = requester;
    ranks[arbiter] = rank;
    return rival;
  }

  /** Removes and returns one winner, or {@link #NONE} when all are taken. */
  int nextWinner() {
    if (contestedCount == 0) {
      return NONE;
    }
    int arbiter = contested[--contestedCount];
    int winner = winners[arbiter];
    winners[arbiter] = NONE;
    return winner;
  }
}
