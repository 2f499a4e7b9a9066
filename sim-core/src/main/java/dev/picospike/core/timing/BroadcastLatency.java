package dev.picospike.core.timing;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.chip.BroadcastWiring;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.cost.BroadcastTree;
import dev.picospike.core.cost.CostSites;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The time that the learning signal takes when nothing is in its way. */
final class BroadcastLatency {
  final BroadcastTree.Trips trips;
  final long outPicoseconds;
  final long inPicoseconds;
  final long addPicoseconds;

  private final boolean waitsForGather;
  private final long wirePicoseconds;
  private final long[] gatherFlights;
  private final long scatterPicoseconds;
  private final long[] ready;
  private final int hub;

  BroadcastLatency(BroadcastTree.Trips trips, Chip chip, CostSites sites) {
    this.trips = trips;
    hub = sites.broadcaster();
    waitsForGather = chip.words().signal().stalenessSteps() == 0;
    outPicoseconds = chip.datasheet().price(Operation.MESSAGE_OUT).timePicoseconds();
    inPicoseconds = chip.datasheet().price(Operation.MESSAGE_IN).timePicoseconds();
    addPicoseconds = chip.datasheet().price(Operation.BROADCAST_ADD).timePicoseconds();
    wirePicoseconds = chip.datasheet().price(Operation.BROADCAST_WIRE_BIT).timePicoseconds();
    gatherFlights = flights(trips.gather(), chip);
    ready = new long[gatherFlights.length];
    scatterPicoseconds = isWire() ? wirePicoseconds : scatter(flights(trips.scatter(), chip));
  }

  boolean isWire() {
    return trips.wiring() == BroadcastWiring.WIRE;
  }

  /** A stale signal was gathered in an earlier step, so its trip out need not wait. */
  boolean scatterWaits(Activity activity) {
    return waitsForGather && activity.gathered();
  }

  /** Returns when the step's trips are over, given when each site has finished its neurons. */
  long endPicoseconds(Activity activity, long[] finishPicoseconds) {
    long gathered = activity.gathered() ? gather(finishPicoseconds) : 0;
    return activity.scattered()
        ? Math.max(gathered, (scatterWaits(activity) ? gathered : 0) + scatterPicoseconds)
        : gathered;
  }

  private long gather(long[] finishPicoseconds) {
    List<BroadcastTree.Node> nodes = trips.gather().nodes();
    int words = isWire() ? 0 : trips.gather().words();
    Arrays.fill(ready, 0);
    for (int i = nodes.size() - 1; i > 0; i--) {
      BroadcastTree.Node node = nodes.get(i);
      long sent =
          node.site() == hub ? ready[i] + words * outPicoseconds : finishPicoseconds[node.site()];
      ready[node.parent()] =
          Math.max(
              ready[node.parent()],
              sent
                  + (isWire() ? wirePicoseconds : gatherFlights[i])
                  + words * inPicoseconds
                  + addPicoseconds);
    }
    return ready[0] + addPicoseconds;
  }

  private long scatter(long[] flights) {
    List<BroadcastTree.Node> nodes = trips.scatter().nodes();
    int words = trips.scatter().words();
    long[] free = new long[flights.length];
    long last = 0;
    for (int i = 1; i < flights.length; i++) {
      free[nodes.get(i).parent()] += words * outPicoseconds;
      free[i] = free[nodes.get(i).parent()] + flights[i] + words * inPicoseconds;
      last = Math.max(last, free[i]);
    }
    return last;
  }

  private static long[] flights(BroadcastTree tree, Chip chip) {
    long[] hopPicoseconds =
        Operation.HOPS.stream()
            .mapToLong(hop -> chip.datasheet().price(hop).timePicoseconds())
            .toArray();
    return tree.nodes().stream()
        .mapToLong(
            node ->
                IntStream.range(0, hopPicoseconds.length)
                    .mapToLong(kind -> node.hops()[kind] * hopPicoseconds[kind])
                    .sum())
        .toArray();
  }
}
