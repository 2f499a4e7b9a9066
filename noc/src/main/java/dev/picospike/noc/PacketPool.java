package dev.picospike.noc;

import java.util.Arrays;

/** Reuses headers, so that a warm network allocates nothing. */
final class PacketPool {
  private Packet[] packets = new Packet[64];
  private int[] free = new int[64];
  private int freeCount;
  private int made;

  Packet take() {
    if (freeCount > 0) {
      return packets[free[--freeCount]];
    }
    if (made == packets.length) {
      packets = Arrays.copyOf(packets, 2 * made);
      free = new int[2 * made];
    }
    packets[made] = new Packet(made);
    return packets[made++];
  }

  Packet get(int id) {
    return packets[id];
  }

  void release(Packet packet) {
    free[freeCount++] = packet.id;
  }

  int inUse() {
    return made - freeCount;
  }
}
