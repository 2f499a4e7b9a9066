package dev.picospike.noc;

/**
 * A one-way link and the buffers at its far end.
 *
 * @param id its index in {@link Interconnect}'s counters
 * @param from a router, or a terminal if the kind is injection
 * @param to a router, or a terminal if the kind is ejection
 */
public record Link(int id, int plane, Kind kind, int from, int to) {
  /** What a link joins. */
  public enum Kind {
    EAST,
    WEST,
    NORTH,
    SOUTH,
    INJECTION,
    EJECTION
  }

  @Override
  public String toString() {
    return "the link from "
        + (kind == Kind.INJECTION ? "terminal " : "router ")
        + from
        + " to "
        + (kind == Kind.EJECTION ? "terminal " : "router ")
        + to
        + " on plane "
        + plane;
  }
}
