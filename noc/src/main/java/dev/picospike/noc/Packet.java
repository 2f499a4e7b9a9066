package dev.picospike.noc;

import java.util.Arrays;

/** A packet's header. The network reuses these, so endpoints must not keep one. */
public final class Packet {
  final int id;
  int source;
  int flits;
  long tag;
  long createdCycle;
  int[] destinations = new int[1];
  int destinationCount;

  Packet(int id) {
    this.id = id;
  }

  /**
   * Describes a packet to send.
   *
   * @param createdCycle when it is ready; it may lie in the past
   * @param tag comes back on delivery
   */
  public Packet set(long createdCycle, int flits, long tag) {
    this.createdCycle = createdCycle;
    this.flits = flits;
    this.tag = tag;
    destinationCount = 0;
    return this;
  }

  /** Adds a terminal to send to. Several distinct ones make a multicast tree. */
  public void addDestination(int terminal) {
    if (destinationCount == destinations.length) {
      destinations = Arrays.copyOf(destinations, 2 * destinationCount);
    }
    destinations[destinationCount++] = terminal;
  }

  public int source() {
    return source;
  }

  public int flits() {
    return flits;
  }

  public long tag() {
    return tag;
  }

  public long createdCycle() {
    return createdCycle;
  }
}
