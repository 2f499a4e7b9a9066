package dev.picospike.core.timing;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.chip.BroadcastWiring;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.cost.BroadcastTree;
import dev.picospike.core.cost.CostSites;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The time that the learning signal's trips take. The broadcaster, and each unit of a tree, serves
 * the partial sums one at a time in their order of arrival. Wires need no such turns.
 */
final class BroadcastLatency {
  final BroadcastTree.Trips trips;
  final long outPicoseconds;
  final long inPicoseconds;
  final long addPicoseconds;

  /** The time from the last partial sum to the finished signal. */
  final long filterPicoseconds;

  private final boolean waitsForGather;
  private final long wirePicoseconds;
  private final long[] gatherFlights;
  private final long scatterPicoseconds;
  private final long gatherLinkPicoseconds;

  /**
   * For each node of the gather, the nodes that report to it, and when its own sum reaches its
   * parent.
   */
  private final int[][] reporters;

  private final long[] arrivals;
  private final int hub;

  /** Takes the routes that the packets follow, or null to count only the times of their hops. */
  BroadcastLatency(BroadcastTree.Trips trips, Chip chip, CostSites sites, @Nullable Routes routes) {
    this.trips = trips;
    hub = sites.broadcaster();
    waitsForGather = chip.words().signal().stalenessSteps() == 0;
    outPicoseconds = chip.datasheet().price(Operation.MESSAGE_OUT).timePicoseconds();
    inPicoseconds = chip.datasheet().price(Operation.MESSAGE_IN).timePicoseconds();
    addPicoseconds = chip.datasheet().price(Operation.BROADCAST_ADD).timePicoseconds();
    filterPicoseconds = trips.filterAdds() * addPicoseconds;
    wirePicoseconds = chip.datasheet().price(Operation.BROADCAST_WIRE_BIT).timePicoseconds();
    BroadcastTree gather = trips.gather();
    BroadcastTree scatter = trips.scatter();
    Routes used = isWire() ? null : routes;
    TripLinks inward =
        used == null ? TripLinks.free(gather) : TripLinks.of(gather, true, used, chip);
    TripLinks outward =
        used == null ? TripLinks.free(scatter) : TripLinks.of(scatter, false, used, chip);
    gatherFlights = flights(gather, inward, chip);
    gatherLinkPicoseconds = inward.busiestPicoseconds();
    scatterPicoseconds =
        isWire()
            ? wirePicoseconds
                * scatter.nodes().stream()
                    .skip(1)
                    .mapToLong(BroadcastTree.Node::wireBeats)
                    .max()
                    .orElse(1)
            : scatter(flights(scatter, outward, chip), outward);
    arrivals = new long[gatherFlights.length];
    Map<Integer, List<Integer>> byParent =
        IntStream.range(1, arrivals.length)
            .boxed()
            .collect(Collectors.groupingBy(node -> gather.nodes().get(node).parent()));
    reporters =
        IntStream.range(0, arrivals.length)
            .mapToObj(
                node ->
                    byParent.getOrDefault(node, List.of()).stream()
                        .mapToInt(Integer::intValue)
                        .toArray())
            .toArray(int[][]::new);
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
    long firstSent = nodes.size() == 1 ? 0 : Long.MAX_VALUE;
    // Children come after their parents, so each unit's sums have arrived before it is reached.
    for (int i = nodes.size() - 1; i > 0; i--) {
      int site = nodes.get(i).site();
      long sent =
          site == hub
              ? served(reporters[i]) + nodes.get(i).words() * outPicoseconds
              : finishPicoseconds[site];
      firstSent = Math.min(firstSent, sent);
      arrivals[i] =
          sent + (isWire() ? nodes.get(i).wireBeats() * wirePicoseconds : gatherFlights[i]);
    }
    long linksEnd = isWire() ? 0 : firstSent + gatherLinkPicoseconds;
    return Math.max(served(reporters[0]), linksEnd) + filterPicoseconds;
  }

  /** Returns when a unit has added the sums of some nodes. */
  private long served(int[] nodes) {
    long free = 0;
    if (isWire()) {
      for (int node : nodes) {
        free = Math.max(free, arrivals[node] + addPicoseconds);
      }
      return free;
    }
    sortByArrival(nodes);
    for (int node : nodes) {
      free =
          Math.max(free, arrivals[node])
              + trips.gather().nodes().get(node).words() * inPicoseconds
              + addPicoseconds;
    }
    return free;
  }

  /** This is Shell's sort, which unlike the library's allocates nothing. */
  private void sortByArrival(int[] nodes) {
    for (int gap = nodes.length; gap > 1; ) {
      gap = gap / 3 + 1;
      for (int i = gap; i < nodes.length; i++) {
        int node = nodes[i];
        int at = i;
        for (; at >= gap && arrivals[nodes[at - gap]] > arrivals[node]; at -= gap) {
          nodes[at] = nodes[at - gap];
        }
        nodes[at] = node;
      }
    }
  }

  private long scatter(long[] flights, TripLinks links) {
    List<BroadcastTree.Node> nodes = trips.scatter().nodes();

    // For each node, when it can send its next packet.
    long[] free = new long[flights.length];
    long last = links.busiestPicoseconds();
    for (int i = 1; i < flights.length; i++) {
      int parent = nodes.get(i).parent();
      int words = nodes.get(i).words();
      free[parent] += words * outPicoseconds;
      free[i] = free[parent] + flights[i] + words * inPicoseconds;
      last = Math.max(last, free[i]);
    }
    return last;
  }

  /**
   * Returns each packet's time on its way. That is the time of its hops, unless the links delay its
   * tail by more than the receiver needs to read it.
   */
  private long[] flights(BroadcastTree tree, TripLinks links, Chip chip) {
    long[] flights = new long[tree.nodes().size()];
    for (int node = 1; node < flights.length; node++) {
      int[] hops = tree.nodes().get(node).hops();
      for (int kind = 0; kind < hops.length; kind++) {
        flights[node] +=
            hops[kind] * chip.datasheet().price(Operation.HOPS.get(kind)).timePicoseconds();
      }
      flights[node] =
          Math.max(
              flights[node],
              links.flightPicoseconds()[node]
                  + links.tailPicoseconds()[node]
                  - tree.nodes().get(node).words() * inPicoseconds);
    }
    return flights;
  }
}
