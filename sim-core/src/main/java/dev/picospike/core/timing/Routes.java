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
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
  private final int[] siteOfReceiver;
  private final int[] endpointOfTerminal;

  /** The neurons that wait to be routed, as a linked list for each site. */
  private final int[] firstOfSite;

  private final int[] nextOfNeuron;

  /** By site: the spikes that sent anything, among those routed last. */
  private final int[] bursts;

  Routes(Footprints footprints, BroadcastTree.Trips trips, NocSettings settings) {
    this.footprints = footprints;
    this.trips = trips;
    CostSites sites = footprints.sites();
    offsets = footprints.network().offsets();
    siteOfAccount = footprints.accounts().stream().mapToInt(Footprints.Account::site).toArray();
    populationOfAccount =
        footprints.accounts().stream().mapToInt(Footprints.Account::population).toArray();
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
    bursts = new int[firstOfSite.length];
  }

  private int endpoint(BroadcastTree.Node node) {
    return endpointOfTerminal[node.terminal()];
  }

  /** Adds the messages of one step's spikes. */
  void addSpikes(Activity activity, Flows flows) {
    for (int population = 0; population < activity.populationCount(); population++) {
      PopulationActivity own = activity.population(population);
      for (int i = 0; i < own.spikeCount(); i++) {
        enlist(offsets[population] + own.spikes()[i]);
      }
    }
    for (int site = 0; site < firstOfSite.length; site++) {
      bursts[site] = 0;
      for (int neuron = firstOfSite[site]; neuron != NONE; neuron = nextOfNeuron[neuron]) {
        bursts[site]++;
        add(site, neuron, 1, flows);
      }
      finish(site, flows);
    }
  }

  /** Adds the messages of so many spikes of each neuron. */
  void addSpikes(long[] counts, Flows flows) {
    for (int neuron = 0; neuron < counts.length; neuron++) {
      if (counts[neuron] > 0) {
        enlist(neuron);
      }
    }
    for (int site = 0; site < firstOfSite.length; site++) {
      for (int neuron = firstOfSite[site]; neuron != NONE; neuron = nextOfNeuron[neuron]) {
        add(site, neuron, counts[neuron], flows);
      }
      finish(site, flows);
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
    for (BroadcastTree.Node node : tree.nodes().subList(1, tree.nodes().size())) {
      int own = endpoint(node);
      int parent = endpoint(tree.nodes().get(node.parent()));
      flows.add(inward ? parent : own, times * node.words() / unitWords);
      flows.send(inward ? own : parent, false);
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

  private void add(int site, int neuron, long spikes, Flows flows) {
    int[] records = footprints.records();
    int at = Footprints.STRIDE * neuron;
    int[] entries = footprints.entries()[populationOfAccount[records[at + Footprints.ACCOUNT]]];
    int end = records[at + Footprints.END_ENTRY];
    for (int i = records[at + Footprints.FIRST_ENTRY]; i < end; i++) {
      if ((entries[i] & Footprints.STARTS_MESSAGE) != 0) {
        flows.add(siteOfReceiver[entries[i] >>> Footprints.RECEIVER_SHIFT], spikes);
      }
    }
    // Each multicast spike has a tree of its own. Unicast messages share their site's.
    if (footprints.multicast()) {
      flows.send(site, true);
    }
  }

  private void finish(int site, Flows flows) {
    if (firstOfSite[site] != NONE && !footprints.multicast()) {
      flows.send(site, false);
    }
    firstOfSite[site] = NONE;
  }
}
