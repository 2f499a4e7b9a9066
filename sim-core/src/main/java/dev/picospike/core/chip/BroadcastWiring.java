package dev.picospike.core.chip;

/** How the learning signal travels. */
public enum BroadcastWiring {
  /** One packet between the broadcaster and each core. */
  UNICAST,
  /** Each tile adds up what it gathers and copies what it is sent. */
  TREE,
  /** A dedicated wire to each core, apart from the mesh. */
  WIRE
}
