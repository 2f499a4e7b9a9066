package dev.picospike.core.timing;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.RouterSettings;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Stage;
import dev.picospike.core.cost.StepCost;
import dev.picospike.noc.NocSettings;
import dev.picospike.noc.Topology;
import dev.picospike.noc.flow.Congestion;
import dev.picospike.noc.flow.Flows;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The time that the links need for a step's spikes, and the stalls that they cause in senders. */
final class LinkTime {
  private final Routes routes;
  private final Flows flows;
  private final Congestion congestion;
  private final int cyclePicoseconds;
  private final long outPicoseconds;

  // These serve the quick test that spares most steps the routing of their messages.
  private final double slowestPicoseconds;
  private final double farthestPicoseconds;
  private final boolean keepsUpWithSenders;
  private final int[] rowOfSite;
  private final int[] columnOfSite;
  private final long[] sentByRow;
  private final long[] receivedByColumn;

  /** Whether the last step's messages were routed. */
  private boolean routed;

  private final @Nullable SharedRoutes shared;
  private final @Nullable Map<Long, SharedRoutes.Step> sharedSteps;
  private long steps;

  LinkTime(Routes routes, CostSites sites, Chip chip, @Nullable SharedRoutes shared) {
    NocSettings settings = RouterSettings.of(chip);
    this.routes = routes;
    outPicoseconds = chip.datasheet().price(Operation.MESSAGE_OUT).timePicoseconds();
    cyclePicoseconds = chip.router().cyclePicoseconds();
    flows =
        new Flows(
            routes.graph,
            chip.links().flitsPerMessage(),
            chip.links().forSpikes(routes.anyGraded()).flitsPerMessage());
    this.shared = shared;
    String routingKey = shared == null ? null : flows.routingKey();
    sharedSteps = shared == null || routingKey == null ? null : shared.steps(routingKey);
    congestion = new Congestion(flows);
    Topology topology = settings.topology();
    int[] routers =
        IntStream.rangeClosed(0, sites.io())
            .map(site -> sites.plan().routerOfTerminal(sites.terminal(site)))
            .toArray();
    rowOfSite = Arrays.stream(routers).map(topology::y).toArray();
    columnOfSite = Arrays.stream(routers).map(topology::x).toArray();
    sentByRow = new long[topology.height()];
    receivedByColumn = new long[topology.width()];
    double slowest = congestion.slowestPacketCycles() * cyclePicoseconds;
    keepsUpWithSenders = slowest <= outPicoseconds;
    slowestPicoseconds = settings.inOrder() ? slowest : slowest / settings.planes();
    flows.from(sites.io(), false);
    for (int site = 0; site < routers.length; site++) {
      flows.add(site, 1);
    }
    flows.send();
    // No route is longer than the way through the I/O port.
    farthestPicoseconds = 2.0 * flows.longestCycles() * cyclePicoseconds + slowest;
  }

  /**
   * Returns the time that the links need, or 0 where they plainly need less than the cores.
   *
   * @param workPicoseconds the busiest core's own work
   * @param finishPicoseconds when each site has sent its spikes; any stall is added to it
   */
  long picoseconds(
      Activity activity, StepCost cost, long workPicoseconds, long[] finishPicoseconds) {
    long step = steps++;
    long messages = mostMessagesOnALink(cost);
    routed =
        messages > 0
            && (!keepsUpWithSenders
                || messages * slowestPicoseconds + 2 * farthestPicoseconds > workPicoseconds);
    if (!routed) {
      return 0;
    }
    route(step, activity);
    long servicePicoseconds = 0;
    for (int site = 0; site < rowOfSite.length; site++) {
      long receiving = cost.busyPicoseconds(site, Stage.RECEIVE);
      congestion.setWork(site, (double) receiving / cyclePicoseconds);
      servicePicoseconds =
          Math.max(servicePicoseconds, receiving / Math.max(1, cost.messagesReceived(site)));
    }
    double cycles = congestion.cycles((double) workPicoseconds / cyclePicoseconds);
    for (int site = 0; site < rowOfSite.length; site++) {
      finishPicoseconds[site] += stallPicoseconds(site, cost.messagesSent(site));
    }
    double flight = (flows.longestCycles() + congestion.longestPacketCycles()) * cyclePicoseconds;
    cycles = Math.max(cycles, congestion.convoyCycles());
    return Math.round(
        cycles * cyclePicoseconds + flight + Math.min(flight, (double) servicePicoseconds));
  }

  private void route(long step, Activity activity) {
    SharedRoutes.Step known = sharedSteps == null ? null : sharedSteps.get(step);
    if (known != null) {
      routes.restore(known, flows);
    } else if (sharedSteps != null && shared != null && shared.hasRoom()) {
      SharedRoutes.Step kept = routes.keep(activity, flows);
      if (sharedSteps.putIfAbsent(step, kept) == null) {
        shared.charge(kept);
      }
    } else {
      flows.clear();
      routes.addSpikes(activity, flows);
    }
  }

  /** Returns the least time between the messages that reach a site, in the last step. */
  double arrivalPacePicoseconds(int site) {
    return routed ? congestion.arrivalPaceCycles(site) * cyclePicoseconds : 0;
  }

  int busiestLink() {
    return congestion.busiestLink();
  }

  /** Returns the messages that fit at a receiver: in service, next in line, and in buffers. */
  double messagesHeld() {
    return 2 + flows.bufferedPackets();
  }

  /**
   * Returns a bound. A link along x carries only what its row sends, and a link along y only what
   * its column receives.
   */
  private long mostMessagesOnALink(StepCost cost) {
    Arrays.fill(sentByRow, 0);
    Arrays.fill(receivedByColumn, 0);
    long most = 0;
    for (int site = 0; site < rowOfSite.length; site++) {
      sentByRow[rowOfSite[site]] += cost.messagesSent(site);
      receivedByColumn[columnOfSite[site]] += cost.messagesReceived(site);
      most =
          Math.max(
              most, Math.max(sentByRow[rowOfSite[site]], receivedByColumn[columnOfSite[site]]));
    }
    return most;
  }

  /**
   * The messages of a spike come in a burst. Each but the first waits for the one before it to
   * leave the core, and those that the router's buffers cannot hold wait for the links' pace.
   */
  private long stallPicoseconds(int site, long messages) {
    if (messages == 0) {
      return 0;
    }
    double behind = (double) messages - routes.bursts(site);
    double overflowing = behind - routes.bursts(site) * flows.bufferedPackets();
    double handOver = congestion.handOverCycles(site) * cyclePicoseconds - outPicoseconds;
    double pace = congestion.paceCycles(site) * cyclePicoseconds - outPicoseconds;
    return Math.round(Math.max(0, Math.max(behind * handOver, Math.max(0, overflowing) * pace)));
  }
}
