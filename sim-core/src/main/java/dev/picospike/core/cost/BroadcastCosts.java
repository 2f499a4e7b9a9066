package dev.picospike.core.cost;

import dev.picospike.core.chip.BroadcastWiring;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.Price;
import java.util.LinkedHashMap;
import java.util.Map;

/** The operations of the learning signal's two trips. */
record BroadcastCosts(BroadcastTree.Trips trips, Tariff tariff, CostSites sites) {
  Map<OperationCounters.PlacedOperation, Long> gather() {
    Map<OperationCounters.PlacedOperation, Long> counts = trip(trips.gather(), true);
    // Every packet that arrives takes one add, and finishing the signal takes more.
    add(
        counts,
        sites.broadcaster(),
        Operation.BROADCAST_ADD,
        Stage.NONE,
        trips.gather().nodes().size() - 1L + trips.filterAdds());
    return counts;
  }

  Map<OperationCounters.PlacedOperation, Long> scatter() {
    Map<OperationCounters.PlacedOperation, Long> counts = trip(trips.scatter(), false);
    counts.put(
        new OperationCounters.PlacedOperation(
            sites.broadcaster(),
            -1,
            new PricedOperation(
                "broadcast", Category.BROADCAST, Stage.NONE, Counter.BROADCASTS, Price.FREE)),
        1L);
    return counts;
  }

  private Map<OperationCounters.PlacedOperation, Long> trip(BroadcastTree tree, boolean inward) {
    Map<OperationCounters.PlacedOperation, Long> counts = new LinkedHashMap<>();
    int hub = sites.broadcaster();
    for (BroadcastTree.Node node : tree.nodes().subList(1, tree.nodes().size())) {
      if (trips.wiring() == BroadcastWiring.WIRE) {
        add(counts, hub, Operation.BROADCAST_WIRE_BIT, Stage.NONE, node.bits());
        continue;
      }
      Stage stage = node.site() == hub ? Stage.NONE : inward ? Stage.SEND : Stage.RECEIVE;
      add(
          counts,
          node.site(),
          inward ? Operation.MESSAGE_OUT : Operation.MESSAGE_IN,
          stage,
          node.words());
      add(
          counts,
          hub,
          inward ? Operation.MESSAGE_IN : Operation.MESSAGE_OUT,
          Stage.NONE,
          node.words());
      for (int kind = 0; kind < HopCounter.KINDS; kind++) {
        add(
            counts,
            hub,
            Operation.HOPS.get(kind),
            Stage.NONE,
            (long) node.words() * node.hops()[kind]);
      }
    }
    return counts;
  }

  private void add(
      Map<OperationCounters.PlacedOperation, Long> counts,
      int site,
      Operation operation,
      Stage stage,
      long count) {
    if (count > 0) {
      counts.merge(
          new OperationCounters.PlacedOperation(site, -1, tariff.broadcast(site, operation, stage)),
          count,
          Long::sum);
    }
  }
}
