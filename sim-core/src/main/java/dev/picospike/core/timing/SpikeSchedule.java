package dev.picospike.core.timing;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.cost.Ledger;
import dev.picospike.core.cost.PricedOperation;
import java.util.Arrays;
import java.util.List;

/**
 * When each core reaches each of its spikes. A core works through its neurons in order, so that is
 * a prefix sum of their times, kept in a Fenwick tree since few of them change in a step.
 */
final class SpikeSchedule {
  private final int[] offsets;
  private final int[] firstRank;
  private final int[] rankOf;
  private final int[] neuronAt;
  private final long[] tree;
  private final long[] spiking;
  private final UpdateWatcher[] watchers;

  /** Takes the lines of each account's neurons. */
  SpikeSchedule(Footprints footprints, List<List<PricedOperation>> senders) {
    CostSites sites = footprints.sites();
    offsets = footprints.network().offsets();
    rankOf = new int[offsets[offsets.length - 1]];
    neuronAt = new int[rankOf.length];
    tree = new long[rankOf.length];
    spiking = new long[rankOf.length / 64 + 1];
    firstRank = new int[sites.count()];
    footprints.accounts().forEach(account -> firstRank[account.site() + 1] += account.neurons());
    for (int site = 1; site < firstRank.length; site++) {
      firstRank[site] += firstRank[site - 1];
    }
    int[] next = firstRank.clone();
    int[] records = footprints.records();
    long[] access = times(senders, Ledger.ACCESS);
    long[] update = times(senders, Ledger.UPDATE);
    for (int neuron = 0; neuron < rankOf.length; neuron++) {
      rankOf[neuron] = next[sites.of(neuron)]++;
      neuronAt[rankOf[neuron]] = neuron;
      add(
          sites.of(neuron),
          neuron,
          access[records[Footprints.STRIDE * neuron + Footprints.ACCOUNT]]);
    }
    watchers =
        UpdateWatcher.of(
            footprints.network(),
            (neuron, change) ->
                add(
                    sites.of(neuron),
                    neuron,
                    change * update[records[Footprints.STRIDE * neuron + Footprints.ACCOUNT]]));
  }

  static long[] times(List<List<PricedOperation>> senders, int line) {
    return senders.stream().mapToLong(lines -> lines.get(line).price().timePicoseconds()).toArray();
  }

  void begin(Activity activity) {

    Arrays.fill(spiking, 0);
    for (int population = 0; population < activity.populationCount(); population++) {
      PopulationActivity own = activity.population(population);
      watchers[population].watch(own);
      for (int i = 0; i < own.spikeCount(); i++) {
        int rank = rankOf[offsets[population] + own.spikes()[i]];
        spiking[rank >>> 6] |= 1L << rank;
      }
    }
  }

  int firstRank(int site) {
    return firstRank[site];
  }

  /** Returns the first rank from the given one at which a site's neuron fires, or -1. */
  int nextSpike(int site, int from) {
    for (int rank = from; rank < firstRank[site + 1]; rank = (rank | 63) + 1) {
      long rest = spiking[rank >>> 6] >>> rank;
      if (rest != 0) {
        int found = rank + Long.numberOfTrailingZeros(rest);
        return found < firstRank[site + 1] ? found : -1;
      }
    }
    return -1;
  }

  int neuronAt(int rank) {
    return neuronAt[rank];
  }

  /**
   * Returns the time that a site spends on its neurons up to and including a rank, spikes aside.
   */
  long picosecondsThrough(int site, int rank) {
    long sum = 0;
    for (int node = rank - firstRank[site] + 1; node > 0; node &= node - 1) {
      sum += tree[firstRank[site] + node - 1];
    }
    return sum;
  }

  private void add(int site, int neuron, long picoseconds) {
    int size = firstRank[site + 1] - firstRank[site];
    for (int node = rankOf[neuron] - firstRank[site] + 1; node <= size; node += node & -node) {
      tree[firstRank[site] + node - 1] += picoseconds;
    }
  }
}
