package dev.picospike.core.cost;

import dev.picospike.core.Limits;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.WeightWord;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Walks each distinct row of synapses once. */
final class FootprintBuilder {
  private final NetworkSpec network;
  private final Chip chip;
  private final CostSites sites;
  private final int[] offsets;
  private final boolean multicast;
  private final HopCounter hops;
  private final int[] routers;
  private final int[] records;
  private final List<Footprints.Account> accounts = new ArrayList<>();
  private final List<Footprints.Receiver> receivers = new ArrayList<>();

  // Scratch space for one footprint: synapses by receiver, chained by site.
  private int[] siteOfReceiver = {};
  private int[] synapses = {};
  private int[] nextOfSite = {};
  private final int[] firstOfSite;
  private final int[] touchedSites;
  private int touchedCount;
  private int[] entries = {};
  private int entryCount;

  /** A projection, with the receiver of each of its targets. */
  private record Outflow(Connectivity connectivity, Row row, int[] receiverOf) {}

  FootprintBuilder(NetworkSpec network, Chip chip, CostSites sites) {
    this.network = network;
    this.chip = chip;
    this.sites = sites;
    offsets = network.offsets();
    multicast = chip.router().multicast();
    hops = new HopCounter(sites.plan());
    routers =
        IntStream.rangeClosed(0, sites.io())
            .map(site -> sites.plan().routerOfTerminal(sites.terminal(site)))
            .toArray();
    records = new int[Footprints.STRIDE * offsets[offsets.length - 1]];
    firstOfSite = new int[sites.count()];
    Arrays.fill(firstOfSite, -1);
    touchedSites = new int[sites.count()];
  }

  Footprints build() {
    int[][] allEntries = new int[network.populations().size()][];
    for (int population = 0; population < allEntries.length; population++) {
      openAccounts(population);
      allEntries[population] = trace(population);
    }
    return new Footprints(
        network,
        sites,
        multicast,
        accounts,
        receivers,
        records,
        allEntries,
        network.projections().stream().map(this::axonsBySite).toArray(int[][]::new));
  }

  /**
   * Numbers the distinct pairs of site and units among a population's neurons, in order of
   * appearance.
   */
  private int[] group(
      int index,
      BiFunction<UnitChooser, Integer, Footprints.Units> unitsOf,
      BiConsumer<Integer, Footprints.Units> open) {
    Population population = network.populations().get(index);
    Map<Map.Entry<Integer, Footprints.Units>, Integer> numbers = new HashMap<>();
    int[] groups = new int[population.size()];
    for (int neuron = 0; neuron < groups.length; neuron++) {
      int site = sites.of(offsets[index] + neuron);
      if (neuron > 0
          && site == sites.of(offsets[index] + neuron - 1)
          && population.namesSameUnits(neuron, neuron - 1)) {
        groups[neuron] = groups[neuron - 1];
        continue;
      }
      Footprints.Units units = unitsOf.apply(chooser(population, site), neuron);
      Integer known = numbers.putIfAbsent(Map.entry(site, units), numbers.size());
      if (known == null) {
        open.accept(site, units);
      }
      groups[neuron] = known == null ? numbers.size() - 1 : known;
    }
    return groups;
  }

  private UnitChooser chooser(Population population, int site) {
    String core = chip.cores().kinds().size() > 1 ? sites.name(site) + " of " : "";
    return new UnitChooser(
        population, sites.kind(site).units(), core + "chip '" + chip.name() + "'");
  }

  private void openAccounts(int index) {
    List<Footprints.Account> opened = new ArrayList<>();
    int[] groups =
        group(
            index,
            UnitChooser::ofStep,
            (site, unit) -> opened.add(new Footprints.Account(index, site, unit, 0)));
    int[] sizes = new int[opened.size()];
    for (int neuron = 0; neuron < groups.length; neuron++) {
      sizes[groups[neuron]]++;
      records[Footprints.STRIDE * (offsets[index] + neuron) + Footprints.ACCOUNT] =
          accounts.size() + groups[neuron];
    }
    for (int i = 0; i < sizes.length; i++) {
      accounts.add(
          new Footprints.Account(index, opened.get(i).site(), opened.get(i).units(), sizes[i]));
    }
  }

  private Outflow outflow(Projection projection) {
    int first = receivers.size();
    boolean fromInput = !network.populations().get(projection.from()).model().onChip();
    int[] receiverOf =
        group(
            projection.to(),
            UnitChooser::ofEvent,
            (site, unit) ->
                receivers.add(
                    new Footprints.Receiver(
                        projection.to(),
                        site,
                        projection.connectivity().operation(),
                        unit,
                        projection.synapses().word(),
                        fromInput,
                        false)));
    Arrays.setAll(receiverOf, target -> first + receiverOf[target]);
    return new Outflow(projection.connectivity(), new Row(projection.connectivity()), receiverOf);
  }

  private int[] trace(int index) {
    Population population = network.populations().get(index);
    List<Outflow> outflows = network.outOf(index).stream().map(this::outflow).toList();
    int exit = population.output() ? receivers.size() : -1;
    if (population.output()) {
      receivers.add(
          new Footprints.Receiver(
              index,
              sites.io(),
              Operation.SYNAPSE_DENSE,
              chooser(population, sites.io()).defaults(),
              WeightWord.CORE,
              false,
              true));
    }
    Limits.require(
        receivers.size(),
        1 << (Integer.SIZE - Footprints.RECEIVER_SHIFT),
        "pairs of a projection and a core that it reaches",
        population.origin());
    siteOfReceiver = receivers.stream().mapToInt(Footprints.Receiver::site).toArray();
    synapses = new int[receivers.size()];
    nextOfSite = new int[receivers.size()];
    entries = new int[0];
    entryCount = 0;
    int longest =
        outflows.stream().mapToInt(outflow -> outflow.connectivity().period()).max().orElse(1);
    int period =
        outflows.stream().allMatch(outflow -> longest % outflow.connectivity().period() == 0)
            ? longest
            : population.size();
    for (int neuron = 0; neuron < population.size(); neuron++) {
      int at = Footprints.STRIDE * (offsets[index] + neuron);
      int router = routers[sites.of(offsets[index] + neuron)];
      if (neuron < period) {
        records[at + Footprints.FIRST_ENTRY] = entryCount;
        for (Outflow outflow : outflows) {
          gather(outflow, neuron);
        }
        if (exit >= 0) {
          touch(exit);
        }
        records[at + Footprints.SENDS] = multicast ? Math.min(1, touchedCount) : touchedCount;
        writeEntries((double) period / (neuron + 1));
        records[at + Footprints.END_ENTRY] = entryCount;
        countHops(router, at);
      } else {
        boolean sameRouter = router == routers[sites.of(offsets[index] + neuron - period)];
        System.arraycopy(
            records,
            at - Footprints.STRIDE * period + 1,
            records,
            at + 1,
            (sameRouter ? Footprints.STRIDE : Footprints.HOPS) - 1);
        if (!sameRouter) {
          countHops(router, at);
        }
      }
    }
    return entries;
  }

  private void gather(Outflow outflow, int source) {
    int count = outflow.connectivity().row(source, outflow.row());
    for (int i = 0; i < count; i++) {
      int receiver = outflow.receiverOf()[outflow.row().targets[i]];
      if (synapses[receiver]++ == 0) {
        touch(receiver);
      }
    }
  }

  private void touch(int receiver) {
    int site = siteOfReceiver[receiver];
    if (firstOfSite[site] < 0) {
      touchedSites[touchedCount++] = site;
    }
    nextOfSite[receiver] = firstOfSite[site];
    firstOfSite[site] = receiver;
  }

  /** The growth says how much longer the list will get, which spares a large one the doubling. */
  private void writeEntries(double growth) {
    for (int i = 0; i < touchedCount; i++) {
      int flag = Footprints.STARTS_MESSAGE;
      for (int receiver = firstOfSite[touchedSites[i]];
          receiver >= 0;
          receiver = nextOfSite[receiver]) {
        do {
          if (entryCount == entries.length) {
            entries = Arrays.copyOf(entries, (int) (64 + entryCount * Math.min(8, 1.02 * growth)));
          }
          int count = Math.min(synapses[receiver], Footprints.SYNAPSE_MASK);
          entries[entryCount++] = receiver << Footprints.RECEIVER_SHIFT | flag | count;
          synapses[receiver] -= count;
          flag = 0;
        } while (synapses[receiver] > 0);
      }
      firstOfSite[touchedSites[i]] = -1;
    }
    touchedCount = 0;
  }

  private void countHops(int router, int at) {
    hops.beginTree();
    for (int i = records[at + Footprints.FIRST_ENTRY];
        i < records[at + Footprints.END_ENTRY];
        i++) {
      int target = routers[siteOfReceiver[entries[i] >>> Footprints.RECEIVER_SHIFT]];
      if (multicast) {
        hops.addBranch(router, target, records, at + Footprints.HOPS);
      } else if ((entries[i] & Footprints.STARTS_MESSAGE) != 0) {
        hops.add(router, target, records, at + Footprints.HOPS);
      }
    }
  }

  private int[] axonsBySite(Projection projection) {
    if (projection.synapses().bitsPerAxon(chip.words()) == 0) {
      return new int[0];
    }
    int[] axons = new int[sites.count()];
    int[] lastSource = new int[sites.count()];
    Row row = new Row(projection.connectivity());
    for (int source = 0; source < projection.connectivity().sources(); source++) {
      for (int i = projection.connectivity().row(source, row) - 1; i >= 0; i--) {
        int site = sites.of(offsets[projection.to()] + row.targets[i]);
        axons[site] += lastSource[site] == source + 1 ? 0 : 1;
        lastSource[site] = source + 1;
      }
    }
    return axons;
  }
}
