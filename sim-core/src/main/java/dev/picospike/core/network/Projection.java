package dev.picospike.core.network;

import dev.picospike.core.Origin;

/**
 * Synapses from one population to another.
 *
 * @param from an index into the network's populations, like to
 */
public record Projection(
    String name,
    int from,
    int to,
    Connectivity connectivity,
    SynapseModel synapses,
    Origin origin) {
  public Projection withSynapses(SynapseModel other) {
    return new Projection(name, from, to, connectivity, other, origin);
  }
}
