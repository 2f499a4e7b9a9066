package dev.picospike.noc.flow;

import dev.picospike.noc.Direction;
import dev.picospike.noc.Link;
import dev.picospike.noc.NocSettings;
import dev.picospike.noc.Topology;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The links between some terminals of a network, with all planes of a link taken as one.
 *
 * <p>The terminals are called endpoints, and are numbered in the order given. A router's outputs
 * have consecutive link numbers: its four directions, then its endpoints. The links from endpoints
 * come last. A turn is a link into a router, paired with one of that router's outputs.
 */
public final class LinkGraph {
  static final int NO_ROUTER = -1;

  final NocSettings settings;
  final int[] terminals;

  /** By router, and one more to end the last. */
  final int[] firstOutput;

  /** For each endpoint, its router, and the link to it from there. */
  final int[] routerOf;

  final int[] ejection;

  /** For each link, the router that it feeds, if any, and its first turn there. */
  final int[] head;

  final int[] firstTurn;
  final int turnCount;
  final int[] latencyCycles;
  final int[] flitCycles;

  /** Every link that exists, each after all that a packet can take next, a torus's rings aside. */
  final int[] downstreamFirst;

  /** For each link, the router that it leaves, or the endpoint. */
  private final int[] tail;

  private final Link.Kind[] kinds;

  public LinkGraph(NocSettings settings, int[] terminals) {
    this.settings = settings;
    this.terminals = terminals.clone();
    Topology topology = settings.topology();
    routerOf = Arrays.stream(terminals).map(each -> each / topology.concentration()).toArray();
    firstOutput = new int[topology.routers() + 1];
    ejection = new int[terminals.length];
    Arrays.setAll(ejection, endpoint -> Direction.COUNT + firstOutput[routerOf[endpoint] + 1]++);
    for (int router = 0; router < topology.routers(); router++) {
      firstOutput[router + 1] += firstOutput[router] + Direction.COUNT;
    }
    Arrays.setAll(ejection, endpoint -> firstOutput[routerOf[endpoint]] + ejection[endpoint]);
    int count = firstOutput[topology.routers()] + terminals.length;
    head = new int[count];
    tail = new int[count];
    kinds = new Link.Kind[count];
    latencyCycles = new int[count];
    flitCycles = new int[count];
    Arrays.fill(head, NO_ROUTER);
    wire(topology);
    firstTurn = new int[count];
    int turns = 0;
    for (int link = 0; link < count; link++) {
      firstTurn[link] = turns;
      turns += head[link] == NO_ROUTER ? 0 : outputs(head[link]);
    }
    turnCount = turns;
    downstreamFirst =
        IntStream.range(0, count)
            .filter(link -> flitCycles[link] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(this::distanceFromEnd))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  private void wire(Topology topology) {
    for (int router = 0; router < topology.routers(); router++) {
      for (int port = 0; port < Direction.COUNT; port++) {
        int next = topology.neighbour(router, port);
        if (next >= 0) {
          boolean onChip = topology.sameChip(router, next);
          add(firstOutput[router] + port, Link.Kind.values()[port], router, next, onChip);
        }
      }
    }
    for (int endpoint = 0; endpoint < terminals.length; endpoint++) {
      add(ejection[endpoint], Link.Kind.EJECTION, endpoint, NO_ROUTER, true);
      add(injection(endpoint), Link.Kind.INJECTION, endpoint, routerOf[endpoint], true);
    }
  }

  private void add(int link, Link.Kind kind, int from, int to, boolean onChip) {
    kinds[link] = kind;
    tail[link] = from;
    head[link] = to;
    latencyCycles[link] = settings.links().latencyCycles(kind, onChip);
    flitCycles[link] = settings.links().flitCycles(onChip);
  }

  /** A route runs along x, then along y, and then leaves. This bounds the links that are left. */
  private int distanceFromEnd(int link) {
    Topology topology = settings.topology();
    return switch (kinds[link]) {
      case EJECTION -> 0;
      case NORTH -> topology.height() - topology.y(tail[link]);
      case SOUTH -> 1 + topology.y(tail[link]);
      case EAST -> topology.height() + topology.width() - topology.x(tail[link]);
      case WEST -> topology.height() + 1 + topology.x(tail[link]);
      case INJECTION -> Integer.MAX_VALUE;
    };
  }

  /** Returns a bound on the numbers of links. Some numbers at the mesh's edge are unused. */
  public int links() {
    return head.length;
  }

  int outputs(int router) {
    return firstOutput[router + 1] - firstOutput[router];
  }

  int injection(int endpoint) {
    return head.length - terminals.length + endpoint;
  }

  boolean joinsRouters(int link) {
    return kinds[link].ordinal() < Direction.COUNT;
  }

  /** Describes one plane of a link. Its id is the link's number here. */
  public Link describe(int link, int plane) {
    return switch (kinds[link]) {
      case INJECTION -> new Link(link, plane, kinds[link], terminals[tail[link]], head[link]);
      case EJECTION ->
          new Link(link, plane, kinds[link], routerOf[tail[link]], terminals[tail[link]]);
      default -> new Link(link, plane, kinds[link], tail[link], head[link]);
    };
  }

  /** Returns the least time that one plane of a link needs for so many flits. */
  public long busyCycles(int link, long flits) {
    return settings.busyCycles(latencyCycles[link], flitCycles[link], flits);
  }

  /** Returns the time that a head flit takes through a router and over one of its outputs. */
  long hopCycles(int link) {
    return (long) settings.routerCycles() + latencyCycles[link];
  }

  /**
   * Returns the virtual channels that most packets may use between routers. A torus keeps half of
   * them for the packets that have yet to cross its dateline.
   */
  int meshChannels() {
    int channels = settings.virtualChannels();
    return settings.topology().torus() ? channels - channels / 2 : channels;
  }
}
