package dev.picospike.core.cost;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.LearningOperation;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.chip.Datasheet;
import dev.picospike.core.chip.WeightWord;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.SynapseModel;
import dev.picospike.core.signal.FeedbackPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts every operation of a step, from its activity and the footprints. A cell is the count of
 * one priced operation in one place, for one population.
 */
public final class Ledger {
  // A sender's operations stand in this order, as Tariff.sender returns them.
  public static final int ACCESS = 0;
  public static final int UPDATE = 1;
  public static final int SPIKE = 2;
  public static final int MESSAGE = 3;

  private static final LearningOperation[] WORK = LearningOperation.values();

  private final Footprints footprints;
  private final int[] offsets;
  private final List<OperationCounters.PlacedOperation> table = new ArrayList<>();
  private final OperationCounters cells;
  private final StepCost cost;

  /** Each is made in its first step, since only an activity tells the order of the slots. */
  private final @Nullable UpdateCounter[] updateCounters;

  private final SpikeCounter[] spikeCounters;
  private final DestinationHops destinationHops;

  /**
   * For each account, its first cell, the first of its work, and its neurons in all and being
   * updated.
   */
  private final int[] senderCells;

  private final int[] workCells;
  private final int[] neurons;
  private final int[] updated;

  /**
   * For each receiver, this step's two counts in one long: messages in the high 32 bits, synaptic
   * events in the low. Its two cells follow each other.
   */
  private final long[] arrivals;

  private final int[] siteOfAccount;
  private final int[] siteOfReceiver;
  private final int firstReceiverCell;
  private final Charge[] axonCharges;

  /** Only a vector signal has these: one for each projection, and one for each population. */
  private final Charge[] axonCounterCharges;

  private final Charge[] softmaxCharges;
  private final Charge gatherCharge;
  private final Charge scatterCharge;

  /** Fixed counts for a run of cells. */
  private record Charge(int firstCell, long[] counts) {}

  public Ledger(Footprints footprints, Datasheet datasheet, BroadcastTree.Trips trips) {
    this.footprints = footprints;
    offsets = footprints.network().offsets();
    boolean vector = new FeedbackPlan(footprints.network()).isVector();
    Tariff tariff = new Tariff(datasheet, footprints.sites());
    senderCells =
        footprints.accounts().stream()
            .mapToInt(account -> open(account, tariff.sender(account)))
            .toArray();

    firstReceiverCell = table.size();
    for (Footprints.Receiver receiver : footprints.receivers()) {
      table.add(
          new OperationCounters.PlacedOperation(
              receiver.site(), receiver.population(), tariff.message(receiver)));
      table.add(
          new OperationCounters.PlacedOperation(
              receiver.site(), receiver.population(), tariff.synapse(receiver)));
    }
    workCells =
        footprints.accounts().stream()
            .mapToInt(account -> open(account, workLines(account, vector, tariff)))
            .toArray();
    neurons =
        footprints.accounts().stream()
            .mapToInt(account -> account.site() == footprints.sites().io() ? 0 : account.neurons())
            .toArray();
    updated = new int[neurons.length];
    arrivals = new long[footprints.receivers().size()];
    axonCharges =
        IntStream.range(0, footprints.axons().length)
            .mapToObj(projection -> axonCharge(projection, false, tariff))
            .toArray(Charge[]::new);
    axonCounterCharges =
        IntStream.range(0, vector ? axonCharges.length : 0)
            .mapToObj(projection -> axonCharge(projection, true, tariff))
            .toArray(Charge[]::new);
    softmaxCharges =
        IntStream.range(0, vector ? offsets.length - 1 : 0)
            .mapToObj(
                population -> charge(SoftmaxExchange.of(footprints, population, trips, tariff)))
            .toArray(Charge[]::new);
    BroadcastCosts broadcast = new BroadcastCosts(trips, tariff, footprints.sites());
    gatherCharge = charge(broadcast.gather());
    scatterCharge = charge(broadcast.scatter());
    destinationHops =
        new DestinationHops(
            footprints,
            tariff,
            Arrays.stream(senderCells).map(first -> first + MESSAGE + 1).toArray(),
            table);
    cells = new OperationCounters(table);
    cost = new StepCost(footprints.sites().count(), arrivals.length);
    siteOfAccount = footprints.accounts().stream().mapToInt(Footprints.Account::site).toArray();
    siteOfReceiver = footprints.receivers().stream().mapToInt(Footprints.Receiver::site).toArray();
    updateCounters = new UpdateCounter[offsets.length - 1];
    spikeCounters =
        IntStream.range(0, updateCounters.length)
            .mapToObj(
                population ->
                    new SpikeCounter(
                        footprints,
                        population,
                        offsets[population],
                        senderCells,
                        cells.counts,
                        arrivals))
            .toArray(SpikeCounter[]::new);
  }

  private List<PricedOperation> workLines(
      Footprints.Account account, boolean vector, Tariff tariff) {
    if (!footprints.network().doesExtraWork(account.population())) {
      return List.of();
    }
    return Arrays.stream(WORK)
        .filter(work -> vector || work != LearningOperation.FEEDBACK_PRODUCT)
        .map(work -> tariff.work(account.site(), work, learnedWord(account)))
        .toList();
  }

  /** Loihi's rule changes weights in the core's word, and not in the learning engine's. */
  private WeightWord learnedWord(Footprints.Account account) {
    NetworkSpec network = footprints.network();
    return network.into(account.population()).stream()
        .map(Projection::synapses)
        .filter(synapses -> synapses.isPlastic(network.learning()))
        .map(SynapseModel::word)
        .findFirst()
        .orElse(WeightWord.LEARNING);
  }

  private int open(Footprints.Account account, List<PricedOperation> lines) {
    int first = table.size();
    lines.forEach(
        line ->
            table.add(
                new OperationCounters.PlacedOperation(account.site(), account.population(), line)));
    return first;
  }

  private Charge charge(Map<OperationCounters.PlacedOperation, Long> counts) {
    Charge charge =
        new Charge(table.size(), counts.values().stream().mapToLong(Long::longValue).toArray());
    table.addAll(counts.keySet());
    return charge;
  }

  private Charge axonCharge(int index, boolean counters, Tariff tariff) {
    Projection projection = footprints.network().projections().get(index);
    LearningOperation work =
        counters || projection.synapses() instanceof IntegerSynapses
            ? LearningOperation.TRACE_UPDATE
            : LearningOperation.FILTER_UPDATE;
    int[] axons = footprints.axons()[index];
    Map<OperationCounters.PlacedOperation, Long> counts = new LinkedHashMap<>();
    IntStream.range(0, axons.length)
        .filter(site -> axons[site] > 0)
        .forEach(
            site ->
                counts.put(
                    new OperationCounters.PlacedOperation(
                        site, projection.to(), tariff.work(site, work, WeightWord.LEARNING)),
                    (long) axons[site]));
    return charge(counts);
  }

  /**
   * Books one population's updates, and what its spikes cost their senders. Neither populations nor
   * this and {@link #bookArrivals} share a cell, so threads may each take one.
   */
  public void bookSenders(Activity activity, int population) {
    countUpdates(activity.population(population), population);
    spikeCounters[population].addSenders(activity.population(population));
    destinationHops.book(activity.population(population), population, cells.counts);
  }

  /** Books what one population's spikes cost their receivers. */
  public void bookArrivals(Activity activity, int population) {
    spikeCounters[population].addArrivals(activity.population(population));
  }

  private void countUpdates(PopulationActivity activity, int population) {
    UpdateCounter counter = updateCounters[population];
    if (counter == null) {
      if (!footprints.network().populations().get(population).model().onChip()) {
        return;
      }
      counter = new UpdateCounter(activity, footprints.accountOfNeuron(), offsets[population]);
      updateCounters[population] = counter;
    }
    counter.count(activity.updated(), updated);
  }

  /** Returns how many numbers {@link #sumSpikes} gives for a step. */
  public int sumsPerStep() {
    return firstReceiverCell + updated.length + arrivals.length;
  }

  /**
   * Adds up a step's spikes and updates, and books nothing. The sums hold no price, so they serve
   * any ledger of the same footprints. A ledger that sums is for no other use.
   */
  public long[] sumSpikes(Activity activity) {
    for (int population = 0; population < activity.populationCount(); population++) {
      countUpdates(activity.population(population), population);
      spikeCounters[population].addSenders(activity.population(population));
      bookArrivals(activity, population);
    }
    long[] sums = new long[sumsPerStep()];
    System.arraycopy(cells.counts, 0, sums, 0, firstReceiverCell);
    for (int account = 0; account < updated.length; account++) {
      sums[firstReceiverCell + account] = updated[account];
    }
    System.arraycopy(arrivals, 0, sums, firstReceiverCell + updated.length, arrivals.length);
    Arrays.fill(cells.counts, 0, firstReceiverCell, 0);
    Arrays.fill(arrivals, 0);
    return sums;
  }

  /** Takes the place of {@link #bookSenders} and {@link #bookArrivals}, for all populations. */
  public void bookSums(Activity activity, long[] sums) {
    System.arraycopy(sums, 0, cells.counts, 0, firstReceiverCell);
    for (int account = 0; account < updated.length; account++) {
      updated[account] = (int) sums[firstReceiverCell + account];
    }
    System.arraycopy(sums, firstReceiverCell + updated.length, arrivals, 0, arrivals.length);
    for (int population = 0; population < activity.populationCount(); population++) {
      destinationHops.book(activity.population(population), population, cells.counts);
    }
  }

  /** Books the rest of a step, and returns its cost until the next call. */
  public StepCost close(Activity activity) {
    cost.clear();
    for (int population = 0; population < activity.populationCount(); population++) {
      bookWork(activity.population(population), offsets[population]);
    }
    bookNeuronsAndArrivals();
    for (int projection = 0; projection < axonCharges.length; projection++) {
      pay(
          axonCharges[projection],
          activity.axonTraces()[projection] & ((1 << Activity.LEARNING_TRACES_SHIFT) - 1));
    }
    for (int projection = 0; projection < axonCounterCharges.length; projection++) {
      pay(
          axonCounterCharges[projection],
          activity.axonTraces()[projection] >>> Activity.LEARNING_TRACES_SHIFT);
    }
    for (int population = 0; population < softmaxCharges.length; population++) {
      // A readout uses its sigmoid table only in a step in which it works out a softmax.
      pay(
          softmaxCharges[population],
          activity.population(population).workKinds() >>> LearningOperation.SIGMOID.ordinal() & 1);
    }
    pay(gatherCharge, activity.gathered() ? 1 : 0);
    pay(scatterCharge, activity.scattered() ? 1 : 0);
    cells.close(cost);
    return cost;
  }

  private int accountOf(int neuron) {
    return footprints.accountOfNeuron()[neuron];
  }

  private void bookWork(PopulationActivity activity, int offset) {
    for (int kinds = activity.workKinds(); kinds != 0; kinds &= kinds - 1) {
      int kind = Integer.numberOfTrailingZeros(kinds);
      int[] counts = activity.work(WORK[kind]);
      for (int neuron = 0; neuron < counts.length; neuron++) {
        cells.counts[workCells[accountOf(offset + neuron)] + kind] += counts[neuron];
      }
    }
  }

  private void bookNeuronsAndArrivals() {
    long[] counts = cells.counts;
    for (int account = 0; account < neurons.length; account++) {
      counts[senderCells[account] + ACCESS] = neurons[account];
      counts[senderCells[account] + UPDATE] = updated[account];
      cost.messagesSent[siteOfAccount[account]] += counts[senderCells[account] + MESSAGE];
    }
    for (int receiver = 0; receiver < arrivals.length; receiver++) {
      int cell = firstReceiverCell + 2 * receiver;
      counts[cell] = arrivals[receiver] >>> Integer.SIZE;
      counts[cell + 1] = arrivals[receiver] & 0xFFFFFFFFL;
      cost.messagesReceived[siteOfReceiver[receiver]] += counts[cell];
      cost.receiverMessages[receiver] = counts[cell];
      cost.receiverPicoseconds[receiver] = cells.picoseconds(cell) + cells.picoseconds(cell + 1);
      arrivals[receiver] = 0;
    }
  }

  private void pay(Charge charge, int times) {
    for (int i = 0; times != 0 && i < charge.counts().length; i++) {
      cells.counts[charge.firstCell() + i] += times * charge.counts()[i];
    }
  }

  public Tally total() {
    return cells.tallies(1, cell -> 0).get(0);
  }

  /** Returns a tally for each of the {@link CostSites}. A sender pays for its hops. */
  public List<Tally> bySite() {
    return cells.tallies(footprints.sites().count(), OperationCounters.PlacedOperation::site);
  }

  /**
   * Returns a tally for each population, and a last one for the broadcaster. A target pays for its
   * synapses.
   */
  public List<Tally> byPopulation() {
    return cells.tallies(
        offsets.length, cell -> cell.population() < 0 ? offsets.length - 1 : cell.population());
  }

  public void state(StateCodec codec) {
    cells.state(codec);
  }
}
