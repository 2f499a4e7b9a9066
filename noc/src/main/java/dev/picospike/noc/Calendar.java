package dev.picospike.noc;

import java.util.Arrays;

/** A timing wheel of agents, each due at most once. Idle cycles cost nothing. */
final class Calendar {
  static final int NONE = -1;

  private static final int SLOTS = 1 << 12;
  private static final int UNLISTED = -2;

  private final int[] firsts = new int[SLOTS];
  private final long[] occupied = new long[SLOTS / 64];
  private final int[] nexts;
  private long occupiedWords;
  private long now;

  Calendar(int agents) {
    nexts = new int[agents];
    Arrays.fill(nexts, UNLISTED);
    Arrays.fill(firsts, NONE);
  }

  long now() {
    return now;
  }

  /** Moves an empty calendar forward. */
  void skipTo(long cycle) {
    now = cycle;
  }

  /**
   * Lists an agent for a later cycle, unless it is listed already. One that is due past the wheel's
   * reach is called early, so an agent must always check for itself that its time has come.
   */
  void schedule(int agent, long cycle) {
    if (nexts[agent] != UNLISTED) {
      return;
    }
    int slot = (int) Math.min(cycle, now + SLOTS - 1) & (SLOTS - 1);
    nexts[agent] = firsts[slot];
    firsts[slot] = agent;
    occupied[slot >>> 6] |= 1L << slot;
    occupiedWords |= 1L << (slot >>> 6);
  }

  boolean isEmpty() {
    return occupiedWords == 0;
  }

  /** Returns the next cycle with an agent. The calendar must not be empty. */
  long nextCycle() {
    int slot = (int) now & (SLOTS - 1);
    long rest = occupied[slot >>> 6] >>> slot;
    if (rest != 0) {
      return now + Long.numberOfTrailingZeros(rest);
    }
    int word =
        ((slot >>> 6)
                + 1
                + Long.numberOfTrailingZeros(Long.rotateRight(occupiedWords, (slot >>> 6) + 1)))
            & 63;
    return now + (((word << 6) + Long.numberOfTrailingZeros(occupied[word]) - slot) & (SLOTS - 1));
  }

  /** Moves to a cycle and returns its first agent. */
  int enter(long cycle) {
    now = cycle;
    int slot = (int) cycle & (SLOTS - 1);
    int first = firsts[slot];
    firsts[slot] = NONE;
    long left = occupied[slot >>> 6] & ~(1L << slot);
    occupied[slot >>> 6] = left;
    // The word's own bit is cleared if nothing is left in it, without a branch to mispredict.
    occupiedWords &= ~((~(left | -left) >>> 63) << (slot >>> 6));
    return first;
  }

  /** Unlists an agent of this cycle and returns the one after it. */
  int take(int agent) {
    int next = nexts[agent];
    nexts[agent] = UNLISTED;
    return next;
  }
}
