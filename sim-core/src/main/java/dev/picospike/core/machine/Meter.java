package dev.picospike.core.machine;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Origin;
import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.chip.BroadcastWiring;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.PartTotals;
import dev.picospike.core.chip.Provenance;
import dev.picospike.core.chip.RouterSettings;
import dev.picospike.core.chip.StaticPower;
import dev.picospike.core.cost.BroadcastTree;
import dev.picospike.core.cost.CostSites;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.cost.Ledger;
import dev.picospike.core.cost.StepCost;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.timing.AnalyticTiming;
import dev.picospike.core.timing.Bottleneck;
import dev.picospike.core.timing.CoreWork;
import dev.picospike.core.timing.CycleTiming;
import dev.picospike.core.timing.SharedRoutes;
import dev.picospike.core.timing.StepTime;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.core.timing.TimingModel;
import dev.picospike.noc.NocSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prices and times activity, whether an engine or a trace supplies it. */
public final class Meter {
  private static final Bottleneck[] BOTTLENECKS = Bottleneck.values();

  private final Footprints footprints;
  private final Chip chip;
  private final TimingMode mode;
  private final Ledger ledger;
  private final TimingModel timing;
  private final StepTime time = new StepTime();
  private final StaticPower staticPower;
  private final PartTotals areaMm2;

  /**
   * The totals of the run, in this order: its steps, and its picoseconds of compute, stall and
   * barrier.
   */
  private final long[] totals = new long[4];

  /** For each place and bottleneck, the number of steps whose length it set. */
  private final long[] limitedSteps;

  private final boolean stallsAssumed;

  /** The time that rests on assumed figures. It is an array so that a checkpoint can fill it. */
  private final long[] assumedPicoseconds = new long[1];

  /** Over all steps, the busiest core's time in sending, in receiving and in learning. */
  private final long[] busiestPicoseconds = new long[3];

  private @Nullable StepCost cost;

  /** A bottleneck in one place, with the number of steps whose length it set. */
  public record Limiter(Bottleneck bottleneck, String place, long steps) {}

  public Meter(Footprints footprints, Chip chip, TimingMode mode) {
    this(footprints, chip, mode, null);
  }

  /** Takes the routes of other meters that book the same steps on these footprints, or null. */
  public Meter(Footprints footprints, Chip chip, TimingMode mode, @Nullable SharedRoutes routes) {
    this.footprints = footprints;
    this.chip = chip;
    this.mode = mode;
    // Impossible routers are refused under every model, so that no result describes such a chip.
    NocSettings routers = RouterSettings.of(chip);
    if (footprints.multicast()) {
      routers.requireMulticastFits(
          chip.links()
              .forSpikes(footprints.accounts().stream().anyMatch(Footprints.Account::graded))
              .flitsPerMessage());
    }
    BroadcastTree.Trips trips =
        BroadcastTree.Trips.of(footprints.network(), chip, footprints.sites());
    ledger = new Ledger(footprints, chip.datasheet(), trips);
    timing =
        switch (mode) {
          case NONE -> new CoreWork(footprints.sites(), chip);
          case ANALYTIC -> new AnalyticTiming(footprints, chip, trips, routes);
          case CYCLE -> new CycleTiming(footprints, chip, trips);
        };
    stallsAssumed = stallsAssumed(trips);
    staticPower =
        chip.datasheet()
            .staticPower(footprints.sites().chipsUsed(), footprints.sites().coresUsedByKind());
    areaMm2 = chip.datasheet().areaMm2();
    limitedSteps = new long[timing.places() * BOTTLENECKS.length];
  }

  /** Stalls follow from the routers, the hops and the broadcaster, and are no surer than those. */
  private boolean stallsAssumed(BroadcastTree.Trips trips) {
    List<Operation> used = new ArrayList<>(Operation.HOPS);
    if (footprints.sites().chipsUsed() == 1) {
      used.remove(Operation.HOP_CHIP);
    }
    if (trips.gather().nodes().size() + trips.scatter().nodes().size() > 2) {
      used.add(Operation.BROADCAST_ADD);
      if (trips.wiring() == BroadcastWiring.WIRE) {
        used.add(Operation.BROADCAST_WIRE_BIT);
      }
    }
    return chip.links().provenance() == Provenance.ASSUMED
        || used.stream()
            .anyMatch(each -> chip.datasheet().price(each).provenance() == Provenance.ASSUMED);
  }

  public void book(Activity activity) {
    for (int population = 0; population < activity.populationCount(); population++) {
      ledger.bookSenders(activity, population);
      ledger.bookArrivals(activity, population);
    }
    bookAfterSpikes(activity);
  }

  /** Books a step whose spikes {@link Ledger#sumSpikes} has added up. */
  public void book(Activity activity, long[] sums) {
    ledger.bookSums(activity, sums);
    bookAfterSpikes(activity);
  }

  /** Books a step whose spikes the ledger already has. */
  void bookAfterSpikes(Activity activity) {
    try {
      StepCost booked = ledger.close(activity);
      cost = booked;
      totals[0]++;
      if (mode != TimingMode.NONE) {
        timing.time(activity, booked, time);
        if (picoseconds() + time.picoseconds() < 0) {
          throw new ArithmeticException();
        }
        totals[1] += time.computePicoseconds();
        totals[2] += time.stallPicoseconds();
        totals[3] += time.barrierPicoseconds();
        busiestPicoseconds[0] += time.sendingPicoseconds();
        busiestPicoseconds[1] += time.receivingPicoseconds();
        busiestPicoseconds[2] += time.learningPicoseconds();
        assumedPicoseconds[0] +=
            time.assumedPicoseconds() + (stallsAssumed ? time.stallPicoseconds() : 0);
        limitedSteps[time.place() * BOTTLENECKS.length + time.bottleneck().ordinal()]++;
      }
    } catch (ArithmeticException overflow) {
      throw Origin.NONE.error(
          "a step's energy passed 9,000 J, or the chip's time passed 100 days.",
          "Check the chip's prices: they are in picojoules and nanoseconds.");
    }
  }

  /** Returns the cost of the step that was booked last. */
  public StepCost stepCost() {
    return requireNonNull(cost);
  }

  public StepTime stepTime() {
    return time;
  }

  public long stepStaticFemtojoules() {
    return Math.round((double) staticPower.microwatts() * time.picoseconds() / 1e3);
  }

  /** Returns the chip's time so far. */
  public long picoseconds() {
    return totals[1] + totals[2] + totals[3];
  }

  /** Returns the sums of each step's longest sending, receiving and learning, in that order. */
  public long[] busiestPicoseconds() {
    return busiestPicoseconds.clone();
  }

  public Costs costs() {
    return new Costs(
        totals[0],
        ledger.total(),
        totals[1],
        totals[2],
        totals[3],
        assumedPicoseconds[0],
        staticPower,
        areaMm2);
  }

  /** Returns what ended steps, the most frequent first. */
  public List<Limiter> limiters() {
    return IntStream.range(0, limitedSteps.length)
        .filter(index -> limitedSteps[index] > 0)
        .mapToObj(
            index -> {
              Bottleneck bottleneck = BOTTLENECKS[index % BOTTLENECKS.length];
              return new Limiter(
                  bottleneck,
                  timing.placeName(bottleneck, index / BOTTLENECKS.length),
                  limitedSteps[index]);
            })
        .sorted(Comparator.comparingLong(limiter -> -limiter.steps()))
        .toList();
  }

  public NetworkSpec network() {
    return footprints.network();
  }

  public Footprints footprints() {
    return footprints;
  }

  public CostSites sites() {
    return footprints.sites();
  }

  public Chip chip() {
    return chip;
  }

  public TimingMode mode() {
    return mode;
  }

  public Ledger ledger() {
    return ledger;
  }

  public TimingModel timing() {
    return timing;
  }

  public void state(StateCodec codec) {
    codec.longs(totals);
    // Only links lie past the sites, and a checkpoint from before links were timed ends there.
    int bySites =
        mode == TimingMode.ANALYTIC ? sites().count() * BOTTLENECKS.length : limitedSteps.length;
    long[] first = Arrays.copyOf(limitedSteps, bySites);
    long[] rest = Arrays.copyOfRange(limitedSteps, bySites, limitedSteps.length);
    codec.longs(first);
    codec.named("steps limited by links", rest);
    System.arraycopy(first, 0, limitedSteps, 0, first.length);
    System.arraycopy(rest, 0, limitedSteps, first.length, rest.length);
    codec.named("assumed time", assumedPicoseconds);
    codec.named("busiest stages", busiestPicoseconds);
    ledger.state(codec);
    timing.state(codec);
  }
}
