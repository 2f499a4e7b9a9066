package dev.picospike.core.cost;

import dev.picospike.core.Limits;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.chip.Operation;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.Object2IntHashMap;

/**
 * A kind of core may have hop prices of its own. A message to such a core pays them for its whole
 * route, as in SANA-FE. This moves those hops from the sender's ordinary cells to cells of their
 * own.
 */
final class DestinationHops {
  private final Footprints footprints;
  private final int[] offsets;

  /**
   * For each neuron, triples of a sender's cell, the cell that takes its hops over, and a count.
   */
  private final int[][] moves;

  /**
   * Adds its cells to the ledger's table.
   *
   * @param firstHopCells by account
   */
  DestinationHops(
      Footprints footprints,
      Tariff tariff,
      int[] firstHopCells,
      List<OperationCounters.PlacedOperation> table) {
    this.footprints = footprints;
    offsets = footprints.network().offsets();
    CostSites sites = footprints.sites();
    boolean needed =
        IntStream.range(0, sites.coreCount())
            .anyMatch(
                site -> Operation.HOPS.stream().anyMatch(hop -> tariff.hasOwnPrice(site, hop)));
    if (needed && footprints.multicast()) {
      throw footprints
          .network()
          .origin()
          .error(
              "a kind of core has hop prices of its own, and a multicast tree has no one"
                  + " destination to price it by.",
              "Turn router.multicast off, or give all cores the same hop prices.");
    }
    moves = new int[needed ? offsets[offsets.length - 1] : 0][];
    Limits.requireHeap(
        100L * moves.length, "hop prices that differ by core", footprints.network().origin());
    HopCounter hops = new HopCounter(sites.plan());
    Object2IntHashMap<OperationCounters.PlacedOperation> cells = new Object2IntHashMap<>(-1);
    for (int neuron = 0; neuron < moves.length; neuron++) {
      int number = footprints.records()[Footprints.STRIDE * neuron + Footprints.ACCOUNT];
      Footprints.Account account = footprints.accounts().get(number);
      IntArrayList triples = new IntArrayList();
      for (int target : targets(neuron, account.population())) {
        int[] counts = new int[HopCounter.KINDS];
        hops.add(router(account.site()), router(target), counts, 0);
        for (int kind = 0; kind < counts.length; kind++) {
          Operation hop = Operation.HOPS.get(kind);
          if (counts[kind] > 0 && tariff.hasOwnPrice(target, hop)) {
            OperationCounters.PlacedOperation cell =
                new OperationCounters.PlacedOperation(
                    account.site(), account.population(), tariff.hop(account, target, hop));
            if (!cells.containsKey(cell)) {
              cells.put(cell, table.size());
              table.add(cell);
            }
            triples.addInt(firstHopCells[number] + kind);
            triples.addInt(cells.getValue(cell));
            triples.addInt(counts[kind]);
          }
        }
      }
      moves[neuron] = triples.toIntArray();
    }
  }

  /** Returns the site of each message that a neuron's spike sends. */
  private int[] targets(int neuron, int population) {
    int at = Footprints.STRIDE * neuron;
    return IntStream.range(
            footprints.records()[at + Footprints.FIRST_ENTRY],
            footprints.records()[at + Footprints.END_ENTRY])
        .map(index -> footprints.entries()[population][index])
        .filter(entry -> (entry & Footprints.STARTS_MESSAGE) != 0)
        .map(entry -> footprints.receivers().get(entry >>> Footprints.RECEIVER_SHIFT).site())
        .toArray();
  }

  private int router(int site) {
    return footprints.sites().plan().routerOfTerminal(footprints.sites().terminal(site));
  }

  void book(PopulationActivity activity, int population, long[] counts) {
    for (int spike = 0; moves.length > 0 && spike < activity.spikeCount(); spike++) {
      int[] triples = moves[offsets[population] + activity.spikes()[spike]];
      for (int i = 0; i < triples.length; i += 3) {
        counts[triples[i]] -= triples[i + 2];
        counts[triples[i + 1]] += triples[i + 2];
      }
    }
  }
}
