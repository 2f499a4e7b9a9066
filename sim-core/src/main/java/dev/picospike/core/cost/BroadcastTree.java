package dev.picospike.core.cost;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.BroadcastWiring;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.FloorPlan;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.noc.Topology;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One trip of the learning signal: from the cores to the broadcaster, or back. Node 0 is the
 * broadcaster, and a parent always comes before its children.
 *
 * @param words the messages that one packet takes
 */
public record BroadcastTree(List<Node> nodes, int words) {
  /** An address and a tag precede the value; assumed. */
  private static final int HEADER_BITS = 16;

  /** A partial sum is sent whole; assumed. */
  public static final int PARTIAL_SUM_BITS = 32;

  /**
   * A core, or a tile's broadcast unit.
   *
   * @param site the core's, or the broadcaster's for every unit
   * @param hops to the parent or from it, as the trip goes, by kind
   */
  public record Node(int parent, int terminal, int site, int[] hops) {}

  /** Both trips, and the way that they are wired. */
  public record Trips(
      BroadcastWiring wiring, int signalBits, BroadcastTree gather, BroadcastTree scatter) {
    public static Trips of(NetworkSpec network, Chip chip, CostSites sites) {
      boolean used = network.usesBroadcaster(chip.words());
      return new Trips(
          chip.broadcaster().wiring(),
          chip.words().signal().word().bits(),
          build(
              chip,
              sites,
              sitesOf(
                  network,
                  sites,
                  population ->
                      used
                          && network
                              .populations()
                              .get(population)
                              .model()
                              .reports(network.learning())),
              true),
          build(
              chip,
              sites,
              sitesOf(network, sites, population -> used && network.listens(population)),
              false));
    }
  }

  private static int[] sitesOf(NetworkSpec network, CostSites sites, IntPredicate chosen) {
    int[] offsets = network.offsets();
    return IntStream.range(0, offsets.length - 1)
        .filter(chosen)
        .flatMap(population -> IntStream.range(offsets[population], offsets[population + 1]))
        .map(sites::of)
        .distinct()
        .sorted()
        .toArray();
  }

  private static BroadcastTree build(Chip chip, CostSites sites, int[] members, boolean inward) {
    FloorPlan plan = sites.plan();
    int tile = chip.broadcaster().tile();
    if (tile >= plan.tiles()) {
      throw Origin.NONE.error(
          "broadcast.tile is " + tile + ", and the chip has " + plan.tiles() + " tiles, from 0.",
          "Choose one of them.");
    }
    int hub = plan.routerOfTile(tile);
    Builder builder =
        new Builder(
            sites,
            hub,
            inward,
            new HopCounter(plan),
            new ArrayList<>(
                List.of(
                    new Node(
                        -1,
                        plan.broadcastTerminal(hub),
                        sites.broadcaster(),
                        new int[HopCounter.KINDS]))),
            new HashMap<>(Map.of(hub, 0)));
    for (int site : members) {
      int terminal = sites.terminal(site);
      builder.add(
          chip.broadcaster().wiring() == BroadcastWiring.TREE
              ? builder.unit(plan.routerOfTerminal(terminal))
              : 0,
          terminal,
          site);
    }
    int bits = HEADER_BITS + (inward ? PARTIAL_SUM_BITS : chip.words().signal().word().bits());
    return new BroadcastTree(builder.nodes(), (bits - 1) / chip.links().messageBits() + 1);
  }

  private record Builder(
      CostSites sites,
      int hub,
      boolean inward,
      HopCounter counter,
      List<Node> nodes,
      Map<Integer, Integer> units) {
    /** Returns a router's unit, adding the units on its way to the broadcaster as needed. */
    int unit(int router) {
      Topology topology = sites.plan().topology();
      Deque<Integer> missing = new ArrayDeque<>();
      int reached = router;
      for (;
          !units.containsKey(reached);
          reached = topology.neighbour(reached, topology.nextPort(reached, hub))) {
        missing.push(reached);
      }
      int node = requireNonNull(units.get(reached));
      for (int next : missing) {
        node = add(node, sites.plan().broadcastTerminal(next), sites.broadcaster());
        units.put(next, node);
      }
      return node;
    }

    int add(int parent, int terminal, int site) {
      int own = sites.plan().routerOfTerminal(terminal);
      int parents = sites.plan().routerOfTerminal(nodes.get(parent).terminal());
      int[] hops = new int[HopCounter.KINDS];
      counter.add(inward ? own : parents, inward ? parents : own, hops, 0);
      nodes.add(new Node(parent, terminal, site, hops));
      return nodes.size() - 1;
    }
  }
}
