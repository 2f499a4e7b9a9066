package dev.picospike;

/** How chip time is worked out. */
public enum Timing {
  /** No time, and so no static energy. */
  NONE,
  /** From the busiest core. */
  ANALYTIC,
  /** From every flit's way through the routers. */
  CYCLE
}
