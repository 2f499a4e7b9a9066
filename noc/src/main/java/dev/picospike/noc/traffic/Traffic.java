package dev.picospike.noc.traffic;

import dev.picospike.noc.NocSettingsException;

/**
 * A synthetic load.
 *
 * @param rate flits that each terminal offers in a cycle
 */
public record Traffic(
    TrafficPattern pattern,
    double rate,
    int packetFlits,
    double hotspotShare,
    long warmUpCycles,
    long measuredCycles,
    long seed) {
  private static final long MAX_CYCLES = 1_000_000_000;

  public Traffic {
    if (!(rate > 0 && rate <= 1)) {
      throw new NocSettingsException(
          "a rate of "
              + rate
              + " is impossible: a terminal sends at most one flit in a cycle. Give a rate above 0"
              + " and up to 1.");
    }
    if (!(hotspotShare >= 0 && hotspotShare <= 1)) {
      throw new NocSettingsException(
          "the hotspot's share is " + hotspotShare + ", and must be 0 to 1.");
    }
    NocSettingsException.requireRange("a packet's length in flits", packetFlits, 1, 65_536);
    NocSettingsException.requireRange("the warm-up in cycles", warmUpCycles, 0, MAX_CYCLES);
    NocSettingsException.requireRange(
        "the number of measured cycles", measuredCycles, 1, MAX_CYCLES);
  }

  public Traffic atRate(double otherRate) {
    return new Traffic(
        pattern, otherRate, packetFlits, hotspotShare, warmUpCycles, measuredCycles, seed);
  }
}
