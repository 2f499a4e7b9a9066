package dev.picospike.noc;

/** Packets wait for each other in a ring, and none will ever move. */
public final class DeadlockException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  DeadlockException(long cycle, int packets, Link link) {
    super(
        "the network deadlocked by cycle "
            + cycle
            + ": "
            + packets
            + " packets wait for each other, one of them after "
            + link
            + ".\n"
            + "Routing 'minimal' allows every turn, and so allows this. Use 'xy' or 'west-first'.");
  }
}
