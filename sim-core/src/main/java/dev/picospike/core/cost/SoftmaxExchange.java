package dev.picospike.core.cost;

import dev.picospike.core.chip.Operation;
import dev.picospike.core.glm.ReadoutModel;
import dev.picospike.core.network.NetworkSpec;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * The messages of a softmax whose outputs lie on several cores. Each core needs every potential for
 * the denominator, so it sends its own to each of the others.
 */
final class SoftmaxExchange {
  private SoftmaxExchange() {}

  /** Returns the operations of one softmax over a population. Any other population has none. */
  static Map<OperationCounters.PlacedOperation, Long> of(
      Footprints footprints, int population, BroadcastTree.Trips trips, Tariff tariff) {
    Map<OperationCounters.PlacedOperation, Long> counts = new LinkedHashMap<>();
    NetworkSpec network = footprints.network();
    if (!(network.populations().get(population).model() instanceof ReadoutModel readout)
        || readout.activation() != ReadoutModel.Activation.SOFTMAX) {
      return counts;
    }
    CostSites sites = footprints.sites();
    Map<Integer, Integer> outputsBySite = new TreeMap<>();
    int[] offsets = network.offsets();
    for (int neuron = offsets[population]; neuron < offsets[population + 1]; neuron++) {
      outputsBySite.merge(sites.of(neuron), 1, Integer::sum);
    }
    HopCounter counter = new HopCounter(sites.plan());
    outputsBySite.forEach(
        (from, outputs) -> {
          long words = trips.format().words((long) outputs * trips.format().potentialBits());
          for (int to : outputsBySite.keySet()) {
            if (to != from) {
              add(counts, from, population, tariff.softmax(from, Operation.MESSAGE_OUT), words);
              add(counts, to, population, tariff.softmax(to, Operation.MESSAGE_IN), words);
              int[] hops = new int[HopCounter.KINDS];
              counter.add(router(sites, from), router(sites, to), hops, 0);
              for (int kind = 0; kind < hops.length; kind++) {
                add(
                    counts,
                    from,
                    population,
                    tariff.softmax(from, Operation.HOPS.get(kind)),
                    words * hops[kind]);
              }
            }
          }
        });
    return counts;
  }

  private static int router(CostSites sites, int site) {
    return sites.plan().routerOfTerminal(sites.terminal(site));
  }

  private static void add(
      Map<OperationCounters.PlacedOperation, Long> counts,
      int site,
      int population,
      PricedOperation line,
      long count) {
    if (count > 0) {
      counts.merge(new OperationCounters.PlacedOperation(site, population, line), count, Long::sum);
    }
  }
}
