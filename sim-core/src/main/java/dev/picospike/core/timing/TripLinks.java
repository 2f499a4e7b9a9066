package dev.picospike.core.timing;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.RouterSettings;
import dev.picospike.core.cost.BroadcastTree;
import dev.picospike.noc.Direction;
import dev.picospike.noc.Link;
import dev.picospike.noc.NocSettings;
import dev.picospike.noc.flow.Congestion;
import dev.picospike.noc.flow.Flows;
import dev.picospike.noc.flow.LinkPace;
import java.math.BigInteger;

/**
 * What the links add to one trip of the learning signal.
 *
 * @param flightPicoseconds by node: from its packet's head leaving to that head arriving
 * @param tailPicoseconds by node: how far its packet's tail lags behind the head
 * @param busiestPicoseconds the time that the busiest link needs for the whole trip
 */
record TripLinks(long[] flightPicoseconds, long[] tailPicoseconds, long busiestPicoseconds) {
  /** Returns links that take no time. */
  static TripLinks free(BroadcastTree tree) {
    return new TripLinks(new long[tree.nodes().size()], new long[tree.nodes().size()], 0);
  }

  static TripLinks of(BroadcastTree tree, boolean inward, Routes routes, Chip chip) {
    NocSettings settings = RouterSettings.of(chip);
    int cyclePicoseconds = chip.router().cyclePicoseconds();

    long[] flights = new long[tree.nodes().size()];
    long[] tails = new long[flights.length];
    for (int node = 1; node < flights.length; node++) {
      int flits = chip.links().flitsPerMessage() * tree.nodes().get(node).words();
      int[] hops = tree.nodes().get(node).hops();
      // Every packet also enters a router from its sender, and leaves one for its receiver.
      int terminalCycles = settings.links().terminalCycles();
      long flight = 2L * terminalCycles + 1 + settings.routerCycles();
      double tail =
          LinkPace.of(settings, terminalCycles, settings.links().flitCycles(), flits).tailCycles();
      for (int kind = 0; kind < hops.length; kind++) {
        if (hops[kind] > 0) {
          boolean onChip = kind < Direction.COUNT;
          int latency = settings.links().latencyCycles(Link.Kind.values()[kind], onChip);
          int flitCycles = settings.links().flitCycles(onChip);
          flight += (long) hops[kind] * (settings.routerCycles() + latency);
          tail = Math.max(tail, LinkPace.of(settings, latency, flitCycles, flits).tailCycles());
        }
      }
      flights[node] = flight * cyclePicoseconds;
      tails[node] = Math.round(tail * cyclePicoseconds);
    }
    if (flights.length == 1) {
      return free(tree);
    }

    // Flows count packets of one length, so packets of several lengths count in their common
    // measure.
    int unitWords =
        tree.nodes().stream()
            .skip(1)
            .map(node -> BigInteger.valueOf(node.words()))
            .reduce(BigInteger.ZERO, BigInteger::gcd)
            .intValue();
    Flows flows = new Flows(routes.graph, chip.links().flitsPerMessage() * unitWords);
    routes.addTrip(tree, inward, 1, unitWords, flows);
    return new TripLinks(
        flights, tails, Math.round(new Congestion(flows).cycles(0) * cyclePicoseconds));
  }
}
