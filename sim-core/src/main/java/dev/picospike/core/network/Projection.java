package dev.picospike.core.network;

import dev.picospike.core.Origin;

/**
 * Synapses from one population to another.
 *
 * @param from an index into the network's populations, like to
 * @param port an index into the ports of the target's model
 */
public record Projection(
    String name,
    int from,
    int to,
    Connectivity connectivity,
    SynapseModel synapses,
    int port,
    Origin origin) {
  /** A projection into its target's first port. */
  public Projection(
      String name,
      int from,
      int to,
      Connectivity connectivity,
      SynapseModel synapses,
      Origin origin) {
    this(name, from, to, connectivity, synapses, 0, origin);
  }

  public Projection withPort(int other) {
    return new Projection(name, from, to, connectivity, synapses, other, origin);
  }

  public Projection withSynapses(SynapseModel other) {
    return new Projection(name, from, to, connectivity, other, port, origin);
  }
}
