package dev.picospike.noc;

/** How a packet picks its way. Every choice takes a shortest path. */
public enum Routing {
  /** Along x and then y. On a torus, a dateline splits the virtual channels in two. */
  XY,
  /** Adaptive, and free of deadlock because no packet turns west. */
  WEST_FIRST,
  /** Adaptive with every turn allowed. It can deadlock. */
  MINIMAL
}
