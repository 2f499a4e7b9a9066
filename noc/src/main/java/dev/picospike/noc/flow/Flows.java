package dev.picospike.noc.flow;

import dev.picospike.noc.NocSettings;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts the packets on each link and each turn, along dimension-order routes.
 *
 * <p>The routes from one source form a tree. So a caller names the source with {@link #from}, adds
 * its packets in the order in which they leave, and {@link #send} then visits each link of that
 * tree once.
 */
public final class Flows {
  final LinkGraph graph;

  /** The flits of a packet, and of one that is marked as long. */
  final int flits;

  final int longFlits;

  /** By link, over all of its planes. */
  final long[] packets;

  /** By link: how many of those packets are long. */
  final long[] longPackets;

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

  /** The counts that a branch of the tree keeps: one for each lane, then any long packets. */
  private final int columns;

  private final double bufferedFlits;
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

  // The packets that were added, and the long ones among them: by the present source, and in all.
  private long sourcePackets;
  private long sourceLongPackets;
  long allPackets;
  long allLongPackets;

  private int source;
  private boolean multicast;
  private long longestCycles;

  private RoutedPackets.@Nullable Log log;

  /** By pair of endpoints: the time of its route, or 0 until {@link #findLongest} needs it. */
  private long[] routeCycles = {};

  /** Takes the flits of each packet. */
  public Flows(LinkGraph graph, int flits) {
    this(graph, flits, flits);
  }

  /**
   * Takes the flits of two lengths of packet. Each link is timed by the mean of those it carries.
   */
  public Flows(LinkGraph graph, int flits, int longFlits) {
    this.graph = graph;
    this.flits = flits;
    this.longFlits = longFlits;
    NocSettings settings = graph.settings;
    int allLanes = settings.planes() * settings.virtualChannels();
    lanes = settings.inOrder() ? allLanes : settings.planes();
    columns = lanes + (longFlits == flits ? 0 : 1);
    bufferedFlits = (settings.inOrder() ? 1.0 : allLanes) * settings.bufferFlits();
    longPackets = new long[graph.links()];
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
    pendingByLane = new long[columns * pending.length];
    weightByLane = new long[columns * weight.length];
    sourcesInStep = new double[pending.length];
    nextLane = new int[pending.length];
    resetLanes();
  }

  public void clear() {
    Arrays.fill(packets, 0);
    Arrays.fill(longPackets, 0);
    Arrays.fill(turns, 0);
    Arrays.fill(overflow, 0);
    Arrays.fill(lanePackets, 0);
    Arrays.fill(sourcesInStep, 0);
    longestCycles = 0;
    allPackets = 0;
    allLongPackets = 0;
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

  private void advanceLane(long packetsSent) {
    if (!graph.settings.inOrder()) {
      nextLane[source] = (int) ((nextLane[source] + packetsSent) % lanes);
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
    sourcePackets = 0;
    sourceLongPackets = 0;
    tree.plant(endpoint);
  }

  /** Notes one or more packets for an endpoint, which all take one lane. */
  public void add(int target, long count) {
    note(target, count);
    pendingByLane[target * columns + nextLane[source]] += count;
    advanceLane(multicast ? 0 : 1);
    startRuns(target, 1);
  }

  /**
   * Notes the same burst several times over: a packet for each of some distinct endpoints, in turn.
   * Each burst of a multicast source is a tree of its own.
   */
  public void addBursts(int[] endpoints, int size, long times, boolean areLong) {
    for (int i = 0; i < size; i++) {
      int target = endpoints[i];
      note(target, times);
      if (areLong && columns > lanes) {
        pendingByLane[target * columns + lanes] += times;
        sourceLongPackets += times;
      }
      startRuns(target, i == 0 ? 1 : times);
    }
    int last = lastTarget;
    startRuns(endpoints[0], times - 1);
    lastTarget = last;
    // After as many bursts as there are lanes, each packet takes the same lane again.
    int pattern = graph.settings.inOrder() ? 1 : lanes;
    int stride = multicast || pattern == 1 ? 0 : 1;
    int first = nextLane[source];
    for (int burst = 0; burst < pattern && burst < times; burst++) {
      long repeats = (times - burst + pattern - 1) / pattern;
      int lane = (first + burst * (multicast ? 1 : size)) % lanes;
      for (int i = 0; i < size; i++) {
        pendingByLane[endpoints[i] * columns + lane] += repeats;
        lane += stride;
        lane -= lanes & ((lanes - 1 - lane) >> 31);
      }
    }
    advanceLane(multicast ? times - 1 : times * size);
  }

  private void note(int target, long count) {
    if (pending[target] == 0) {
      targets[targetCount++] = target;
      tree.reach(graph.routerOf[target]);
    }
    pending[target] += count;
    sourcePackets += count;
  }

  /** Counts so many changes from the last target to this one, if they differ. */
  private void startRuns(int target, long times) {
    if (target != lastTarget) {
      // A run starts on each link of this route after it parts from the last one. The sums over
      // subtrees in send() carry the first count up to the fork, where the second cancels it.
      int router = graph.routerOf[target];
      targetRuns[target] += times;
      runs[router] += times;
      runs[lastTarget < 0 ? tree.router(0) : tree.fork(graph.routerOf[lastTarget], router)] -=
          times;
      lastTarget = target;
    }
  }

  /** Routes the packets that were added since {@link #from}. */
  public void send() {
    allPackets += sourcePackets;
    allLongPackets += sourceLongPackets;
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
      if (log != null) {
        log.addRoute(source * pending.length + target);
      }
      double regularity = (double) targetRuns[target] / most;
      sourcesInStep[target] += multicast ? 0 : regularity * regularity;
      // A receiver also holds the packet that it works on.
      turn(router, link, pending[target], targetRuns[target], 1);
      carry(link, pendingByLane, target);
      pending[target] = 0;
      targetRuns[target] = 0;
    }
    for (int i = tree.size() - 1; i >= 0; i--) {
      int router = tree.router(i);
      if (i > 0) {
        turn(tree.parent(router), tree.entry(router), weight[router], runs[router], 0);
      }
      carry(tree.entry(router), weightByLane, router);
      weight[router] = 0;
      runs[router] = 0;
    }
    targetCount = 0;
    if (multicast) {
      advanceLane(1);
    }
  }

  /** Adds the packets of one branch to those that enter a router. */
  private void merge(int router, long count, long[] byLane, int branch) {
    weight[router] = count + (multicast ? 0 : weight[router]);
    for (int lane = 0; lane < columns; lane++) {
      int at = router * columns + lane;
      weightByLane[at] = byLane[branch * columns + lane] + (multicast ? 0 : weightByLane[at]);
    }
  }

  private void turn(int router, int output, long count, long runCount, int heldBeyond) {
    int turn = graph.firstTurn[tree.entry(router)] + output - graph.firstOutput[router];
    turns[turn] += count;
    // A multicast packet fits a buffer, and is no part of a run.
    if (!multicast && count > runCount * heldBeyond) {
      addOverflow(
          turn, count, runCount, heldBeyond, weight[router], sourceLongPackets, sourcePackets);
      if (log != null) {
        log.addRuns(
            turn, count, runCount, heldBeyond, weight[router], sourceLongPackets, sourcePackets);
      }
    }
  }

  /**
   * Adds the packets of one source's runs through a turn that the next buffers cannot hold.
   *
   * @param heldBeyond how many packets of each run fit past those buffers
   * @param entering all that the source sends over the link into the turn
   * @param sentLong how many of all that the source sent are long
   */
  void addOverflow(
      int turn,
      long count,
      long runCount,
      int heldBeyond,
      long entering,
      long sentLong,
      long sent) {
    double held = runCount * (bufferedFlits / meanFlits(sentLong, sent) + heldBeyond);
    if (count > held) {
      overflow[turn] += (count - held) * entering;
    }
  }

  /** Returns all that {@link #keep} depends on beside the topology, or null if it is too large. */
  public @Nullable String routingKey() {
    NocSettings settings = graph.settings;
    return pending.length > RoutedPackets.MOST_ENDPOINTS
        ? null
        : Arrays.toString(new int[] {settings.planes(), lanes, columns})
            + settings.inOrder()
            + Arrays.toString(graph.terminals);
  }

  /**
   * Clears these flows, lets a sender add its packets, and returns what other flows can restore.
   */
  public RoutedPackets keep(Runnable sender) {
    RoutedPackets.Log kept = new RoutedPackets.Log();
    clear();
    log = kept;
    sender.run();
    log = null;
    return new RoutedPackets(this, kept);
  }

  /** Takes pairs of endpoints, each as source * endpoints + target. */
  void findLongest(int[] pairs) {
    if (routeCycles.length == 0) {
      routeCycles = new long[pending.length * pending.length];
    }
    for (int pair : pairs) {
      if (routeCycles[pair] == 0) {
        int target = pair % pending.length;
        tree.plant(pair / pending.length);
        tree.reach(graph.routerOf[target]);
        routeCycles[pair] =
            tree.depthCycles(graph.routerOf[target]) + graph.hopCycles(graph.ejection[target]);
      }
      longestCycles = Math.max(longestCycles, routeCycles[pair]);
    }
  }

  /** Moves the packets of one branch to its link. */
  private void carry(int link, long[] byLane, int branch) {
    for (int lane = 0; lane < lanes; lane++) {
      packets[link] += byLane[branch * columns + lane];
      lanePackets[link * lanes + lane] += byLane[branch * columns + lane];
      byLane[branch * columns + lane] = 0;
    }
    if (columns > lanes) {
      longPackets[link] += byLane[branch * columns + lanes];
      byLane[branch * columns + lanes] = 0;
    }
  }

  /** Returns the share of a link's packets that are long. */
  double longShare(int link) {
    return longPackets[link] == 0 ? 0 : (double) longPackets[link] / packets[link];
  }

  private double meanFlits(long longCount, long count) {
    return longCount == 0 ? flits : flits + (double) (longFlits - flits) * longCount / count;
  }

  /** Returns how many packets of one source the buffers at the end of a link hold. */
  public double bufferedPackets() {
    return bufferedFlits / meanFlits(allLongPackets, allPackets);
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
