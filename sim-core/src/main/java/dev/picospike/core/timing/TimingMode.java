package dev.picospike.core.timing;

/** The timing models. */
public enum TimingMode {
  NONE,
  ANALYTIC,
  CYCLE
}
