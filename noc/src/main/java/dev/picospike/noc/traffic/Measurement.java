package dev.picospike.noc.traffic;

import dev.picospike.noc.Latencies;

/**
 * A network's answer to one load. Rates are flits for each terminal and cycle.
 *
 * @param saturated whether source queues grow without end; latency then has no steady value
 * @param latencies from creation to the tail's arrival, of packets created in the measured window
 */
public record Measurement(
    double rate,
    double acceptedRate,
    boolean saturated,
    Latencies latencies,
    long simulatedCycles) {
  /** Returns whether the latencies describe a steady state. */
  public boolean hasLatency() {
    return !saturated && latencies.count() > 0;
  }
}
