package dev.picospike.noc;

import java.util.ArrayList;
import java.util.List;

/**
 * Which port leads where. Port ids count through planes, routers and ports. A link has the id of
 * the input port that it feeds; links to terminals follow after all of those.
 */
final class Wiring {
  final int portCount;
  final int linkCount;

  /** Indexed by output port. */
  final int[] linkOf;

  /** Indexed by link. */
  final int[] latencyCycles;

  final int[] flitCycles;
  final List<Link> links = new ArrayList<>();

  private final Topology topology;
  private final LinkTiming timing;

  Wiring(NocSettings settings) {
    topology = settings.topology();
    timing = settings.links();
    portCount = settings.planes() * topology.routers() * topology.ports();
    linkCount = 2 * portCount;
    linkOf = new int[portCount];
    latencyCycles = new int[linkCount];
    flitCycles = new int[linkCount];
    for (int plane = 0; plane < settings.planes(); plane++) {
      for (int router = 0; router < topology.routers(); router++) {
        wire(plane, router);
      }
    }
  }

  /** Returns the cycles after which an idle network has all its credits back and its links free. */
  int settlingCycles() {
    return links.stream()
        .mapToInt(
            link -> latencyCycles[link.id()] + Fabric.CREDIT_EXTRA_CYCLES + flitCycles[link.id()])
        .max()
        .orElse(0);
  }

  int injectionLink(int plane, int terminal) {
    return portId(
        plane,
        terminal / topology.concentration(),
        Direction.COUNT + terminal % topology.concentration());
  }

  private void wire(int plane, int router) {
    for (int port = 0; port < Direction.COUNT; port++) {
      int next = topology.neighbour(router, port);
      if (next >= 0) {
        int id = portId(plane, next, port ^ 1);
        linkOf[portId(plane, router, port)] = id;
        add(
            new Link(id, plane, Link.Kind.values()[port], router, next),
            topology.sameChip(router, next));
      }
    }
    for (int local = 0; local < topology.concentration(); local++) {
      int id = portId(plane, router, Direction.COUNT + local);
      int terminal = router * topology.concentration() + local;
      linkOf[id] = portCount + id;
      add(new Link(id, plane, Link.Kind.INJECTION, terminal, router), true);
      add(new Link(portCount + id, plane, Link.Kind.EJECTION, router, terminal), true);
    }
  }

  private void add(Link link, boolean onChip) {
    links.add(link);
    latencyCycles[link.id()] = timing.latencyCycles(link.kind(), onChip);
    flitCycles[link.id()] = timing.flitCycles(onChip);
  }

  private int portId(int plane, int router, int port) {
    return (plane * topology.routers() + router) * topology.ports() + port;
  }
}
