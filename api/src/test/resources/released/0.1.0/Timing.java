package dev.picospike;

/** The signatures of release 0.1.0. */
public enum Timing {
  NONE,
  ANALYTIC,
  CYCLE
}
