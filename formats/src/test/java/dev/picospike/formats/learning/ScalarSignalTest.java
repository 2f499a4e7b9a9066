package dev.picospike.formats.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.picospike.core.Origin;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.model.VisibleGroup;
import dev.picospike.formats.data.SpikeFiles;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.testing.TestFiles;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Probabilistic neurons, and what they learn from one broadcast number. */
class ScalarSignalTest {
  private static final String XOR = TestRuns.exampleText("delayed-xor");
  private static final int XOR_STEPS = 15_000;

  /** Clamps the output, and returns the example's inputs and targets. */
  private static Stimulus teacher(Machine machine) {
    machine.engine().setClamped(true);
    return TestRuns.inputs("delayed-xor", machine)
        .and(
            SpikeFiles.targets(
                TestFiles.example("delayed-xor/target.csv"),
                Origin.NONE,
                machine.engine().network(),
                new InputFiles()));
  }

  /** Returns the share of right outputs in the last tenth of a run. */
  private static double correct(String network, MachineOptions options, String... settings) {
    Machine machine = TestRuns.machine(network, options, settings);
    Engine engine = machine.engine();
    VisibleGroup output = (VisibleGroup) engine.group(engine.network().populations().size() - 1);
    Stimulus teacher = teacher(machine);
    int right = 0;
    for (int step = 0; step < XOR_STEPS; step++) {
      machine.step(teacher);
      right += step >= 0.9 * XOR_STEPS && output.wasLikelier(0) ? 1 : 0;
    }
    return right / (0.1 * XOR_STEPS);
  }

  @Test
  void delayedXorIsLearnedOnlyWithHiddenNeuronsAndTheirSignal() {
    MachineOptions options = MachineOptions.DEFAULT;
    assertThat(IntStream.range(0, 5).filter(seed -> correct(XOR, options.withSeed(seed)) >= 0.95))
        .hasSizeGreaterThanOrEqualTo(4);
    assertThat(correct(XOR, options.withArithmetic(Arithmetic.FLOAT))).isGreaterThanOrEqualTo(0.95);
    assertThat(correct(XOR, options, "broadcast.enabled=false")).isLessThanOrEqualTo(0.6);
    assertThat(correct(XOR.replaceAll("(?m)^  - \\{.*hidden.*\\n", ""), options))
        .isLessThanOrEqualTo(0.6);
  }

  private static double[] signals(String setting) {
    Machine machine = TestRuns.machine(XOR, MachineOptions.DEFAULT, "broadcast." + setting);
    Stimulus teacher = teacher(machine);
    double[] signals = new double[40];
    for (int step = 0; step < signals.length; step++) {
      machine.step(teacher);
      signals[step] = machine.engine().broadcaster().signal();
    }
    return signals;
  }

  @Test
  void theBroadcastersKnobsShapeTheSignal() {
    assertThat(signals("staleness=3")).startsWith(0, 0, 0, signals("period=1")[0]);
    double[] held = signals("period=4");
    assertThat(IntStream.range(1, 40).filter(step -> held[step] != held[step - 1]))
        .isNotEmpty()
        .allMatch(step -> step % 4 == 3);
    assertThat(Arrays.stream(signals("bits=7")))
        .allMatch(value -> value * 2 % 1 == 0)
        .anyMatch(value -> value % 1 != 0);
  }

  @Test
  void aBoltzmannMachineSamplesItsDistribution() {
    Machine machine = TestRuns.machine(TestRuns.exampleText("boltzmann"), MachineOptions.DEFAULT);
    PopulationActivity units = machine.engine().activity().population(0);
    double[] seen = new double[8];
    for (int step = 0; step < 200_000; step++) {
      machine.step(Stimulus.NONE);
      seen[Arrays.stream(units.spikes(), 0, units.spikeCount()).map(neuron -> 1 << neuron).sum()] +=
          1 / 200_000.0;
    }
    double[] odds =
        DoubleStream.of(0, -0.5, 0.25, -0.25 + 1.5, -1, -1.5 - 1, -0.75 + 0.75, -1.25 + 1.25)
            .map(Math::exp)
            .toArray();
    double sum = Arrays.stream(odds).sum();
    assertThat(
            IntStream.range(0, 8)
                    .mapToDouble(state -> Math.abs(seen[state] - odds[state] / sum))
                    .sum()
                / 2)
        .isLessThan(0.02);
  }

  @ParameterizedTest
  @CsvSource({"0.1, FIXED", "0.8, FIXED", "0.1, FLOAT"})
  void theSparsityTermMovesHiddenRatesToItsTarget(double rate, Arithmetic arithmetic) {
    String network =
        """
        format: 1
        populations: [{name: h, size: 4, model: glm}]
        learning: {rule: online, rate: 0.02, baseline: 0.99, sparsity: {weight: 1, rate: %s}}
        """;
    Machine machine =
        TestRuns.machine(
            network.formatted(rate), MachineOptions.DEFAULT.withArithmetic(arithmetic));
    long spikes = 0;
    for (int step = 0; step < 8000; step++) {
      machine.step(Stimulus.NONE);
      spikes += step < 5000 ? 0 : machine.meter().stepCost().count(Counter.SPIKES);
    }
    assertThat(spikes / (4 * 3000.0)).isCloseTo(rate, within(0.03));
  }
}
