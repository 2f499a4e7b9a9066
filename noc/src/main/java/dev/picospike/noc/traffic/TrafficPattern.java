package dev.picospike.noc.traffic;

import dev.picospike.noc.Topology;
import java.util.SplittableRandom;

/** Where a terminal sends its packets. */
public enum TrafficPattern {
  /** Any terminal, the source included. */
  UNIFORM,
  /** The router with x and y swapped. */
  TRANSPOSE,
  /** The terminal with every bit of the number inverted: its mirror image through the centre. */
  BITCOMP,
  /** A share of packets goes to the terminal at the centre, and the rest is uniform. */
  HOTSPOT,
  /** The next router along both x and y, going round at the edges. */
  NEIGHBOUR;

  int destination(Topology topology, int source, double hotspotShare, SplittableRandom random) {
    int local = source % topology.concentration();
    int x = topology.x(source / topology.concentration());
    int y = topology.y(source / topology.concentration());
    return switch (this) {
      case UNIFORM -> random.nextInt(topology.terminals());
      case TRANSPOSE -> topology.router(y, x) * topology.concentration() + local;
      case BITCOMP -> topology.terminals() - 1 - source;
      case HOTSPOT ->
          random.nextDouble() < hotspotShare
              ? topology.router(topology.width() / 2, topology.height() / 2)
                  * topology.concentration()
              : random.nextInt(topology.terminals());
      case NEIGHBOUR ->
          topology.router((x + 1) % topology.width(), (y + 1) % topology.height())
                  * topology.concentration()
              + local;
    };
  }
}
