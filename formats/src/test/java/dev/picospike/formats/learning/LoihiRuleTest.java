package dev.picospike.formats.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.cost.Category;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.SpikeTrain;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.formats.data.SpikeFiles;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.testing.TestFiles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoihiRuleTest {
  private static final String PLASTIC =
      """
      format: 1
      populations:
        - {name: in, size: 37, model: input, probability: 0.2}
        - {name: n, size: 35, model: loihi-lif, current_decay: 2000, voltage_decay: 500, threshold: 900, refractory: 3}
      projections:
        - name: dense
          from: in
          to: n
          %s
          learning:
            rule: loihi
            dw: 2^-3*y0*x1*(y2-9) - 2^-4*x0*y1*sgn(w+3) + 2^-5*u1*t*r1 - 2^-6*u2*w*x0
            dt: y0*x2 - 2^-3*u0*t
            epoch: %d
            traces: {x1: {impulse: 60, tau: 4}, x2: {impulse: 9, tau: 9}, y1: {impulse: 70, tau: 3}, y2: {impulse: 20, tau: 5}, r1: {impulse: 50, tau: 4}}
      learning: {signal: reward, baseline: 0.9, windows: [{to: 40}, {from: 50}]}
      """;

  /** Weights end at their limits, so it keeps those of every step. */
  private record Learned(Machine machine, double[] weights) {}

  private static Learned learn(String wiring, int epoch, KernelChoice kernel) {
    DoubleStream.Builder weights = DoubleStream.builder();
    Machine machine =
        TestRuns.machine(
            PLASTIC.formatted(wiring, epoch),
            MachineOptions.DEFAULT.withKernel(kernel),
            "core.neurons=9");
    for (int step = 0; step < 90; step++) {
      if (step % 3 == 0) {
        machine.engine().reward(step / 3 % 3 - 0.7);
      }
      machine.step(Stimulus.NONE);
      Arrays.stream(TestRuns.weights(machine, 0)).forEach(weights);
      if (step >= 40 && step < 50) {
        assertThat(machine.meter().stepCost().energyFemtojoules(Category.LEARNING)).isZero();
      }
    }
    return new Learned(machine, weights.build().toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void rowsOfVectorsAndSingleSynapsesLearnTheSame(int epoch) {
    String listed =
        IntStream.range(0, 37 * 35)
            .mapToObj(synapse -> "[" + synapse / 35 + ", " + synapse % 35 + ", 30]")
            .collect(Collectors.joining(", ", "synapses: [", "]"));
    String dense = "pattern: all-to-all\n    weight: 30";
    Learned vector = learn(dense, epoch, KernelChoice.AUTO);
    assertThat(Arrays.stream(vector.weights()).distinct().count()).isGreaterThan(20);
    for (Learned other :
        List.of(
            learn(dense, epoch, KernelChoice.SCALAR), learn(listed, epoch, KernelChoice.AUTO))) {
      assertThat(other.weights()).isEqualTo(vector.weights());
      for (Counter counter : Counter.values()) {
        assertThat(other.machine().meter().costs().count(counter))
            .isEqualTo(vector.machine().meter().costs().count(counter));
      }
      assertThat(other.machine().engine().overflows())
          .usingRecursiveComparison()
          .isEqualTo(vector.machine().engine().overflows());
    }
  }

  @ParameterizedTest
  @EnumSource(Arithmetic.class)
  void aRewardTurnsATagIntoAWeight(Arithmetic arithmetic) {
    Machine machine =
        TestRuns.machine(
            TestRuns.exampleText("reward-stdp"), MachineOptions.DEFAULT.withArithmetic(arithmetic));
    SpikeTrain inputs = TestRuns.inputs("reward-stdp", machine);
    Map<Long, Double> rewards =
        SpikeFiles.rewards(
            TestFiles.example("reward-stdp/reward.csv"), Origin.NONE, new InputFiles());
    for (long step = 0; step < 1000; step++) {
      if (rewards.containsKey(step)) {
        machine.engine().reward(rewards.get(step));
      }
      machine.step(inputs);
    }
    // The tag is 120 * exp(-3/8) * (15/16)^6. It is multiplied by 100 / 8, and the product's width
    // divides it by 32.
    assertThat(TestRuns.weights(machine, 1))
        .containsExactly(new double[] {121.9, 78.1, 100}, within(2.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x0*y1 + y0*z1|11|no variable 'z1'",
        "x0*y1 - x1*y1|8|no gate",
        "x0*(y1+2|8|expected ')'",
        "9*x0|0|9 * 2^0",
        "x0*0.5|3|integer",
        "x0*y1 w|6|expected +"
      })
  void aRuleThatCannotBeReadGetsACaret(String formula, int place, String cause) {
    String network = TestRuns.exampleText("stdp").replaceAll("dw: .*", "dw: " + formula);
    assertThatThrownBy(() -> TestRuns.network(network))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "n.yaml:18", cause, "\n  " + formula + "\n  " + " ".repeat(place) + "^\n");
  }
}
