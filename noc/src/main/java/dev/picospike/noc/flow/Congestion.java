package dev.picospike.noc.flow;

import dev.picospike.noc.NocSettings;

/**
 * A queueing model of wormhole routers, which says how long the links need for some {@link Flows}.
 *
 * <p>It works from the receivers back to the senders. A packet at the front of a buffer waits for
 * its output while packets from other inputs use that, and all behind it wait too. That wait slows
 * the link that feeds the buffer, and so spreads upstream. Waits are those of an M/D/1 queue, whose
 * load depends on the time over which the packets are spread. The answer is the shortest such time
 * within which every link is done.
 */
public final class Congestion {
  /** Sources drift out of step, so a second receiver is held up for about half of its work. */
  private static final double IN_TURN = 0.5;

  /** The ratio of the bounds at which the search for the time stops. */
  private static final double PRECISION = 1.002;

  private final Flows flows;
  private final LinkGraph graph;
  private final NocSettings settings;

  /** By link: its pace with nothing in the way, for each length of packet. */
  private final LinkPace[] shortPace;

  private final LinkPace[] longPace;

  /** The links in use, downstream first. */
  private final int[] active;

  private int activeCount;

  // By link: what does not depend on waits. Times are in cycles, for each packet.
  private final double[] flits;
  private final double[] planes;
  private final double[] lanes;
  private final double[] freePace;
  private final double[] freeTail;
  private final double[] creditCycles;
  private final double[] serviceCycles;
  private final int[] inputs;

  /** By link: the time between its packets that the links on their way to it allow. */
  private final double[] routePace;

  /** By link: the time between packets over all of its lanes, as those upstream feel it. */
  private final double[] pace;

  /** By link: the time from a packet's head entering it to its tail doing so. */
  private final double[] tail;

  /** By link: its time between packets while there are always more to come. */
  private final double[] blockedPace;

  // By link: the work of the busiest receiver that it leads to, and the share of that receiver's
  // packets that its buffers cannot hold.
  private final double[] workBehind;
  private final double[] blocksBehind;
  private int busiestLink;

  public Congestion(Flows flows) {
    this.flows = flows;

    graph = flows.graph;
    settings = graph.settings;
    int links = graph.links();
    active = new int[links];
    shortPace = new LinkPace[links];
    longPace = new LinkPace[links];
    flits = new double[links];
    planes = new double[links];
    lanes = new double[links];
    freePace = new double[links];
    freeTail = new double[links];
    creditCycles = new double[links];
    serviceCycles = new double[links];
    inputs = new int[links];
    routePace = new double[links];
    pace = new double[links];
    tail = new double[links];
    blockedPace = new double[links];
    workBehind = new double[links];
    blocksBehind = new double[links];
    for (int link : graph.downstreamFirst) {
      shortPace[link] =
          LinkPace.of(settings, graph.latencyCycles[link], graph.flitCycles[link], flows.flits);
      longPace[link] =
          LinkPace.of(settings, graph.latencyCycles[link], graph.flitCycles[link], flows.longFlits);
    }
  }

  /** Returns the longest that any link can need for a packet, with nothing in its way. */
  public double slowestPacketCycles() {
    double slowest = flows.longFlits + LinkPace.headCycles(settings);
    for (int link : graph.downstreamFirst) {
      slowest =
          Math.max(
              slowest,
              Math.max(
                  longPace[link].creditCycles(),
                  (double) flows.longFlits * graph.flitCycles[link]));
    }
    return slowest;
  }

  /** Sets how long an endpoint works on all the packets that it gets. */
  public void setWork(int endpoint, double cycles) {
    int link = graph.ejection[endpoint];
    serviceCycles[link] = flows.packets[link] == 0 ? 0 : cycles / flows.packets[link];
  }

  /**
   * Returns the time in which the links carry the flows.
   *
   * @param leastCycles the time that the packets are spread over anyway, by their sources and
   *     targets. If the result is no more than this, no link binds.
   */
  public double cycles(double leastCycles) {
    double low = Math.max(leastCycles, prepare());
    double high = pass(low);
    if (high <= low) {
      return high;
    }
    // Waits shrink as the time grows, so the answer lies between any time and what it gives.
    while (high > low * PRECISION) {
      double middle = Math.sqrt(low * high);
      double needed = pass(middle);
      low = Math.max(low, Math.min(middle, needed));
      high = Math.min(high, Math.max(middle, needed));
    }
    return high;
  }

  /** Returns the link that needs longest with nothing in its way. */
  public int busiestLink() {
    return busiestLink;
  }

  /** Returns how long an endpoint takes to hand a packet to its router. */
  public double handOverCycles(int endpoint) {
    return tail[graph.injection(endpoint)];
  }

  /** Returns the time between an endpoint's packets once its router's buffers are full. */
  public double paceCycles(int endpoint) {
    return blockedPace[graph.injection(endpoint)];
  }

  /** Returns the time between an endpoint's incoming packets, if no others were on their way. */
  public double arrivalPaceCycles(int endpoint) {
    return routePace[graph.ejection[endpoint]];
  }

  /** Returns the longest time from a packet's head to its tail on a link in use. */
  public double longestPacketCycles() {
    double longest = 0;
    for (int i = 0; i < activeCount; i++) {
      longest = Math.max(longest, freeTail[active[i]]);
    }
    return longest;
  }

  /** Lists the links in use, and returns the time that the busiest needs with no waits. */
  private double prepare() {
    activeCount = 0;
    double busiest = 0;
    for (int link : graph.downstreamFirst) {
      if (flows.packets[link] > 0) {
        active[activeCount++] = link;
        inputs[link] = 0;
        countLanes(link);
        mixLengths(link);
        freePace[link] =
            Math.max(
                flits[link] * graph.flitCycles[link] / planes[link],
                creditCycles[link] / lanes[link]);
        routePace[link] = freePace[link];
        if (flows.packets[link] * freePace[link] > busiest) {
          busiest = flows.packets[link] * freePace[link];
          busiestLink = link;
        }
      }
    }
    for (int i = activeCount - 1; i >= 0; i--) {
      int link = active[i];
      int router = graph.head[link];
      for (int port = 0; router != LinkGraph.NO_ROUTER && port < graph.outputs(router); port++) {
        long count = flows.turns[graph.firstTurn[link] + port];
        if (count > 0) {
          int output = graph.firstOutput[router] + port;
          inputs[output]++;
          routePace[output] =
              Math.max(routePace[output], routePace[link] * count / flows.packets[output]);
        }
      }
    }
    return busiest;
  }

  /** Gives a link the mean length and pace of the packets that it carries. */
  private void mixLengths(int link) {
    double share = flows.longShare(link);
    flits[link] = between(flows.flits, flows.longFlits, share);
    creditCycles[link] =
        between(shortPace[link].creditCycles(), longPace[link].creditCycles(), share);
    freeTail[link] = between(shortPace[link].tailCycles(), longPace[link].tailCycles(), share);
  }

  private static double between(double first, double second, double share) {
    return first + share * (second - first);
  }

  /** Packets may crowd into one plane or lane, so what counts is the share of the fullest. */
  private void countLanes(int link) {
    long fullestPlane = 0;
    for (int plane = 0; plane < settings.planes(); plane++) {
      fullestPlane = Math.max(fullestPlane, flows.planePackets(link, plane));
    }
    long fullestLane = 0;
    for (int lane = 0; lane < flows.lanes; lane++) {
      fullestLane = Math.max(fullestLane, flows.lanePackets[link * flows.lanes + lane]);
    }
    int channels = graph.joinsRouters(link) ? graph.meshChannels() : settings.virtualChannels();
    planes[link] = (double) flows.packets[link] / fullestPlane;
    lanes[link] = (double) flows.packets[link] / fullestLane * (settings.inOrder() ? 1 : channels);
  }

  /**
   * Returns the time that receivers need if their sources sweep over them in step. Each receiver
   * then gets a packet from every source at once. If its buffers cannot hold those, they block a
   * link that a second receiver needs, and the two work partly in turn.
   */
  public double convoyCycles() {
    double longest = 0;
    for (int endpoint = 0; endpoint < graph.terminals.length; endpoint++) {
      int link = graph.ejection[endpoint];
      if (flows.packets[link] > 0) {
        double held = 2 + lanes[link] * settings.bufferFlits() / flits[link];
        workBehind[link] = flows.packets[link] * serviceCycles[link];
        blocksBehind[link] = 1 - held / Math.max(held, flows.sourcesInStep[endpoint]);
      }
    }
    for (int i = 0; i < activeCount; i++) {
      int link = active[i];
      int router = graph.head[link];
      if (router != LinkGraph.NO_ROUTER) {
        double most = 0;
        double second = 0;
        double blocks = 0;
        for (int port = 0; port < graph.outputs(router); port++) {
          int output = graph.firstOutput[router] + port;
          double work = flows.turns[graph.firstTurn[link] + port] > 0 ? workBehind[output] : 0;
          second = Math.max(second, Math.min(most, work));
          blocks = work > most ? blocksBehind[output] : blocks;
          most = Math.max(most, work);
        }
        workBehind[link] = most;
        blocksBehind[link] = blocks;
        longest = Math.max(longest, blocks * second == 0 ? 0 : most + IN_TURN * blocks * second);
      }
    }
    return longest;
  }

  /** Returns how long the slowest link needs, if the packets are spread over a given time. */
  private double pass(double spreadCycles) {
    for (int i = 0; i < activeCount; i++) {
      pace[active[i]] = freePace[active[i]];
      tail[active[i]] = freeTail[active[i]];
      blockedPace[active[i]] = freePace[active[i]];
    }
    double slowest = 0;
    for (int i = 0; i < activeCount; i++) {
      int link = active[i];
      long packets = flows.packets[link];
      double held = settings.bufferFlits() / flits[link];
      double blocked;
      if (graph.head[link] == LinkGraph.NO_ROUTER) {
        blocked = Math.max(freePace[link], serviceCycles[link]);
        held = 1 + held * lanes[link];
        slowest = Math.max(slowest, packets * freePace[link]);
      } else {
        blocked = block(link, spreadCycles);
        slowest = Math.max(slowest, packets * blocked);
        if (link >= graph.injection(0)) {
          slowest = Math.max(slowest, packets * tail[link]);
        }
      }
      blockedPace[link] = blocked;
      // Those upstream feel the blocking only while this link's buffer is full.
      double full = power(Math.min(1, packets * blocked / spreadCycles), (int) held);
      pace[link] = freePace[link] + full * (blocked - freePace[link]);
    }
    return slowest;
  }

  /** Returns a link's time between packets, given their waits at the router that it feeds. */
  private double block(int link, double spreadCycles) {
    int router = graph.head[link];
    double waits = 0;
    double tails = 0;
    double heldTails = 0;
    int buffer = settings.bufferFlits();
    double inTurn = flows.packets[link] * freePace[link];
    for (int port = 0; port < graph.outputs(router); port++) {
      long count = flows.turns[graph.firstTurn[link] + port];
      if (count > 0) {
        int output = graph.firstOutput[router] + port;
        waits += count * waitCycles(output, count, spreadCycles);
        tails += count * tail[output];
        // The flits that the buffer cannot hold cross this link at the pace of the next.
        heldTails +=
            count * Math.max(freeTail[link], tail[output] - tail[output] * buffer / flits[link]);
        double overflow = flows.overflow[graph.firstTurn[link] + port] / flows.packets[link];
        inTurn += overflow * (sharedPace(output, count, spreadCycles) - freePace[link]);
      }
    }
    waits /= flows.packets[link];
    tails /= flows.packets[link];
    if (flits[link] > buffer) {
      // The packet's tail is still on this link while its head goes on.
      tail[link] = heldTails / flows.packets[link] + waits + LinkPace.headCycles(settings);
    }
    double laneCycles =
        Math.max(
            creditCycles[link] + waits * Math.min(flits[link], buffer) / buffer,
            waits + tails + 1 + LinkPace.headCycles(settings));
    return Math.max(
        freePace[link], Math.max(laneCycles / lanes[link], inTurn / flows.packets[link]));
  }

  /**
   * Returns the time between the packets of a run, which gets what other inputs leave of an output.
   */
  private double sharedPace(int output, long own, double spreadCycles) {
    long others = flows.packets[output] - own;
    double left = 1 - others * blockedPace[output] / spreadCycles;
    double fairShare = Math.max(1.0 / inputs[output], (double) own / flows.packets[output]);
    return blockedPace[output] / Math.max(left, fairShare);
  }

  /** Returns the mean wait at an output, for the packets of one input. */
  private double waitCycles(int output, long own, double spreadCycles) {
    long others = flows.packets[output] - own;
    double load = others * pace[output] / spreadCycles;
    // Round robin lets each other input go ahead once, if it has that many packets.
    double most = Math.min(inputs[output] - 1, (double) others / own);
    double ahead = load >= 1 ? most : Math.min(most, load / (2 * (1 - load)));
    return ahead * pace[output] * planes[output];
  }

  private static double power(double base, int exponent) {
    double result = 1;
    double square = base;
    for (int rest = exponent; rest > 0; rest >>= 1) {
      result *= (rest & 1) == 0 ? 1 : square;
      square *= square;
    }
    return result;
  }
}
