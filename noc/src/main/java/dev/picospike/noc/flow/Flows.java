package dev.picospike.noc.flow;

import dev.picospike.noc.NocSettings;
import dev.picospike.noc.Topology;
import java.util.Arrays;

/**
 * Counts the packets on each link and each turn, along dimension-order routes.
 *
 * <p>The routes from one source form a tree. So a caller names all of a source's targets with
 * {@link #add}, and {@link #send} then visits each link of that tree once.
 */
public final class Flows {
  final LinkGraph graph;

  /** By link, over all of its planes. */
  final long[] packets;

  final long[] turns;

  /**
   * A lane is one virtual channel of one plane. Where each source is pinned to a lane, this holds
   * the packets by link, plane and channel. Otherwise it is empty, and lanes share evenly.
   */
  final long[] pinnedPackets;

  private final Topology topology;
  private final int lanes;
  private final int[] x;
  private final int[] y;

  /** By endpoint: the packets that the present source has for it. */
  private final long[] pending;

  private final int[] targets;
  private int targetCount;

  /** The routers of the present tree, each after its parent. */
  private final int[] tree;

  private int treeSize;

  // By router of the tree: its parent, the link from there, and what crosses that link.
  private final int[] parent;
  private final int[] entry;
  private final long[] weight;
  private final long[] depthCycles;
  private final int[] path;
  private long longestCycles;

  public Flows(LinkGraph graph) {
    this.graph = graph;
    NocSettings settings = graph.settings;
    topology = settings.topology();
    lanes = settings.inOrder() ? settings.planes() * settings.virtualChannels() : 0;
    packets = new long[graph.links()];
    turns = new long[graph.turnCount];
    pinnedPackets = new long[lanes * graph.links()];
    pending = new long[graph.terminals.length];
    targets = new int[pending.length];
    tree = new int[topology.routers()];
    x = new int[tree.length];
    y = new int[tree.length];
    Arrays.setAll(x, topology::x);
    Arrays.setAll(y, topology::y);
    parent = new int[tree.length];
    entry = new int[tree.length];
    Arrays.fill(entry, -1);
    weight = new long[tree.length];
    depthCycles = new long[tree.length];
    path = new int[tree.length];
  }

  public void clear() {
    Arrays.fill(packets, 0);
    Arrays.fill(turns, 0);
    Arrays.fill(pinnedPackets, 0);
    longestCycles = 0;
  }

  /** Notes packets for an endpoint, from the source that the next {@link #send} names. */
  public void add(int target, long count) {
    if (pending[target] == 0 && count > 0) {
      targets[targetCount++] = target;
    }
    pending[target] += count;
  }

  /**
   * Routes the packets that were added since the last call.
   *
   * @param multicast whether they travel as one, so that each link of the tree carries one copy
   */
  public void send(int source, boolean multicast) {
    int root = graph.routerOf[source];
    int terminal = graph.terminals[source];
    int channels = graph.settings.virtualChannels();
    int lane = lanes == 0 ? 0 : terminal % graph.settings.planes() * channels + terminal % channels;
    treeSize = 0;
    join(root, LinkGraph.NO_ROUTER, graph.injection(source));
    for (int i = 0; i < targetCount; i++) {
      int target = targets[i];
      int router = graph.routerOf[target];
      if (entry[router] < 0) {
        grow(root, router);
      }
      longestCycles =
          Math.max(longestCycles, depthCycles[router] + hopCycles(graph.ejection[target]));
      turn(router, graph.ejection[target], pending[target], lane, multicast);
      pending[target] = 0;
    }
    targetCount = 0;
    for (int i = treeSize - 1; i > 0; i--) {
      turn(parent[tree[i]], entry[tree[i]], weight[tree[i]], lane, multicast);
      entry[tree[i]] = -1;
    }
    carry(entry[root], weight[root], lane);
    entry[root] = -1;
  }

  /** Walks a route backwards until it meets the tree, and then adds it. */
  private void grow(int root, int target) {
    int length = 0;
    int router = target;
    while (entry[router] < 0) {
      int port =
          y[router] != y[root]
              ? topology.portAlongY(y[root], y[router])
              : topology.portAlongX(x[root], x[router]);
      path[length++] = port;
      // Ports come in opposite pairs.
      router = graph.head[graph.firstOutput[router] + (port ^ 1)];
    }
    while (length > 0) {
      int link = graph.firstOutput[router] + path[--length];
      join(graph.head[link], router, link);
      router = graph.head[link];
    }
  }

  private void join(int router, int from, int link) {
    tree[treeSize++] = router;
    parent[router] = from;
    entry[router] = link;
    weight[router] = 0;
    depthCycles[router] =
        from == LinkGraph.NO_ROUTER
            ? graph.latencyCycles[link] + 1
            : depthCycles[from] + hopCycles(link);
  }

  private long hopCycles(int link) {
    return (long) graph.settings.routerCycles() + graph.latencyCycles[link];
  }

  private void turn(int router, int output, long count, int lane, boolean multicast) {
    turns[graph.firstTurn[entry[router]] + output - graph.firstOutput[router]] += count;
    weight[router] = multicast ? count : weight[router] + count;
    carry(output, count, lane);
  }

  private void carry(int link, long count, int lane) {
    packets[link] += count;
    if (lanes > 0) {
      pinnedPackets[link * lanes + lane] += count;
    }
  }

  /** Returns the time that a head flit takes on the longest route, with nothing in its way. */
  public long longestCycles() {
    return longestCycles;
  }

  /** Returns the packets on one plane of a link. Sources that are not pinned use planes evenly. */
  public long packets(int link, int plane) {
    int planes = graph.settings.planes();
    if (lanes == 0) {
      return (packets[link] + planes - 1 - plane) / planes;
    }
    long sum = 0;
    for (int lane = plane * lanes / planes; lane < (plane + 1) * lanes / planes; lane++) {
      sum += pinnedPackets[link * lanes + lane];
    }
    return sum;
  }

  /** Returns the live counts of links, for saving and restoring. */
  public long[] packetsByLink() {
    return packets;
  }

  /** Returns the live counts of lanes, for saving and restoring. */
  public long[] packetsByPinnedLane() {
    return pinnedPackets;
  }
}
