package dev.picospike.core.cost;

import dev.picospike.core.Limits;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.NeuronDesign;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.WeightWord;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.Object2IntHashMap;
import org.jspecify.annotations.Nullable;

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
  private final int[] accountOfNeuron;
  private final List<Footprints.Account> accounts = new ArrayList<>();
  private final List<Footprints.Receiver> receivers = new ArrayList<>();

  // These hold the footprint that is being built. They count its synapses for each receiver, and
  // link the receivers of each site into a list.
  private int[] siteOfReceiver = {};
  private int[] synapses = {};
  private int[] nextOfSite = {};
  private final int[] firstOfSite;
  private final int[] touchedSites;
  private int touchedCount;
  private final IntArrayList entries = new IntArrayList();

  /**
   * A projection, with the receiver of each of its targets.
   *
   * @param skipped the indices of the weights that make no synaptic event
   */
  private record Outflow(Connectivity connectivity, Row row, int[] receiverOf, BitSet skipped) {
    /** Returns the least p for which sources p apart always have the same footprint. */
    int period() {
      return skipped.isEmpty() ? connectivity.period() : connectivity.sources();
    }
  }

  private record Place(int site, Footprints.Units units) {}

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
    accountOfNeuron = new int[offsets[offsets.length - 1]];
    firstOfSite = new int[sites.count()];
    Arrays.fill(firstOfSite, -1);
    touchedSites = new int[sites.count()];
  }

  Footprints build() {
    int[][] allEntries = new int[network.populations().size()][];
    PackedSenders[] senders = new PackedSenders[allEntries.length];
    @Nullable PackedArrivals[] packed = new PackedArrivals[allEntries.length];
    for (int population = 0; population < allEntries.length; population++) {
      int firstAccount = accounts.size();
      openAccounts(population);
      int firstReceiver = receivers.size();
      int period = trace(population);
      allEntries[population] = entries.toIntArray();
      senders[population] =
          new PackedSenders(
              records,
              accountOfNeuron,
              offsets[population],
              offsets[population + 1] - offsets[population],
              firstAccount,
              accounts.size() - firstAccount);
      packed[population] =
          PackedArrivals.of(
              records,
              offsets[population],
              period,
              allEntries[population],
              firstReceiver,
              receivers.size() - firstReceiver);
    }
    return new Footprints(
        network,
        sites,
        multicast,
        accounts,
        receivers,
        records,
        accountOfNeuron,
        allEntries,
        senders,
        packed,
        network.projections().stream().map(this::axonsBySite).toArray(int[][]::new));
  }

  /**
   * Numbers the distinct pairs of site and units among a population's neurons, in order of
   * appearance.
   */
  private int[] group(
      int index, BiFunction<UnitChooser, Integer, Footprints.Units> unitsOf, List<Place> places) {
    Population population = network.populations().get(index);
    Object2IntHashMap<Place> numbers = new Object2IntHashMap<>(-1);
    int[] groups = new int[population.size()];
    for (int neuron = 0; neuron < groups.length; neuron++) {
      int site = sites.of(offsets[index] + neuron);
      if (neuron > 0
          && site == sites.of(offsets[index] + neuron - 1)
          && population.namesSameUnits(neuron, neuron - 1)) {
        groups[neuron] = groups[neuron - 1];
        continue;
      }
      Place place = new Place(site, unitsOf.apply(chooser(population, site), neuron));
      if (!numbers.containsKey(place)) {
        numbers.put(place, places.size());
        places.add(place);
      }
      groups[neuron] = numbers.getValue(place);
    }
    return groups;
  }

  private UnitChooser chooser(Population population, int site) {
    String core = chip.cores().kinds().size() > 1 ? sites.name(site) + " of " : "";
    return new UnitChooser(
        population, sites.kind(site).units(), core + "chip '" + chip.name() + "'");
  }

  private void openAccounts(int index) {
    Population population = network.populations().get(index);
    NeuronDesign design = population.model().design(population.name());
    List<Place> opened = new ArrayList<>();
    int[] groups = group(index, UnitChooser::ofStep, opened);
    int[] sizes = new int[opened.size()];
    for (int neuron = 0; neuron < groups.length; neuron++) {
      sizes[groups[neuron]]++;
      accountOfNeuron[offsets[index] + neuron] = accounts.size() + groups[neuron];
      records[Footprints.STRIDE * (offsets[index] + neuron) + Footprints.ACCOUNT] =
          accounts.size() + groups[neuron];
    }
    for (int i = 0; i < sizes.length; i++) {
      accounts.add(
          new Footprints.Account(
              index,
              opened.get(i).site(),
              opened.get(i).units(),
              sizes[i],
              population.model().isGraded(),
              design));
    }
  }

  private Outflow outflow(Projection projection) {
    int first = receivers.size();
    NeuronModel source = network.populations().get(projection.from()).model();
    Population target = network.populations().get(projection.to());
    NeuronDesign design = target.model().design(target.name());
    List<Place> places = new ArrayList<>();
    int[] receiverOf = group(projection.to(), UnitChooser::ofEvent, places);
    for (Place place : places) {
      receivers.add(
          new Footprints.Receiver(
              projection.to(),
              place.site(),
              projection.connectivity().operation(),
              place.units(),
              projection.synapses().word(),
              source.isGraded(),
              design,
              !source.onChip(),
              false));
    }
    Arrays.setAll(receiverOf, neuron -> first + receiverOf[neuron]);
    return new Outflow(
        projection.connectivity(),
        new Row(projection.connectivity()),
        receiverOf,
        skipped(projection));
  }

  /** A weight that learns may leave 0, so only fixed weights can be skipped. */
  private BitSet skipped(Projection projection) {
    BitSet zeros = new BitSet();
    if (chip.skipsZeroWeights()) {
      IntStream.range(0, projection.connectivity().weights())
          .filter(projection.synapses()::isAlwaysZero)
          .forEach(zeros::set);
    }
    return zeros;
  }

  /** Writes a population's records and entries, and returns after how many neurons they repeat. */
  private int trace(int index) {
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
              population.model().isGraded(),
              null,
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
    entries.clear();
    int longest = outflows.stream().mapToInt(Outflow::period).max().orElse(1);
    int period =
        outflows.stream().allMatch(outflow -> longest % outflow.period() == 0)
            ? longest
            : population.size();
    for (int neuron = 0; neuron < population.size(); neuron++) {
      int at = Footprints.STRIDE * (offsets[index] + neuron);
      int router = routers[sites.of(offsets[index] + neuron)];
      if (neuron < period) {
        records[at + Footprints.FIRST_ENTRY] = entries.size();
        for (Outflow outflow : outflows) {
          gather(outflow, neuron);
        }
        if (exit >= 0) {
          touch(exit);
        }
        records[at + Footprints.SENDS] = multicast ? Math.min(1, touchedCount) : touchedCount;
        writeEntries();
        records[at + Footprints.END_ENTRY] = entries.size();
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
    return Math.min(period, population.size());
  }

  private void gather(Outflow outflow, int source) {
    int count = outflow.connectivity().row(source, outflow.row());
    for (int i = 0; i < count; i++) {
      int receiver = outflow.receiverOf()[outflow.row().targets[i]];
      if (!outflow.skipped().get(outflow.row().weightIndices[i]) && synapses[receiver]++ == 0) {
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

  private void writeEntries() {
    for (int i = 0; i < touchedCount; i++) {
      int flag = Footprints.STARTS_MESSAGE;
      for (int receiver = firstOfSite[touchedSites[i]];
          receiver >= 0;
          receiver = nextOfSite[receiver]) {
        do {
          int count = Math.min(synapses[receiver], Footprints.SYNAPSE_MASK);
          entries.addInt(receiver << Footprints.RECEIVER_SHIFT | flag | count);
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
      int target = routers[siteOfReceiver[entries.getInt(i) >>> Footprints.RECEIVER_SHIFT]];
      if (multicast) {
        hops.addBranch(router, target, records, at + Footprints.HOPS);
      } else if ((entries.getInt(i) & Footprints.STARTS_MESSAGE) != 0) {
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
