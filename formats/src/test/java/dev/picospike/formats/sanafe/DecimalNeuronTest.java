package dev.picospike.formats.sanafe;

import static dev.picospike.testing.TestFiles.read;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.formats.binary.Checkpoint;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The decimal model in our own network files. */
class DecimalNeuronTest {
  private static final String TAPS = "voltage_keep: 0, tap_keeps: [1, 0.5], tap_couplings: [0.25]";

  @TempDir Path folder;

  /** An input fires in step 0, into the first of two neurons. */
  private Path network(String neuron, String projection) {
    return write(
        folder.resolve("network.yaml"),
        """
        format: 1
        populations:
          - {name: in, size: 1, model: input, spike_steps: [[0]]}
          - {name: n, size: 2, model: decimal, threshold: never, %s}
        projections:
          - {name: p, from: in, to: n, synapses: [[0, 0, 8]], %s}
        """
            .formatted(neuron, projection));
  }

  private static double[] stateUnits(FileRun run, int neuron, int steps) {
    return Arrays.stream(run.voltages("n", neuron, steps)).map(voltage -> 64 * voltage).toArray();
  }

  @ParameterizedTest
  @CsvSource({"every-step, 0, 2, 2", "after-spread, 2, 2, 1.75", "on-input, 0, 0, 0"})
  void chargeSpreadsFromAFarTap(String output, double first, double second, double third) {
    FileRun run = new FileRun(network(TAPS + ", tap_output: " + output, "tap: 1"), "loihi");
    // The taps go from (0, 8) to (2, 2), (2, 1) and (1.75, 0.75).
    assertThat(stateUnits(run, 0, 4)).containsExactly(0, first, second, third);
    assertThat(run.costs().count(Counter.TRACE_UPDATES))
        .as("two neurons, two taps, four steps")
        .isEqualTo(16);
  }

  @Test
  void theVoltageIsCutAsTheChipRoundsAndNotAtAllInFloats() {
    Path network = network("bias: -0.6", "");
    assertThat(stateUnits(new FileRun(network, "loihi"), 1, 3)).containsExactly(-0.6, -0.6, -0.6);
    assertThat(stateUnits(new FileRun(network, "loihi", "neuron.rounding=floor"), 1, 3))
        .containsExactly(-0.6, -1.6, -2.6);
    assertThat(
            stateUnits(
                new FileRun(
                    network, "loihi", MachineOptions.DEFAULT.withArithmetic(Arithmetic.FLOAT)),
                1,
                3))
        .containsExactly(-0.6, -1.2, -1.8);
  }

  @Test
  void aNarrowWordSaturatesAndIsCounted() {
    FileRun run = new FileRun(network("bias: 5.5", ""), "loihi", "neuron.voltage_bits=5");
    assertThat(stateUnits(run, 1, 4)).containsExactly(5.5, 10.5, 15.5, 15);
    assertThat(run.machine.engine().overflows().get(1).count(Overflow.SATURATE)).isPositive();
  }

  @Test
  void noiseIsUniformAndFollowsTheSeed() {
    Path network = network("voltage_keep: 0, noise: 3", "");
    double[] draws = stateUnits(new FileRun(network, "loihi"), 1, 5000);
    DoubleSummaryStatistics spread = Arrays.stream(draws).summaryStatistics();
    assertThat(spread.getMin()).isBetween(-3.0, -2.99);
    assertThat(spread.getMax()).isBetween(2.99, 3.0);
    assertThat(spread.getAverage()).isCloseTo(0, within(0.1));
    assertThat(Arrays.stream(draws).map(draw -> draw * draw).average().orElseThrow())
        .isCloseTo(3, within(0.15));
    assertThat(draws).startsWith(stateUnits(new FileRun(network, "loihi"), 1, 5));
    assertThat(
            stateUnits(new FileRun(network, "loihi", MachineOptions.DEFAULT.withSeed(1)), 1, 1)[0])
        .isNotEqualTo(draws[0]);
  }

  @Test
  void neuronsTakeTurnsAtASequenceOfNoise() {
    assertThat(
            stateUnits(
                new FileRun(network("voltage_keep: 0, noise_sequence: [1, 2, 3.5]", ""), "loihi"),
                1,
                4))
        .containsExactly(2, 1, 3.5, 2);
  }

  @Test
  void aCheckpointHoldsAllItsState() {
    Path network = network(TAPS + ", current_keep: 0.3, noise: 1", "tap: 1");
    write(network, read(network).replace("[0, 0, 8]", "[0, 0, 8, 2]"));
    FileRun whole = new FileRun(network, "loihi");
    for (int steps : new int[] {1, 4}) {
      Path file = folder.resolve("saved");
      Checkpoint.write(file, Map.of(), whole.run(steps).machine);
      FileRun resumed = new FileRun(network, "loihi");
      Checkpoint.read(file, Origin.NONE).restore(resumed.machine, Map.of());
      assertThat(resumed.voltages("n", 0, 3)).isEqualTo(whole.voltages("n", 0, 3));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tap_keeps: [1, 1]    | delay: 0       | one coupling between each tap and the next
          tap_keeps: [1]       | tap: 1         | ends on tap 1
          tap_couplings: [1]   | delay: 0       | there are no tap_keeps
          leak: 1              | delay: 0       | a leaky soma decays by voltage_keep
          noise_start: 1       | delay: 0       | there is no noise_sequence
          voltage_keep: 3      | delay: 0       | out of range
          bias: 1              | weight_bits: 4 | its target is a decimal population
          """)
  void whatCannotWorkIsRefused(String neuron, String projection, String cause) {
    assertThatThrownBy(() -> new FileRun(network(neuron, projection), "loihi"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("network.yaml:", cause);
  }
}
