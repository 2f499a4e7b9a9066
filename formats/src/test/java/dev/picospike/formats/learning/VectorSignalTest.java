package dev.picospike.formats.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.picospike.core.InputException;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.cost.Tally;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The vector signal on a network small enough to work out by hand. One sample goes like this:
 *
 * <pre>
 * step                      0     1     2     3
 * input that fires          0     1
 * input trace of axon 0     0     1     1/2   1/4    mean 7/16
 * input trace of axon 1     0     0     1     1/2    mean 3/8
 * potential of hidden 0     0     3/2*  1/2   1/4    in (0, 2) for 3/4 of the steps
 * potential of hidden 1     0     1/2   9/4*  5/8    in (0, 2) for 1/2 of the steps
 * </pre>
 *
 * <p>A star is a spike. Both outputs end at 1/2, so their errors for class 0 are 1/2 and -1/2.
 * Symmetric feedback gives hidden 0 the signal 1/2 - 1/4, and hidden 1 the signal -1/4.
 */
class VectorSignalTest {
  private static final String TINY =
      """
      format: 1
      populations:
        - {name: in, size: 2, model: input, period: 4, phase: [0, 1]}
        - {name: hidden, size: 2, model: plastic-lif, keep: 0.5, plastic: false}
        - {name: out, size: 2, model: readout, plastic: false}
      projections:
        - {name: w, from: in, to: hidden, matrix: [[1.5, 0.5], [0.25, 2]]}
        - {name: v, from: hidden, to: out, matrix: [[1, 0.5], [-0.5, 0]]}
      learning: {rule: batch, signal: vector, rate: 0.5, hidden_rate: 1, sample_steps: 4}
      """;

  private static final double[] FIRST_WEIGHTS = {1.5, 0.5, 0.25, 2};

  /** Signal times mean slope times mean input trace, by source and then target. */
  private static final double[] CHANGES = {21 / 256.0, -7 / 128.0, 9 / 128.0, -3 / 64.0};

  private static final double LAST_BIT = 1 / 2048.0;

  private static String tinyWith(String keys) {
    return TINY.replace("rule: batch", "rule: batch, " + keys);
  }

  private static Machine taught(String network, int samples, String... settings) {
    return teach(TestRuns.machine(network, MachineOptions.DEFAULT, settings), samples);
  }

  private static Machine teach(Machine machine, int samples) {
    machine.engine().setClamped(true);
    for (int step = 0; step < 4 * samples; step++) {
      machine.step(
          engine -> {
            if (engine.step() % 4 == 3) {
              engine.group(2).feed(0);
            }
          });
    }
    return machine;
  }

  private static double[] changes(Machine machine) {
    double[] weights = TestRuns.weights(machine, 0);
    return IntStream.range(0, 4).mapToDouble(i -> weights[i] - FIRST_WEIGHTS[i]).toArray();
  }

  private static long count(Machine machine, String operation) {
    return machine.meter().ledger().total().items().stream()
        .filter(item -> item.line().name().equals(operation))
        .mapToLong(Tally.Item::count)
        .sum();
  }

  @ParameterizedTest
  @EnumSource(Arithmetic.class)
  void theWeightsChangeAsWorkedOut(Arithmetic arithmetic) {
    Machine machine =
        teach(TestRuns.machine(TINY, MachineOptions.DEFAULT.withArithmetic(arithmetic)), 1);
    assertThat(changes(machine)).containsExactly(CHANGES);
    // Each hidden neuron fired once, so each output's weights move by the rate times its error.
    assertThat(TestRuns.weights(machine, 1)).containsExactly(1.25, 0.25, -0.25, -0.25);
  }

  @Test
  void theOperationsAreCountedAsWorkedOut() {
    Machine machine = taught(TINY, 1);
    assertThat(machine.meter().costs().count(Counter.SYNAPTIC_EVENTS)).isEqualTo(4 * 2);
    assertThat(count(machine, "weight_update")).isEqualTo(4 + 4);
    assertThat(count(machine, "feedback_kernel_product")).isEqualTo(2 * 2);
    assertThat(count(machine, "sigmoid")).isEqualTo(2 * 2);
    assertThat(count(machine, "eligibility_update")).isZero();
    // Each step: two registers for each input axon and one for each hidden axon. Then five slopes.
    assertThat(count(machine, "trace_update")).isEqualTo(4 * (2 * 2 + 2) + 5);
    assertThat(machine.meter().costs().count(Counter.BROADCASTS)).isEqualTo(1);
  }

  /** Two errors go up in 32 bits and down in 4. Four copied weights make both trips. */
  @ParameterizedTest
  @CsvSource({"symmetric, 16", "sign, 1", "random, 0"})
  void thePacketsHoldTheErrorsAndTheCopiedWeights(String feedback, int copiedBits) {
    Machine machine =
        taught(
            tinyWith("feedback: " + feedback),
            1,
            "broadcast.wiring=wire",
            "broadcast.bits=4",
            "broadcast.integer_bits=1");
    assertThat(count(machine, "broadcast_wire_bit")).isEqualTo(2 * 32 + 2 * 4 + 2 * 4 * copiedBits);
  }

  @Test
  void signFeedbackAddsAndSubtractsTheErrors() {
    Machine machine = taught(tinyWith("feedback: sign"), 1);
    // The signals are 1/2 - 1/2 and -1/2 - 1/2, since a weight of 0 counts as positive.
    assertThat(changes(machine))
        .containsExactly(new double[] {0, -7 / 32.0, 0, -3 / 16.0}, within(LAST_BIT));
    assertThat(changes(taught(tinyWith("feedback: sign"), 1, "broadcast.bits=1")))
        .containsExactly(0, -7 / 16.0, 0, -3 / 8.0);
  }

  @Test
  void anEligibilityTraceKeepsTheOrderOfEvents() {
    Machine machine = taught(tinyWith("eligibility: traces"), 1);
    // Hidden 1 has no slope in step 2, so its eligibilities are (1 + 1/4) / 4 and (1/2) / 4.
    assertThat(changes(machine))
        .containsExactly(new double[] {7 / 64.0, -5 / 64.0, 3 / 32.0, -1 / 32.0}, within(LAST_BIT));
    assertThat(count(machine, "eligibility_update")).isEqualTo(4 * 4);
  }

  @Test
  void aStaleVectorIsUsedASampleLater() {
    assertThat(changes(taught(TINY, 1, "broadcast.staleness=1"))).containsOnly(0);
    assertThat(changes(taught(TINY, 2, "broadcast.staleness=1"))).containsExactly(CHANGES);
  }

  @Test
  void aLongerPeriodSendsTheMeanError() {
    String fixedOutputs = TINY.replace("rate: 0.5", "rate: 0");
    assertThat(changes(taught(fixedOutputs, 1, "broadcast.period=2"))).containsOnly(0);
    Machine machine = taught(fixedOutputs, 2, "broadcast.period=2");
    assertThat(changes(machine)).containsExactly(CHANGES);
    assertThat(machine.meter().costs().count(Counter.BROADCASTS)).isEqualTo(1);
  }

  @Test
  void withTheBroadcasterOffOnlyTheOutputsLearn() {
    Machine machine = taught(TINY, 1, "broadcast.enabled=false");
    assertThat(changes(machine)).containsOnly(0);
    assertThat(TestRuns.weights(machine, 1)).containsExactly(1.25, 0.25, -0.25, -0.25);
    assertThat(count(machine, "feedback_kernel_product")).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "signal: vector|signal: likelihood|only from a vector signal",
        "rule: batch|rule: batch, baseline: 0.9|the signal is a vector",
        "model: readout|model: glm|the network has none"
      })
  void aBlockThatDoesNotSuitTheNetworkIsRefused(String old, String changed, String cause) {
    assertThatThrownBy(() -> TestRuns.network(TINY.replace(old, changed)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
