package dev.picospike.formats.sanafe;

import static dev.picospike.testing.TestFiles.list;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.shared;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.cost.Category;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.cost.StepCost;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.LifModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** SANA-FE's own files, and runs of its program with its simple timing. */
class SanaFeReferenceTest {
  private static final Percentage CLOSE = withinPercentage(0.01);

  private static FileRun published(String network, String chip, MachineOptions options) {
    return new FileRun(
        shared("data/sana-fe/snn/" + network),
        shared("data/sana-fe/arch/" + chip + ".yaml"),
        options);
  }

  private static FileRun published(String network, String chip) {
    return published(network, chip, MachineOptions.DEFAULT);
  }

  private static FileRun fault(String name) {
    Path folder = shared("reference/faults/sana-fe-" + name);
    return new FileRun(folder.resolve("snn.yaml"), folder.resolve("arch.yaml")).run(10);
  }

  static Stream<Arguments> cases() {
    return list(shared("reference/sana-fe")).stream()
        .filter(Files::isDirectory)
        .flatMap(
            folder ->
                Stream.of(KernelChoice.VECTOR, KernelChoice.SCALAR)
                    .map(kernel -> Arguments.of(folder.getFileName().toString(), kernel)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void matchesAtEveryStep(String name, KernelChoice kernel) {
    Path folder = shared("reference/sana-fe").resolve(name);
    InputFiles files = new InputFiles();
    Map<String, Node.Scalar> expected =
        ((Node.Mapping) files.yaml(folder.resolve("case.json"), Origin.NONE)).flatten();
    String network = expected.get("network").text();
    FileRun run =
        new FileRun(
            network.contains("/") ? shared(network) : folder.resolve(network),
            shared(expected.get("chip").text()),
            MachineOptions.DEFAULT.withKernel(kernel));
    for (Map<String, String> row : rows(folder.resolve("steps.csv"))) {
      StepCost cost = run.run(1).machine.meter().stepCost();
      String at = "step " + row.get("step");
      for (Counter counter :
          List.of(Counter.SPIKES, Counter.SYNAPTIC_EVENTS, Counter.MESSAGES, Counter.HOPS)) {
        assertThat(cost.count(counter))
            .as(at)
            .isEqualTo(Long.parseLong(row.get(Names.field(counter))));
      }
      assertThat((double) cost.count(Counter.NEURON_UPDATES))
          .as(at)
          .isCloseTo(Double.parseDouble(row.get("neuron_updates")), CLOSE);
      assertThat(cost.dynamicFemtojoules() / 1e3)
          .as(at)
          .isCloseTo(Double.parseDouble(row.get("energy_pj")), CLOSE);
      assertThat(run.machine.meter().stepTime().picoseconds() / 1e3)
          .as(at)
          .isCloseTo(Double.parseDouble(row.get("chip_time_ns")), CLOSE);
    }
    assertThat(run.costs().steps()).isEqualTo(Long.parseLong(expected.get("steps").text()));
    assertThat(run.costs().totalPicojoules())
        .isCloseTo(Double.parseDouble(expected.get("energy_pj.total").text()), CLOSE);
    for (Category part : List.of(Category.NEURON, Category.SYNAPSE, Category.NETWORK)) {
      assertThat(run.costs().tally().energyPicojoules(part))
          .isCloseTo(
              Double.parseDouble(expected.get("energy_pj." + Names.field(part)).text()), CLOSE);
    }
    assertThat(run.costs().nanoseconds())
        .isCloseTo(Double.parseDouble(expected.get("chip_time_ns").text()), CLOSE);
    List<String> theirs =
        files.text(folder.resolve("spikes.csv.gz"), Origin.NONE).lines().skip(1).toList();
    assertThat(run.spikes.size()).isEqualTo(theirs.size());
    assertThat(new HashSet<>(run.spikes).equals(new HashSet<>(theirs)))
        .as("the same spikes")
        .isTrue();
    assertThat(
            run.machine.engine().overflows().stream()
                .reduce(Overflows::plus)
                .orElseThrow()
                .count(Overflow.SATURATE))
        .isZero();
  }

  @Test
  void theGestureNetworkKeepsTheFastModelAndCycleTimingIsNeverFaster() {
    FileRun analytic = published("dvs.yaml", "loihi");
    FileRun cycle =
        published("dvs.yaml", "loihi", MachineOptions.DEFAULT.withTiming(TimingMode.CYCLE));
    assertThat(analytic.network.populations())
        .allMatch(population -> population.model() instanceof LifModel);
    for (int step = 0; step < 1000; step++) {
      analytic.machine.step(Stimulus.NONE);
      cycle.machine.step(Stimulus.NONE);
      assertThat(cycle.machine.meter().stepTime().picoseconds())
          .isGreaterThanOrEqualTo(analytic.machine.meter().stepTime().picoseconds());
    }
    assertThat(cycle.costs().tally()).isEqualTo(analytic.costs().tally());
    assertThat(cycle.costs().nanoseconds()).isBetween(16.6e6, 21.8e6);
  }

  @Test
  void itsTutorialKeepsTheDecimalsOfItsBias() {
    FileRun run = published("tutorial.yaml", "tutorial").run(60);
    assertThat(run.totals()).startsWith(10, 260);
    assertThat(run.notes()).doesNotContain("rounded");
  }

  @Test
  void itsDendritesGiveTheVoltagesThatItTraces() {
    FileRun run = published("dendrite.yaml", "demo_with_dendrites");
    assertThat(run.voltages("dendrite", 0, 1)).containsExactly(0);
    assertThat(run.voltages("dendrite", 0, 19)).containsOnly(10);
    assertThat(run.totals()).containsExactly(1, 710, 84);
  }

  /** The figures are those of its program, in 100 steps. */
  @ParameterizedTest
  @CsvSource({
    "dendrite.net, demo_with_dendrites, 4, 9760, 1444",
    "example_snn.yaml, example_chip, 3, 6440, 833",
    "input_net.yaml, example_chip, 101, 15180, 3617"
  })
  void itsOtherFilesRun(
      String network, String chip, double spikes, double picojoules, double nanoseconds) {
    assertThat(published(network, chip).run(100).totals())
        .containsExactly(new double[] {spikes, picojoules, nanoseconds}, within(1e-6));
  }

  @Test
  void anOldNetlistStillRuns() {
    FileRun run = published("truenorth_phasic.net", "truenorth").run(1000);
    // A bias of 1 reaches 200 in every 200th step.
    assertThat(run.stepsOf("0", 0)).containsExactly(199, 399, 599, 799, 999);
    assertThat(run.costs().count(Counter.SYNAPTIC_EVENTS)).isEqualTo(5);
    assertThat(run.notes()).contains("'leak_bias' is read as 'leak'");
  }

  @Test
  void itsLargeAndItsNoisyLoihiRunWhatNeedsNoNoise() {
    List<String> spikes = published("conv.yaml", "loihi").run(20).spikes;
    assertThat(published("conv.yaml", "loihi_large").run(20).spikes).isEqualTo(spikes).isNotEmpty();
    FileRun noisy = published("conv.yaml", "loihi_with_noise").run(20);
    assertThat(noisy.spikes).isEqualTo(spikes);
    assertThat(noisy.notes()).contains("etc/loihi_random_seq.csv");
  }

  @Test
  void aPlugInIsRefusedByItsName() {
    assertThatThrownBy(() -> published("example.net", "neurofem"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("neurofem.yaml:", "plugins/libneurofem.so");
  }

  @Test
  void neuronsThatNameOneIndexShareItsUnit() {
    FileRun run = fault("shared-input");
    assertThat(run.totals()).containsExactly(3, 196, 91);
    assertThat(run.notes()).contains("share the input unit inp[0]");
  }

  @Test
  void aDelayDendriteBeforeTheBufferTakesAStepMore() {
    FileRun run = fault("delay-dendrite");
    assertThat(run.stepsOf("b", 0)).startsWith(2);
    assertThat(run.costs().totalPicojoules()).isEqualTo(934);
    assertThat(run.notes()).contains("SANA-FE loses a delayed spike");
  }

  @Test
  void aScopedValueWins() {
    assertThat(fault("scope").costs().totalPicojoules()).isEqualTo(292);
  }

  @Test
  void eachDendriteHasItsOwnPrice() {
    assertThat(fault("dendrite-prices").totals()).endsWith(294, 122);
  }

  @Test
  void aTagIsPassedOverWithAWarning() {
    FileRun run = fault("user-tag");
    assertThat(run.costs().totalPicojoules()).isEqualTo(292);
    assertThat(run.notes()).contains("snn.yaml:10", "'label' is taken for a tag");
  }
}
