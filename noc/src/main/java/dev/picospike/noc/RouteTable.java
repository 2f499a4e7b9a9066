package dev.picospike.noc;

/** The routing function: which ports and channels a packet may take from a router. */
final class RouteTable {
  private final Topology topology;
  private final NocSettings settings;
  private final int allChannels;
  private final int[] terminalX;
  private final int[] terminalY;
  private final int[] terminalPort;

  RouteTable(NocSettings settings) {
    this.settings = settings;
    topology = settings.topology();
    allChannels = -1 >>> (32 - settings.virtualChannels());
    terminalX = new int[topology.terminals()];
    terminalY = new int[terminalX.length];
    terminalPort = new int[terminalX.length];
    for (int terminal = 0; terminal < terminalX.length; terminal++) {
      terminalX[terminal] = topology.x(terminal / topology.concentration());
      terminalY[terminal] = topology.y(terminal / topology.concentration());
      terminalPort[terminal] = Direction.COUNT + terminal % topology.concentration();
    }
  }

  /** Returns the dimension-order port. */
  int port(int x, int y, int terminal) {
    int port = topology.portAlongX(x, terminalX[terminal]);
    if (port < 0) {
      port = topology.portAlongY(y, terminalY[terminal]);
    }
    return port < 0 ? terminalPort[terminal] : port;
  }

  /** Returns the other port that adaptive routing allows, or -1. A multicast tree has none. */
  int alternative(int y, Packet packet, int port) {
    boolean mayTurn =
        port == Direction.EAST_PORT
            || (port == Direction.WEST_PORT && settings.routing() == Routing.MINIMAL);
    return settings.routing() != Routing.XY && mayTurn && packet.destinationCount == 1
        ? topology.portAlongY(y, terminalY[packet.destinations[0]])
        : -1;
  }

  /** Returns a bit for each channel that a packet may take at injection or ejection. */
  int terminalChannels(Packet packet) {
    return settings.inOrder() ? 1 << (packet.source % settings.virtualChannels()) : allChannels;
  }

  /** Returns a bit for each channel that a packet may take on a port. */
  int channels(int x, int y, Packet packet, int port) {
    if (!topology.torus() || port >= Direction.COUNT) {
      return terminalChannels(packet);
    }
    int half = settings.virtualChannels() / 2;
    boolean beforeDateline = crossesDateline(x, y, packet, port);
    int first = beforeDateline ? 0 : half;
    int count = beforeDateline ? half : settings.virtualChannels() - half;
    return (settings.inOrder() ? 1 << (packet.source % count) : (1 << count) - 1) << first;
  }

  /** Returns the packet that goes out of a port: this one, or a branch cut from its tree. */
  Packet branch(int x, int y, Packet packet, int port, PacketPool pool) {
    int kept = 0;
    Packet branch = pool.take().set(packet.createdCycle, packet.flits, packet.tag);
    branch.source = packet.source;
    for (int i = 0; i < packet.destinationCount; i++) {
      int terminal = packet.destinations[i];
      if (port(x, y, terminal) == port) {
        branch.addDestination(terminal);
      } else {
        packet.destinations[kept++] = terminal;
      }
    }
    if (kept == 0) {
      pool.release(branch);
      return packet;
    }
    packet.destinationCount = kept;
    return branch;
  }

  private boolean crossesDateline(int x, int y, Packet packet, int port) {
    for (int i = 0; i < packet.destinationCount; i++) {
      int terminal = packet.destinations[i];
      int distance =
          port < Direction.NORTH_PORT ? terminalX[terminal] - x : terminalY[terminal] - y;
      boolean forward = (port & 1) == 0;
      if (port(x, y, terminal) == port && forward == (distance < 0)) {
        return true;
      }
    }
    return false;
  }
}
