package dev.picospike.core.timing;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.chip.BroadcastWiring;
import dev.picospike.core.cost.BroadcastTree;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Footprints;
import dev.picospike.noc.NocSettings;
import dev.picospike.noc.flow.Flows;
import dev.picospike.noc.flow.LinkGraph;
import dev.picospike.noc.flow.RoutedPackets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lays the messages of spikes and of the learning signal on the links. The endpoints of its graph
 * are the sites, by their own numbers, and then the broadcast units of a tree.
 */
final class Routes {
  private static final int NONE = -1;

  final LinkGraph graph;

  private final Footprints footprints;
  private final BroadcastTree.Trips trips;
  private final int[] offsets;
  private final int[] siteOfAccount;
  private final int[] populationOfAccount;
  private final BitSet gradedAccounts = new BitSet();
  private final int[] siteOfReceiver;
  private final int[] endpointOfTerminal;

  /** The neurons that wait to be routed, as a linked list for each site. */
  private final int[] firstOfSite;

  private final int[] nextOfNeuron;
  private final BitSet spiking;

  /** By site: the spikes that sent anything, among those routed last. */
  private final int[] bursts;

  /** The sites that the present burst reaches. */
  private final int[] targets;

  Routes(Footprints footprints, BroadcastTree.Trips trips, NocSettings settings) {
    this.footprints = footprints;
    this.trips = trips;
    CostSites sites = footprints.sites();
    offsets = footprints.network().offsets();
    siteOfAccount = footprints.accounts().stream().mapToInt(Footprints.Account::site).toArray();
    populationOfAccount =
        footprints.accounts().stream().mapToInt(Footprints.Account::population).toArray();
    IntStream.range(0, siteOfAccount.length)
        .filter(account -> footprints.accounts().get(account).graded())
        .forEach(gradedAccounts::set);
    siteOfReceiver = footprints.receivers().stream().mapToInt(Footprints.Receiver::site).toArray();
    int[] terminals =
        IntStream.concat(
                IntStream.rangeClosed(0, sites.io()).map(sites::terminal),
                Stream.concat(trips.gather().nodes().stream(), trips.scatter().nodes().stream())
                    .mapToInt(BroadcastTree.Node::terminal))
            .distinct()
            .toArray();
    graph = new LinkGraph(settings, terminals);
    endpointOfTerminal = new int[settings.topology().terminals()];
    for (int endpoint = 0; endpoint < terminals.length; endpoint++) {
      endpointOfTerminal[terminals[endpoint]] = endpoint;
    }
    firstOfSite = new int[sites.io() + 1];
    Arrays.fill(firstOfSite, NONE);
    nextOfNeuron = new int[offsets[offsets.length - 1]];
    spiking = new BitSet(nextOfNeuron.length);
    bursts = new int[firstOfSite.length];
    targets = new int[firstOfSite.length];
  }

  private int endpoint(BroadcastTree.Node node) {
    return endpointOfTerminal[node.terminal()];
  }

  boolean anyGraded() {
    return !gradedAccounts.isEmpty();
  }

  private boolean isGraded(int neuron) {
    return gradedAccounts.get(footprints.accountOfNeuron()[neuron]);
  }

  /** Adds the messages of one step's spikes. Those of graded spikes are long. */
  void addSpikes(Activity activity, Flows flows) {
    for (int population = 0; population < activity.populationCount(); population++) {
      PopulationActivity own = activity.population(population);
      for (int i = 0; i < own.spikeCount(); i++) {
        spiking.set(offsets[population] + own.spikes()[i]);
      }
    }
    route(null, flows);
  }

  /** Routes one step's spikes in place of the flows' packets, and keeps them for other designs. */
  SharedRoutes.Step keep(Activity activity, Flows flows) {
    RoutedPackets packets = flows.keep(() -> addSpikes(activity, flows));
    return new SharedRoutes.Step(packets, bursts.clone());
  }

  void restore(SharedRoutes.Step step, Flows flows) {
    step.packets().restore(flows);
    System.arraycopy(step.bursts(), 0, bursts, 0, bursts.length);
  }

  /** Adds the messages of so many spikes of each graded neuron, or of each binary one. */
  void addSpikes(long[] counts, boolean graded, Flows flows) {
    for (int neuron = 0; neuron < counts.length; neuron++) {
      if (counts[neuron] > 0 && isGraded(neuron) == graded) {
        spiking.set(neuron);
      }
    }
    route(counts, flows);
  }

  /** Routes the spiking neurons site by site, in the order in which each site reaches them. */
  private void route(long @Nullable [] counts, Flows flows) {
    for (int neuron = spiking.length() - 1;
        neuron >= 0;
        neuron = spiking.previousSetBit(neuron - 1)) {
      enlist(neuron);
    }
    spiking.clear();
    for (int site = 0; site < firstOfSite.length; site++) {
      bursts[site] = 0;
      if (firstOfSite[site] != NONE) {
        routeSite(site, counts, flows);
        firstOfSite[site] = NONE;
      }
    }
  }

  /** Neighbours often reach the same cores, as in a convolution, and are then added together. */
  private void routeSite(int site, long @Nullable [] counts, Flows flows) {
    // Each multicast burst has a tree of its own. Unicast messages share their site's.
    boolean multicast = footprints.multicast();
    int next = firstOfSite[site];
    while (next != NONE) {
      if (bursts[site] == 0 || multicast) {
        flows.from(site, multicast);
      }
      int first = next;
      long times = 0;
      do {
        bursts[site]++;
        times += counts == null ? 1 : counts[next];
        next = nextOfNeuron[next];
      } while (next != NONE && reachSameCores(first, next));
      flows.addBursts(targets, listTargets(first), times, isGraded(first));
      if (next == NONE || multicast) {
        flows.send();
      }
    }
  }

  /** Returns how many of a site's spikes sent any message, in the step that was added last. */
  int bursts(int site) {
    return bursts[site];
  }

  /** Adds some trips of the learning signal. A packet of several words counts as so many. */
  void addTrips(long gathers, long scatters, Flows flows) {
    if (trips.wiring() != BroadcastWiring.WIRE) {
      addTrip(trips.gather(), true, gathers, 1, flows);
      addTrip(trips.scatter(), false, scatters, 1, flows);
    }
  }

  /** Adds so many trips between each node of a tree and its parent, in packets of unitWords. */
  void addTrip(BroadcastTree tree, boolean inward, long times, int unitWords, Flows flows) {
    for (int i = 1; times > 0 && i < tree.nodes().size(); i++) {
      BroadcastTree.Node node = tree.nodes().get(i);
      int own = endpoint(node);
      int parent = endpoint(tree.nodes().get(node.parent()));
      flows.from(inward ? own : parent, false);
      flows.add(inward ? parent : own, times * node.words() / unitWords);
      flows.send();
    }
  }

  private void enlist(int neuron) {
    int at = Footprints.STRIDE * neuron;
    if (footprints.records()[at + Footprints.SENDS] > 0) {
      int site = siteOfAccount[footprints.records()[at + Footprints.ACCOUNT]];
      nextOfNeuron[neuron] = firstOfSite[site];
      firstOfSite[site] = neuron;
    }
  }

  private boolean reachSameCores(int one, int other) {
    int account = footprints.accountOfNeuron()[one];
    int[] records = footprints.records();
    int first = records[Footprints.STRIDE * one + Footprints.FIRST_ENTRY];
    int second = records[Footprints.STRIDE * other + Footprints.FIRST_ENTRY];
    int length = records[Footprints.STRIDE * one + Footprints.END_ENTRY] - first;
    if (footprints.accountOfNeuron()[other] != account
        || records[Footprints.STRIDE * other + Footprints.END_ENTRY] - second != length) {
      return false;
    }
    int[] entries = footprints.entries()[populationOfAccount[account]];
    int differences = 0;
    for (int i = 0; i < length; i++) {
      differences |= entries[first + i] ^ entries[second + i];
    }
    return (differences & ~Footprints.SYNAPSE_MASK) == 0;
  }

  /** Fills the targets with the site of each of a spike's messages, and returns their count. */
  private int listTargets(int neuron) {
    int[] records = footprints.records();
    int at = Footprints.STRIDE * neuron;
    int[] entries = footprints.entries()[populationOfAccount[records[at + Footprints.ACCOUNT]]];
    int end = records[at + Footprints.END_ENTRY];
    int count = 0;
    for (int i = records[at + Footprints.FIRST_ENTRY]; i < end; i++) {
      if ((entries[i] & Footprints.STARTS_MESSAGE) != 0) {
        targets[count++] = siteOfReceiver[entries[i] >>> Footprints.RECEIVER_SHIFT];
      }
    }
    return count;
  }
}
