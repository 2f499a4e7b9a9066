package dev.picospike.noc.flow;

import dev.picospike.noc.NocSettings;

/**
 * How fast one link passes packets when nothing is in their way. All times are in cycles.
 *
 * @param creditCycles for which a packet uses up the credits of a virtual channel
 * @param tailCycles from a packet's head entering the link to its tail doing so
 */
public record LinkPace(double creditCycles, double tailCycles) {
  /** Two cycles lead a flit to its link, and two more lead its credit back. */
  private static final int ROUND_TRIP_EXTRA_CYCLES = 4;

  public static LinkPace of(NocSettings settings, int latencyCycles, int flitCycles, int flits) {
    double roundTrip = 2.0 * latencyCycles + ROUND_TRIP_EXTRA_CYCLES;
    int buffer = settings.bufferFlits();
    int waitsForCredit = (flits - 1) / buffer;
    return new LinkPace(
        (flits * roundTrip + headCycles(settings)) / buffer,
        Math.max((flits - 1.0) * flitCycles, waitsForCredit * roundTrip));
  }

  /** Returns how much longer a head flit stays in a router than the others do. */
  static int headCycles(NocSettings settings) {
    return settings.routerCycles() - NocSettings.MIN_ROUTER_CYCLES + 1;
  }
}
