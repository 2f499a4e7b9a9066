package dev.picospike.core.timing;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Links;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.RouterSettings;
import dev.picospike.core.cost.BroadcastTree;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.cost.StepCost;
import dev.picospike.noc.NocSettings;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Times a step from its counts. The spikes take as long as the longest of four things: the busiest
 * core's own work, the links, a sender with its stalls, and receivers that are fed in turn. The
 * learning signal may take longer still. Then the slowest core learns, and then comes the barrier.
 */
public final class AnalyticTiming implements TimingModel {
  private final CostSites sites;
  private final CoreWork work;
  private final Routes routes;
  private final LinkTime links;
  private final Backlog backlog;
  private final BroadcastLatency broadcast;
  private final LinkTotals totals;
  private final Clock clock;
  private final Links linkWidths;
  private final boolean messagesTakeTime;

  /** By site: when it has sent its last spike. */
  private final long[] finishPicoseconds;

  /** Takes the routes of other designs that time the same steps on these footprints, or null. */
  public AnalyticTiming(
      Footprints footprints, Chip chip, BroadcastTree.Trips trips, @Nullable SharedRoutes shared) {
    NocSettings settings = RouterSettings.of(chip);
    sites = footprints.sites();
    work = new CoreWork(sites, chip);
    clock = new Clock(chip.router().cyclePicoseconds());
    linkWidths = chip.links();
    routes = new Routes(footprints, trips, settings);
    links = new LinkTime(routes, sites, chip, shared);
    backlog = shared == null ? new Backlog(footprints) : shared.backlog(footprints);
    totals = new LinkTotals(routes, settings, footprints.network().offsets());
    finishPicoseconds = new long[sites.count()];
    // A chip that gives no time to any part of a message's way leaves its network untimed.
    messagesTakeTime =
        Stream.concat(
                Operation.HOPS.stream().filter(hop -> hop != Operation.HOP_CHIP),
                Stream.of(Operation.MESSAGE_OUT, Operation.MESSAGE_IN))
            .anyMatch(operation -> chip.datasheet().price(operation).timePicoseconds() > 0);
    broadcast = new BroadcastLatency(trips, chip, sites, messagesTakeTime ? routes : null);
  }

  @Override
  public void time(Activity activity, StepCost cost, StepTime time) {
    work.time(activity, cost, time);
    totals.add(activity);
    for (int site = 0; site <= sites.io(); site++) {
      finishPicoseconds[site] = cost.sendingPicoseconds(site);
    }
    long busiest = work.busiestPicoseconds();
    long linkEnd =
        messagesTakeTime ? links.picoseconds(activity, cost, busiest, finishPicoseconds) : 0;
    long spikeEnd = busiest;
    for (int site = 0; linkEnd > 0 && site <= sites.io(); site++) {
      if (finishPicoseconds[site] > spikeEnd) {
        spikeEnd = finishPicoseconds[site];
        time.blame(Bottleneck.NEURONS, site);
      }
    }
    // A link is to blame, whichever core it held up, if it needed longer than any core.
    if (linkEnd > busiest) {
      spikeEnd = Math.max(spikeEnd, linkEnd);
      time.blame(Bottleneck.LINK, links.busiestLink());
    }
    long backlogEnd = messagesTakeTime ? backlog.picoseconds(cost, links, spikeEnd) : 0;
    if (backlogEnd > spikeEnd) {
      spikeEnd = backlogEnd;
      time.blame(Bottleneck.SYNAPSES, backlog.slowestSite());
    }
    long signalEnd = broadcast.endPicoseconds(activity, finishPicoseconds);
    time.stallPicoseconds = Math.max(spikeEnd, signalEnd) - busiest;
    if (signalEnd - spikeEnd > spikeEnd) {
      time.blame(Bottleneck.BROADCAST, sites.broadcaster());
    }
    work.blameLearningIfLonger(Math.max(spikeEnd, signalEnd - spikeEnd), time);
  }

  @Override
  public String placeName(Bottleneck bottleneck, int place) {
    return bottleneck == Bottleneck.LINK
        ? sites.plan().linkName(routes.graph.describe(place, 0))
        : work.placeName(bottleneck, place);
  }

  @Override
  public int places() {
    return Math.max(routes.graph.links(), work.places());
  }

  @Override
  public List<LinkLoad> linkLoads() {
    return totals.loads(linkWidths, clock);
  }

  @Override
  public void state(StateCodec codec) {
    totals.state(codec);
  }
}
