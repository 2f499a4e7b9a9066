package dev.picospike.core.cost;

import static dev.picospike.core.chip.TestChips.loihi;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.ListedConnectivity;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Row;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.noc.Topology;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LedgerTest {
  private static final List<Counter> WALKED =
      List.of(
          Counter.SPIKES,
          Counter.NEURON_UPDATES,
          Counter.SYNAPTIC_EVENTS,
          Counter.MESSAGES,
          Counter.HOPS);

  /** Two senders on one core, and four targets on the next two along a row of tiles. */
  private static final CostRig FAN =
      new CostRig().population(2).population(4).connect(0, 1, new DenseConnectivity(2, 4, 0));

  private static Chip roomy(String... settings) {
    return loihi(
        Stream.concat(
                Arrays.stream(settings),
                Stream.of(
                    "core.axons_in=unlimited",
                    "core.axons_out=unlimited",
                    "core.synapse_bytes=unlimited"))
            .toArray(String[]::new));
  }

  private static Meter oneSpike(String setting) {
    Meter meter =
        FAN.meter(
            loihi("core.neurons=2", "mesh.cores_per_tile=1", "mesh.height=1", setting),
            TimingMode.NONE);
    Activity activity = FAN.silence();
    activity.population(0).fire(1);
    activity.population(0).markUpdated(1);
    meter.book(activity);
    return meter;
  }

  @Test
  void aSpikeCostsWhatThePricesAddUpTo() {
    Meter meter = oneSpike("router.multicast=false");
    StepCost cost = meter.stepCost();
    assertThat(cost.energyFemtojoules(Category.NEURON)).isEqualTo(6 * 51_200 + 21_600 + 69_300);
    assertThat(cost.energyFemtojoules(Category.SYNAPSE)).isEqualTo(4 * 35_500);
    assertThat(cost.energyFemtojoules(Category.NETWORK)).isEqualTo(2 * 111_000 + 3 * 3_000);
    assertThat(cost.sendingPicoseconds(0)).isEqualTo(2 * 6_000 + 3_700 + 30_000 + 2 * 5_100);
    assertThat(cost.busyPicoseconds(2, Stage.RECEIVE)).isEqualTo(16_000 + 2 * 3_800);
    assertThat(meter.ledger().total().energyPicojoules())
        .isEqualTo(cost.dynamicFemtojoules() / 1e3);
  }

  @Test
  void aSenderPaysForItsMessagesAndATargetForItsSynapses() {
    List<Tally> tallies = oneSpike("router.multicast=false").ledger().byPopulation().subList(0, 2);
    assertThat(tallies).extracting(Tally::messagesSent).containsExactly(2L, 0L);
    assertThat(tallies).extracting(Tally::messagesReceived).containsExactly(0L, 2L);
    assertThat(tallies).extracting(tally -> tally.count(Counter.HOPS)).containsExactly(3L, 0L);
    assertThat(tallies)
        .extracting(tally -> tally.count(Counter.SYNAPTIC_EVENTS))
        .containsExactly(0L, 4L);
  }

  @Test
  void aMulticastTreePaysForEachLinkOnce() {
    Tally total = oneSpike("router.multicast=true").ledger().total();
    assertThat(total.messagesSent()).isEqualTo(1);
    assertThat(total.messagesReceived()).isEqualTo(2);
    assertThat(total.count(Counter.HOPS)).isEqualTo(2);
  }

  /** The sizes lie on both sides of what each width of lane, and an entry, can hold. */
  @ParameterizedTest
  @ValueSource(ints = {1, 127, 128, 2046, 2047, 2048, 5000})
  void noCountOverflowsWhenEveryNeuronFires(int targets) {
    CostRig rig =
        new CostRig()
            .population(300)
            .population(targets)
            .population(1)
            .connect(0, 1, new DenseConnectivity(300, targets, 0))
            .connect(0, 2, new DenseConnectivity(300, 1, 0));
    agreesWithAWalk(rig, roomy("core.neurons=8192"), new Random(0), 1.0);
  }

  @Test
  void aStepWhoseEnergyOverflowsIsRefused() {
    CostRig rig =
        new CostRig().population(4000).connect(0, 0, new DenseConnectivity(4000, 4000, 0));
    Meter meter = rig.meter(roomy("prices.synapse_dense.energy_pj=1e9"), TimingMode.NONE);
    assertThatThrownBy(() -> meter.book(rig.randomStep(new Random(0), 1)))
        .hasMessageContaining("Check the chip's prices");
  }

  @Property(seed = "1", tries = 40)
  void everyCountIsThatOfAWalkOverTheSynapses(@ForAll long seed) {
    Random random = new Random(seed);
    int first = 1 + random.nextInt(random.nextInt(8) == 0 ? 9000 : 300);
    int second = 1 + random.nextInt(100);
    CostRig rig =
        new CostRig()
            .population(first)
            .population(second)
            .connectRandomly(0, 0, 1 + random.nextInt(Math.min(first, 8)))
            .connect(1, 1, ListedConnectivity.oneToOne(second, 0));
    if (random.nextBoolean()) {
      rig.connect(1, 0, new DenseConnectivity(second, first, 0))
          .connectRandomly(0, 1, 1 + random.nextInt(second));
    }
    int coreSize = (first + second) / (1 + random.nextInt(120)) + 1;
    agreesWithAWalk(rig, roomy("core.neurons=" + coreSize), random, random.nextDouble());
  }

  private static void agreesWithAWalk(CostRig rig, Chip chip, Random random, double firing) {
    Meter meter = rig.meter(chip, TimingMode.NONE);
    long[][] totals = new long[meter.sites().count()][Counter.values().length];
    long femtojoules = 0;
    for (int step = 0; step < 3; step++) {
      Activity activity = rig.randomStep(random, firing);
      meter.book(activity);
      femtojoules += meter.stepCost().dynamicFemtojoules();
      long[] before = WALKED.stream().mapToLong(counter -> sum(totals, counter)).toArray();
      for (int population = 0; population < activity.populationCount(); population++) {
        walk(meter, population, activity.population(population), totals);
      }
      for (int i = 0; i < before.length; i++) {
        assertThat(meter.stepCost().count(WALKED.get(i)))
            .isEqualTo(sum(totals, WALKED.get(i)) - before[i]);
      }
    }
    List<Tally> bySite = meter.ledger().bySite();
    for (int site = 0; site < totals.length; site++) {
      for (Counter counter : WALKED) {
        assertThat(bySite.get(site).count(counter))
            .as("%s of site %d", counter, site)
            .isEqualTo(totals[site][counter.ordinal()]);
      }
    }
    assertThat(meter.ledger().total().energyPicojoules()).isEqualTo(femtojoules / 1e3);
  }

  private static long sum(long[][] totals, Counter counter) {
    return Arrays.stream(totals).mapToLong(counts -> counts[counter.ordinal()]).sum();
  }

  /** Counts one synapse at a time, with no footprint. */
  private static void walk(
      Meter meter, int population, PopulationActivity activity, long[][] totals) {
    CostSites sites = meter.sites();
    int[] offsets = meter.network().offsets();
    for (int neuron = 0; neuron < activity.order().size(); neuron++) {
      totals[sites.of(offsets[population] + neuron)][Counter.NEURON_UPDATES.ordinal()] +=
          activity.updated()[neuron / 64] >>> neuron & 1;
    }
    for (int spike = 0; spike < activity.spikeCount(); spike++) {
      int source = sites.of(offsets[population] + activity.spikes()[spike]);
      totals[source][Counter.SPIKES.ordinal()]++;
      Set<Integer> reached = new HashSet<>();
      for (Projection projection : meter.network().outOf(population)) {
        Row row = new Row(projection.connectivity());
        for (int i = projection.connectivity().row(activity.spikes()[spike], row) - 1;
            i >= 0;
            i--) {
          int target = sites.of(offsets[projection.to()] + row.targets[i]);
          totals[target][Counter.SYNAPTIC_EVENTS.ordinal()]++;
          if (reached.add(target)) {
            totals[target][Counter.MESSAGES.ordinal()]++;
            totals[source][Counter.HOPS.ordinal()] += distance(sites, source, target);
          }
        }
      }
    }
  }

  private static int distance(CostSites sites, int from, int to) {
    Topology mesh = sites.plan().topology();
    int one = sites.plan().routerOfTerminal(sites.terminal(from));
    int other = sites.plan().routerOfTerminal(sites.terminal(to));
    return Math.abs(mesh.x(one) - mesh.x(other)) + Math.abs(mesh.y(one) - mesh.y(other));
  }
}
