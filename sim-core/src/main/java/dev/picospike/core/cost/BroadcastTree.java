package dev.picospike.core.cost;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.BroadcastWiring;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.FloorPlan;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.signal.FeedbackPlan;
import dev.picospike.noc.Topology;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.agrona.collections.Int2IntHashMap;

/**
 * One trip of the learning signal: from the cores to the broadcaster, or back. Node 0 is the
 * broadcaster, and a parent always comes before its children.
 */
public record BroadcastTree(List<Node> nodes) {
  /** An address and a tag precede the value; assumed. */
  private static final int HEADER_BITS = 16;

  /** A wire of the broadcaster's own carries so many bits at once; assumed. */
  private static final int WIRE_BITS = 32;

  /**
   * A core, or a tile's broadcast unit.
   *
   * @param site the core's, or the broadcaster's for every unit
   * @param hops to the parent or from it, as the trip goes, by kind
   * @param bits what its packet holds, without the header
   * @param words the messages that its packet takes
   */
  public record Node(int parent, int terminal, int site, int[] hops, long bits, int words) {
    /** Returns how many times its packet fills a wire. */
    public long wireBeats() {
      return (bits + WIRE_BITS - 1) / WIRE_BITS;
    }
  }

  /** The widths that decide how many messages a packet takes. */
  public record PacketFormat(int messageBits, int potentialBits) {
    int words(long bits) {
      return Math.toIntExact((HEADER_BITS + bits - 1) / messageBits + 1);
    }
  }

  /**
   * Both trips, and the way that they are wired.
   *
   * @param filterAdds the adds that the broadcaster takes to finish the signal: one for each value
   */
  public record Trips(
      BroadcastWiring wiring,
      PacketFormat format,
      int filterAdds,
      BroadcastTree gather,
      BroadcastTree scatter) {
    public static Trips of(NetworkSpec network, Chip chip, CostSites sites) {
      boolean used = network.usesBroadcaster(chip.words());
      PacketFormat format =
          new PacketFormat(chip.links().messageBits(), chip.words().learning().potential().bits());
      int[] reporters =
          sitesOf(
              network,
              sites,
              population ->
                  used
                      && network.populations().get(population).model().reports(network.learning()));
      int[] listeners = sitesOf(network, sites, population -> used && network.listens(population));
      FeedbackPlan plan = new FeedbackPlan(network);
      return new Trips(
          chip.broadcaster().wiring(),
          format,
          plan.isVector() ? plan.outputs() : 1,
          withPackets(
              build(chip, sites, reporters, true),
              SignalPackets.gather(network, chip.words(), sites),
              format),
          withPackets(
              build(chip, sites, listeners, false),
              SignalPackets.scatter(network, chip.words(), sites),
              format));
    }
  }

  /** Gives each node the packet that serves it and every node below it. */
  private static BroadcastTree withPackets(
      List<Node> nodes, SignalPackets packets, PacketFormat format) {
    long[] below = new long[nodes.size()];
    Node[] sized = new Node[nodes.size()];
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      below[i] += packets.bitsBySite()[node.site()];
      if (i > 0) {
        below[node.parent()] += below[i];
      }
      long bits = packets.sharedBits() + below[i];
      sized[i] =
          new Node(
              node.parent(), node.terminal(), node.site(), node.hops(), bits, format.words(bits));
    }
    return new BroadcastTree(List.of(sized));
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

  /** Returns the nodes of a trip, with empty packets. */
  private static List<Node> build(Chip chip, CostSites sites, int[] members, boolean inward) {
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
                        new int[HopCounter.KINDS],
                        0,
                        0))),
            new Int2IntHashMap(-1));
    builder.units().put(hub, 0);
    for (int site : members) {
      int terminal = sites.terminal(site);
      builder.add(
          chip.broadcaster().wiring() == BroadcastWiring.TREE
              ? builder.unit(plan.routerOfTerminal(terminal))
              : 0,
          terminal,
          site);
    }
    return builder.nodes();
  }

  private record Builder(
      CostSites sites,
      int hub,
      boolean inward,
      HopCounter counter,
      List<Node> nodes,
      Int2IntHashMap units) {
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
      int node = units.get(reached);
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
      nodes.add(new Node(parent, terminal, site, hops, 0, 0));
      return nodes.size() - 1;
    }
  }
}
