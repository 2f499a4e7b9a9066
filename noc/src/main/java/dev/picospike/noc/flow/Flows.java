package dev.picospike.noc.flow;

import dev.picospike.noc.NocSettings;
import java.util.Arrays;

/**
 * Counts the packets on each link and each turn, along dimension-order routes.
 *
 * <p>The routes from one source form a tree. So a caller names the source with {@link #from}, adds
 * its packets in the order in which they leave, and {@link #send} then visits each link of that
 * tree once.
 */
public final class Flows {
  final LinkGraph graph;
  final int flits;

  /** By link, over all of its planes. */
  final long[] packets;

  final long[] turns;

  /**
   * A run is packets of one source that take the same turn one after another. Those of a run that
   * the next buffers cannot hold keep everything behind them waiting. By turn, this sums those
   * packets, each times all that its source sends over the link into the turn.
   */
  final double[] overflow;

  /**
   * By link and lane. A lane is a plane, which a source takes in turn. Where each source is pinned
   * to one plane and one virtual channel, a lane is such a pair.
   */
  final long[] lanePackets;

  final int lanes;

  /** By endpoint: how many sources reach it in every burst, and so tend to arrive together. */
  final double[] sourcesInStep;

  private final double buffered;
  private final RouteTree tree;

  /** By endpoint: the lane of its next packet. */
  private final int[] nextLane;

  // By endpoint: the present source's packets for it, also by lane, and the runs that they form.
  private final long[] pending;
  private final long[] pendingByLane;
  private final long[] targetRuns;
  private final int[] targets;
  private int targetCount;
  private int lastTarget;

  // By router of the tree: the same for the link into it.
  private final long[] weight;
  private final long[] weightByLane;
  private final long[] runs;

  private int source;
  private boolean multicast;
  private long longestCycles;

  /** Takes the flits of each packet. */
  public Flows(LinkGraph graph, int flits) {
    this.graph = graph;
    this.flits = flits;
    NocSettings settings = graph.settings;
    int allLanes = settings.planes() * settings.virtualChannels();
    lanes = settings.inOrder() ? allLanes : settings.planes();
    buffered = (settings.inOrder() ? 1.0 : allLanes) * settings.bufferFlits() / flits;
    packets = new long[graph.links()];
    turns = new long[graph.turnCount];
    overflow = new double[turns.length];
    lanePackets = new long[lanes * graph.links()];
    pending = new long[graph.terminals.length];
    targetRuns = new long[pending.length];
    targets = new int[pending.length];
    tree = new RouteTree(graph);
    weight = new long[settings.topology().routers()];
    runs = new long[weight.length];
    pendingByLane = new long[lanes * pending.length];
    weightByLane = new long[lanes * weight.length];
    sourcesInStep = new double[pending.length];
    nextLane = new int[pending.length];
    resetLanes();
  }

  public void clear() {
    Arrays.fill(packets, 0);
    Arrays.fill(turns, 0);
    Arrays.fill(overflow, 0);
    Arrays.fill(lanePackets, 0);
    Arrays.fill(sourcesInStep, 0);
    longestCycles = 0;
    resetLanes();
  }

  private void resetLanes() {
    NocSettings settings = graph.settings;
    for (int endpoint = 0; endpoint < nextLane.length; endpoint++) {
      int terminal = graph.terminals[endpoint];
      int plane = terminal % settings.planes();
      nextLane[endpoint] =
          settings.inOrder()
              ? plane * settings.virtualChannels() + terminal % graph.meshChannels()
              : plane;
    }
  }

  private void advanceLane() {
    if (!graph.settings.inOrder()) {
      nextLane[source] = nextLane[source] + 1 == lanes ? 0 : nextLane[source] + 1;
    }
  }

  /**
   * Begins the packets of an endpoint.
   *
   * @param asOne whether they are one multicast, of which each link of the tree carries one copy
   */
  public void from(int endpoint, boolean asOne) {
    source = endpoint;
    multicast = asOne;
    lastTarget = -1;
    tree.plant(endpoint);
  }

  /** Notes one or more packets for an endpoint. */
  public void add(int target, long count) {
    int router = graph.routerOf[target];
    if (pending[target] == 0) {
      targets[targetCount++] = target;
      tree.reach(router);
    }
    pending[target] += count;
    pendingByLane[target * lanes + nextLane[source]] += count;
    if (!multicast) {
      advanceLane();
    }
    if (target != lastTarget) {
      // A run starts on each link of this route after it parts from the last one. The sums over
      // subtrees in send() carry the first count up to the fork, where the second cancels it.
      targetRuns[target]++;
      runs[router]++;
      runs[lastTarget < 0 ? tree.router(0) : tree.fork(graph.routerOf[lastTarget], router)]--;
      lastTarget = target;
    }
  }

  /** Routes the packets that were added since {@link #from}. */
  public void send() {
    long most = 0;
    for (int i = 0; i < targetCount; i++) {
      merge(graph.routerOf[targets[i]], pending[targets[i]], pendingByLane, targets[i]);
      most = Math.max(most, pending[targets[i]]);
    }
    for (int i = tree.size() - 1; i > 0; i--) {
      int router = tree.router(i);
      merge(tree.parent(router), weight[router], weightByLane, router);
      runs[tree.parent(router)] += runs[router];
    }
    for (int i = 0; i < targetCount; i++) {
      int target = targets[i];
      int router = graph.routerOf[target];
      int link = graph.ejection[target];
      longestCycles = Math.max(longestCycles, tree.depthCycles(router) + graph.hopCycles(link));
      double regularity = (double) targetRuns[target] / most;
      sourcesInStep[target] += multicast ? 0 : regularity * regularity;
      // A receiver also holds the packet that it works on.
      turn(router, link, pending[target], targetRuns[target] * (buffered + 1));
      carry(link, pendingByLane, target);
      pending[target] = 0;
      targetRuns[target] = 0;
    }
    for (int i = tree.size() - 1; i >= 0; i--) {
      int router = tree.router(i);
      if (i > 0) {
        turn(tree.parent(router), tree.entry(router), weight[router], runs[router] * buffered);
      }
      carry(tree.entry(router), weightByLane, router);
      weight[router] = 0;
      runs[router] = 0;
    }
    targetCount = 0;
    if (multicast) {
      advanceLane();
    }
  }

  /** Adds the packets of one branch to those that enter a router. */
  private void merge(int router, long count, long[] byLane, int branch) {
    weight[router] = count + (multicast ? 0 : weight[router]);
    for (int lane = 0; lane < lanes; lane++) {
      int at = router * lanes + lane;
      weightByLane[at] = byLane[branch * lanes + lane] + (multicast ? 0 : weightByLane[at]);
    }
  }

  private void turn(int router, int output, long count, double held) {
    int turn = graph.firstTurn[tree.entry(router)] + output - graph.firstOutput[router];
    turns[turn] += count;
    overflow[turn] += Math.max(0, count - held) * weight[router];
  }

  /** Moves the packets of one branch to its link. */
  private void carry(int link, long[] byLane, int branch) {
    for (int lane = 0; lane < lanes; lane++) {
      packets[link] += byLane[branch * lanes + lane];
      lanePackets[link * lanes + lane] += byLane[branch * lanes + lane];
      byLane[branch * lanes + lane] = 0;
    }
  }

  /** Returns how many packets of one source the buffers at the end of a link hold. */
  public double bufferedPackets() {
    return buffered;
  }

  /** Returns the time that a head flit takes on the longest route, with nothing in its way. */
  public long longestCycles() {
    return longestCycles;
  }

  /** Returns the packets on one plane of a link. */
  long planePackets(int link, int plane) {
    int width = lanes / graph.settings.planes();
    long sum = 0;
    for (int lane = plane * width; lane < (plane + 1) * width; lane++) {
      sum += lanePackets[link * lanes + lane];
    }
    return sum;
  }

  /**
   * Returns the packets on one plane of a link, where they were added many at a time. Their order
   * is then lost, so sources that are not pinned are taken to use the planes evenly.
   */
  public long packets(int link, int plane) {
    int planes = graph.settings.planes();
    return graph.settings.inOrder()
        ? planePackets(link, plane)
        : (packets[link] + planes - 1 - plane) / planes;
  }

  /** Returns the live counts of links, for saving and restoring. */
  public long[] packetsByLink() {
    return packets;
  }

  /** Returns the live counts of lanes, if sources are pinned, for saving and restoring. */
  public long[] packetsByPinnedLane() {
    return graph.settings.inOrder() ? lanePackets : new long[0];
  }
}
