package dev.picospike.core.timing;

import static dev.picospike.core.chip.TestChips.loihi;
import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.cost.CostRig;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.ListedConnectivity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimingModelsTest {
  /** Each of 200 neurons on one core reaches one on the next. */
  private static final CostRig PIPE =
      new CostRig()
          .population(200)
          .population(200)
          .connect(0, 1, ListedConnectivity.oneToOne(200, 0));

  private static final Convolution.Axis SIDE = new Convolution.Axis(16, 3, 1, 1);

  private static final List<CostRig> NETWORKS =
      List.of(
          new CostRig()
              .population(512)
              .population(1024)
              .connect(0, 1, new Convolution(SIDE, SIDE, 2, 4, 0)),
          new CostRig().population(1500).connectRandomly(0, 0, 6),
          new CostRig()
              .population(256)
              .population(256)
              .connect(0, 1, new DenseConnectivity(256, 256, 0)),
          new CostRig()
              .population(1200)
              .population(32)
              .connectRandomly(0, 1, 2)
              .connectRandomly(1, 0, 100));

  private static final List<List<String>> KNOBS =
      List.of(
          List.of("core.neurons=64", "core.neurons=128", "core.neurons=256"),
          List.of("router.link_bits=32", "router.link_bits=8", "router.link_bits=2"),
          List.of("router.buffer=16", "router.buffer=4", "router.buffer=1"),
          List.of("router.planes=2", "router.planes=1"),
          List.of("router.vcs=1", "router.vcs=1", "router.vcs=2"),
          List.of("router.flit_cycles=10", "router.flit_cycles=40"),
          List.of("mesh.height=4", "mesh.height=1", "mesh.width=2 mesh.height=2 board.width=2"));

  private static Chip chip(String settings) {
    return loihi((settings + " core.axons_in=unlimited core.axons_out=unlimited").split(" "));
  }

  private static Meter timed(CostRig rig, Chip chip, TimingMode mode, double firing) {
    Meter meter = rig.meter(chip, mode);
    meter.book(rig.randomStep(new Random(1), firing));
    return meter;
  }

  @Test
  void whereNothingBindsAStepIsItsBusiestCoreAndTheBarrier() {
    Chip chip = chip("core.neurons=200");
    Meter meter = PIPE.meter(chip, TimingMode.ANALYTIC);
    Activity activity = PIPE.silence();
    activity.population(0).fire(7);
    meter.book(activity);
    StepTime time = meter.stepTime();
    assertThat(time.computePicoseconds()).isEqualTo(200 * 6_000 + 30_000 + 5_100);
    assertThat(time.stallPicoseconds()).isZero();
    assertThat(time.barrierPicoseconds()).isEqualTo(chip.datasheet().barrier().picoseconds(1));
    assertThat(time.bottleneck()).isEqualTo(Bottleneck.NEURONS);
  }

  @ParameterizedTest
  @EnumSource(names = {"ANALYTIC", "CYCLE"})
  void aLinkBetweenChipsSetsThePace(TimingMode mode) {
    Chip chip =
        chip(
            "core.neurons=200 mesh.width=1 mesh.height=1 mesh.cores_per_tile=1 board.width=2"
                + " router.planes=1 router.chip_flit_cycles=5000");
    Meter meter = timed(PIPE, chip, mode, 1);
    // The link takes 500 ns for each of 200 messages.
    assertThat(meter.picoseconds() / (200 * 500_000.0)).isBetween(1.0, 1.03);
    assertThat(meter.limiters().get(0).bottleneck()).isEqualTo(Bottleneck.LINK);
  }

  @ParameterizedTest
  @EnumSource(names = {"ANALYTIC", "CYCLE"})
  void aShallowBufferWaitsForItsCredits(TimingMode mode) {
    String slowHops =
        "core.neurons=200 mesh.cores_per_tile=1 mesh.height=1 router.planes=1"
            + " prices.hop_east.time_ns=100 router.buffer=";
    // A flit takes 100 ns to cross, and its credit as long to come back.
    assertThat(timed(PIPE, chip(slowHops + 1), mode, 1).picoseconds() / (200 * 200_000.0))
        .isBetween(1.0, 1.05);
    assertThat(timed(PIPE, chip(slowHops + 16), mode, 1).costs().stallPicoseconds())
        .isLessThan(300_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "router.link_bits=8",
        "router.multicast=true",
        "router.vcs=2 mesh.torus=true",
        "router.planes=2 router.vcs=2 router.in_order=true"
      })
  void bothModelsPutTheSameFlitsOnEachLink(String settings) {
    Chip chip = chip("core.neurons=64 " + settings);
    for (CostRig rig : NETWORKS) {
      assertThat(flitsByLink(timed(rig, chip, TimingMode.ANALYTIC, 0.1)))
          .isNotEmpty()
          .isEqualTo(flitsByLink(timed(rig, chip, TimingMode.CYCLE, 0.1)));
    }
  }

  private static Map<String, Long> flitsByLink(Meter meter) {
    return meter.timing().linkLoads().stream()
        .collect(
            Collectors.toMap(
                load -> load.link().kind() + " " + load.link().from() + " " + load.link().to(),
                LinkLoad::flits,
                Long::sum));
  }

  @ParameterizedTest
  @EnumSource(names = {"ANALYTIC", "CYCLE"})
  void aStepTakesTheSameTimeWhateverCameBefore(TimingMode mode) {
    CostRig rig = NETWORKS.get(1);
    Chip chip = chip("core.neurons=64 router.link_bits=4 router.buffer=2");
    Meter meter = rig.meter(chip, mode);
    meter.book(rig.randomStep(new Random(2), 0.3));
    meter.book(rig.randomStep(new Random(1), 0.1));
    assertThat(meter.stepTime().picoseconds()).isEqualTo(timed(rig, chip, mode, 0.1).picoseconds());
  }

  /** This is the quick form of the benchmark TimingAccuracy, on networks of its own. */
  @Test
  void analyticTimeFollowsCycleTimeOverManyDesigns() {
    Random random = new Random(1);
    int designs = 120;
    double[] analytic = new double[designs];
    double[] cycle = new double[designs];
    double[] errors = new double[designs];
    int congested = 0;
    for (int i = 0; i < designs; i++) {
      List<String> settings = new ArrayList<>();
      KNOBS.forEach(choices -> settings.add(choices.get(random.nextInt(choices.size()))));
      Chip chip = chip(String.join(" ", settings));
      CostRig rig = NETWORKS.get(i % NETWORKS.size());
      Meter exact = timed(rig, chip, TimingMode.CYCLE, 0.1);
      cycle[i] = exact.picoseconds();
      analytic[i] = timed(rig, chip, TimingMode.ANALYTIC, 0.1).picoseconds();
      assertThat(analytic[i] / cycle[i]).as("%s", settings).isBetween(0.5, 2.0);
      errors[i] = Math.abs(analytic[i] / cycle[i] - 1);
      congested += exact.costs().stallPicoseconds() > exact.costs().computePicoseconds() ? 1 : 0;
    }
    Arrays.sort(errors);
    assertThat(congested).isGreaterThan(designs / 4);
    assertThat(errors[designs / 2]).isLessThan(0.25);
    assertThat(rankCorrelation(analytic, cycle)).isGreaterThan(0.9);
  }

  private static double rankCorrelation(double[] first, double[] second) {
    double squares = 0;
    for (int i = 0; i < first.length; i++) {
      squares += Math.pow(rank(first, first[i]) - rank(second, second[i]), 2);
    }
    return 1 - 6 * squares / (first.length * (Math.pow(first.length, 2) - 1));
  }

  private static double rank(double[] values, double value) {
    return Arrays.stream(values).map(other -> Math.signum(value - other)).sum() / 2;
  }
}
