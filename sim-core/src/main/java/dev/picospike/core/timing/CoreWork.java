package dev.picospike.core.timing;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Provenance;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Stage;
import dev.picospike.core.cost.StepCost;

/**
 * The time of a step in which nothing waits: the busiest sender or receiver, then the slowest
 * learner, then the barrier. Both timing models start from it.
 */
public final class CoreWork implements TimingModel {
  private final CostSites sites;
  private final long barrierPicoseconds;
  private final boolean barrierAssumed;
  private long busiestPicoseconds;
  private long learnPicoseconds;
  private int learner;

  public CoreWork(CostSites sites, Chip chip) {
    this.sites = sites;
    barrierPicoseconds = chip.datasheet().barrier().picoseconds(sites.tilesUsed());
    barrierAssumed = chip.datasheet().barrierProvenance() == Provenance.ASSUMED;
  }

  @Override
  public void time(Activity activity, StepCost cost, StepTime time) {
    long assumed = 0;
    busiestPicoseconds = 0;
    learnPicoseconds = 0;
    time.sendingPicoseconds = 0;
    time.receivingPicoseconds = 0;
    time.blame(Bottleneck.BARRIER, 0);
    for (int site = 0; site <= sites.io(); site++) {
      long sending = cost.sendingPicoseconds(site);
      long receiving = cost.busyPicoseconds(site, Stage.RECEIVE);
      time.sendingPicoseconds = Math.max(time.sendingPicoseconds, sending);
      time.receivingPicoseconds = Math.max(time.receivingPicoseconds, receiving);
      if (Math.max(sending, receiving) > busiestPicoseconds) {
        busiestPicoseconds = Math.max(sending, receiving);
        time.blame(sending >= receiving ? Bottleneck.NEURONS : Bottleneck.SYNAPSES, site);
        assumed =
            sending >= receiving
                ? cost.assumedPicoseconds(site, Stage.PREPARE)
                    + cost.assumedPicoseconds(site, Stage.SEND)
                : cost.assumedPicoseconds(site, Stage.RECEIVE);
      }
      if (cost.busyPicoseconds(site, Stage.LEARN) > learnPicoseconds) {
        learnPicoseconds = cost.busyPicoseconds(site, Stage.LEARN);
        learner = site;
      }
    }
    time.learningPicoseconds = learnPicoseconds;
    time.computePicoseconds = busiestPicoseconds + learnPicoseconds;
    time.stallPicoseconds = 0;
    time.barrierPicoseconds = barrierPicoseconds;
    time.assumedPicoseconds =
        assumed
            + (learnPicoseconds == 0 ? 0 : cost.assumedPicoseconds(learner, Stage.LEARN))
            + (barrierAssumed ? barrierPicoseconds : 0);
  }

  /** Returns the longest that any core sent or received in the step that was timed last. */
  long busiestPicoseconds() {
    return busiestPicoseconds;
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
