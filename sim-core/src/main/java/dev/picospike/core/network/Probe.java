package dev.picospike.core.network;

/** What can be recorded. */
public enum Probe {
  SPIKES,
  VOLTAGE,
  CURRENT,
  WEIGHTS
}
