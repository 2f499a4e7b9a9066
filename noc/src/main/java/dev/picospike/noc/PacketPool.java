package dev.picospike.noc;

import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;

/** Reuses headers, so that a warm network allocates nothing. */
final class PacketPool {
  private final List<Packet> packets = new ArrayList<>();
  private final IntArrayList freeIds = new IntArrayList();

  Packet take() {
    if (!freeIds.isEmpty()) {
      return packets.get(freeIds.removeAt(freeIds.size() - 1));
    }
    Packet packet = new Packet(packets.size());
    packets.add(packet);
    return packet;
  }

  Packet get(int id) {
    return packets.get(id);
  }

  void release(Packet packet) {
    freeIds.addInt(packet.id);
  }

  int inUse() {
    return packets.size() - freeIds.size();
  }
}
