package dev.picospike.core.cost;

import java.util.Arrays;

/**
 * The counts, the dynamic energy and each site's busy time in one step. It is reused in the next.
 */
public final class StepCost {
  private static final int STAGES = Stage.values().length;

  /** One more than the counters, for the lines that have none. */
  final long[] counts = new long[Counter.values().length + 1];

  final long[] femtojoules = new long[Category.values().length];

  /** By site and stage, two sums: the time on assumed prices, and the time on all others. */
  final long[] busyPicoseconds;

  /** For each site, the messages of spikes that left it, and those that reached it. */
  final long[] messagesSent;

  final long[] messagesReceived;

  /**
   * For each receiver of the footprints, its messages, and the time for them and their synapses.
   */
  final long[] receiverMessages;

  final long[] receiverPicoseconds;

  StepCost(int sites, int receivers) {
    busyPicoseconds = new long[2 * sites * STAGES];
    messagesSent = new long[sites];
    messagesReceived = new long[sites];
    receiverMessages = new long[receivers];
    receiverPicoseconds = new long[receivers];
  }

  /** Returns an index into {@link #busyPicoseconds}. */
  static int timeSlot(int site, Stage stage, boolean assumed) {
    return 2 * (site * STAGES + stage.ordinal()) + (assumed ? 1 : 0);
  }

  public long count(Counter counter) {
    return counts[counter.ordinal()];
  }

  public long energyFemtojoules(Category category) {
    return femtojoules[category.ordinal()];
  }

  public long dynamicFemtojoules() {
    long sum = 0;
    for (long part : femtojoules) {
      sum += part;
    }
    return sum;
  }

  public long busyPicoseconds(int site, Stage stage) {
    return busyPicoseconds[timeSlot(site, stage, false)] + assumedPicoseconds(site, stage);
  }

  /** Returns the part of a site's busy time that rests on assumed prices. */
  public long assumedPicoseconds(int site, Stage stage) {
    return busyPicoseconds[timeSlot(site, stage, true)];
  }

  public long messagesSent(int site) {
    return messagesSent[site];
  }

  public long messagesReceived(int site) {
    return messagesReceived[site];
  }

  public long receiverMessages(int receiver) {
    return receiverMessages[receiver];
  }

  public long receiverPicoseconds(int receiver) {
    return receiverPicoseconds[receiver];
  }

  /** Returns how long a site takes over its neurons and the messages that they send. */
  public long sendingPicoseconds(int site) {
    return busyPicoseconds(site, Stage.PREPARE) + busyPicoseconds(site, Stage.SEND);
  }

  void clear() {
    Arrays.fill(counts, 0);
    Arrays.fill(femtojoules, 0);
    Arrays.fill(busyPicoseconds, 0);
    Arrays.fill(messagesSent, 0);
    Arrays.fill(messagesReceived, 0);
  }
}
