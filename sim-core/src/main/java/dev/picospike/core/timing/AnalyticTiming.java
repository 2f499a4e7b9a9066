package dev.picospike.core.timing;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.cost.BroadcastTree;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Stage;
import dev.picospike.core.cost.StepCost;

/**
 * A step lasts as long as its busiest sender or receiver, or the learning signal's trips; then the
 * slowest core learns; then comes the barrier.
 */
public final class AnalyticTiming implements TimingModel {
  final BroadcastLatency broadcast;

  private final CostSites sites;
  private final long barrierPicoseconds;
  private final long[] sendingPicoseconds;
  private long learnPicoseconds;
  private int learner;

  public AnalyticTiming(CostSites sites, Chip chip, BroadcastTree.Trips trips) {
    this.sites = sites;
    barrierPicoseconds = chip.datasheet().barrier().picoseconds(sites.tilesUsed());
    broadcast = new BroadcastLatency(trips, chip, sites);
    sendingPicoseconds = new long[sites.count()];
  }

  @Override
  public void time(Activity activity, StepCost cost, StepTime time) {
    long busiest = 0;
    learnPicoseconds = 0;
    time.blame(Bottleneck.BARRIER, 0);
    for (int site = 0; site <= sites.io(); site++) {
      long sending = cost.sendingPicoseconds(site);
      long receiving = cost.busyPicoseconds(site, Stage.RECEIVE);
      sendingPicoseconds[site] = sending;
      if (Math.max(sending, receiving) > busiest) {
        busiest = Math.max(sending, receiving);
        time.blame(sending >= receiving ? Bottleneck.NEURONS : Bottleneck.SYNAPSES, site);
      }
      if (cost.busyPicoseconds(site, Stage.LEARN) > learnPicoseconds) {
        learnPicoseconds = cost.busyPicoseconds(site, Stage.LEARN);
        learner = site;
      }
    }
    time.computePicoseconds = busiest + learnPicoseconds;
    time.stallPicoseconds =
        Math.max(0, broadcast.endPicoseconds(activity, sendingPicoseconds) - busiest);
    time.barrierPicoseconds = barrierPicoseconds;
    if (time.stallPicoseconds > busiest) {
      time.blame(Bottleneck.BROADCAST, sites.broadcaster());
    }
    blameLearningIfLonger(Math.max(busiest, time.stallPicoseconds), time);
  }

  long learnPicoseconds() {
    return learnPicoseconds;
  }

  void blameLearningIfLonger(long otherPicoseconds, StepTime time) {
    if (learnPicoseconds > otherPicoseconds) {
      time.blame(Bottleneck.LEARNING, learner);
    }
  }

  @Override
  public String placeName(Bottleneck bottleneck, int place) {
    return bottleneck == Bottleneck.BARRIER ? "the barrier" : sites.name(place);
  }

  @Override
  public int places() {
    return sites.count();
  }
}
