package dev.picospike.noc;

/** The state of a router's input virtual channel. */
final class Channel {
  static final int UNASSIGNED = -1;

  final int buffer;
  final int inputPort;

  /** The id of the router's port 0. */
  final int firstPort;

  final int x;
  final int y;

  /** The buffer downstream that the front packet holds. */
  int target = UNASSIGNED;

  /** The buffer that it asks for in this cycle. */
  int wanted;

  int outputPort;
  int alternativePort;

  /** Differs from the front packet while a branch of a multicast tree is sent. */
  int outputPacket;

  boolean branching;
  int flitsSent;
  int flitsTotal;

  /** When the front packet may ask for a channel. */
  long routedCycle;

  /** Whether only a new flit can give it something to do. */
  boolean starved = true;

  /** The next channel of this router that waits for a free output channel. */
  int nextWaiting;

  Channel(int buffer, int inputPort, Topology topology) {
    this.buffer = buffer;
    this.inputPort = inputPort;
    firstPort = inputPort - inputPort % topology.ports();
    int router = inputPort / topology.ports() % topology.routers();
    x = topology.x(router);
    y = topology.y(router);
  }
}
