package dev.picospike.formats.nir;

import static dev.picospike.core.arithmetic.Arithmetic.FIXED;
import static dev.picospike.core.arithmetic.Arithmetic.FLOAT;
import static dev.picospike.formats.fixtures.Trial.firing;
import static dev.picospike.testing.TestFiles.shared;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.picospike.core.InputException;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.network.Population;
import dev.picospike.formats.fixtures.NirFiles;
import dev.picospike.formats.fixtures.NirFiles.Part;
import dev.picospike.formats.fixtures.Trial;
import dev.picospike.loihi.LifModel;
import dev.picospike.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NirImportTest {
  private static final long[] ONE = {1};
  private static final Part INTEGRATOR = new Part("I", "r", 1.0);
  private static final Part COUNTER = new Part("IF", "r", 1.0, "v_threshold", 1.0);

  @TempDir Path out;

  private Path graph(long[] shape, Part... parts) {
    return NirFiles.chain(out.resolve("graph.nir"), shape, parts);
  }

  private static Part weight(double value) {
    return new Part("Linear", "weight", new double[][] {{value}});
  }

  private static Part filter(Object tau) {
    return new Part("LI", "r", 1.0, "tau", tau, "v_leak", 0.0);
  }

  private static Part leaky(double tau, double resistance) {
    return new Part("LIF", "r", resistance, "tau", tau, "v_leak", 0.0, "v_threshold", 1.0);
  }

  private void refused(Path file, String... words) {
    assertThatThrownBy(() -> Trial.at(1, file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nir-time-step/beta09.nir      |        | 30  | 5,2 16,1 17,2            | taken as 0.0001, which is tau / r
          nir-beta-one/beta1.nir        | 0.0001 | 30  | 3,2 14,1 14,2 17,2       | infinite time constant
          nir-beta-one/same_as_IF.nir   | 1      | 30  | 3,2 14,1 14,2 17,2       | reset kind
          nir-millivolts/millivolts.nir | 0.001  | 100 | 14,0 34,0 54,0 74,0 94,0 | start at rest
          nir-li-synapse/filter.nir     | 1      | 30  | 8,0 13,0 18,0 22,0 26,0  | by 1 step
          """)
  void aReferenceGraphFiresAtItsSteps(
      String name, Double timeStep, int steps, String spikes, String note) {
    Path file = shared("reference/faults/" + name);
    Trial trial = Trial.of(file, new NirOptions(timeStep, null));
    for (Arithmetic arithmetic : Arithmetic.values()) {
      assertThat(trial.spikes(arithmetic, steps, trial.input(file.resolveSibling("in.csv"))))
          .containsExactly(spikes.split(" "));
    }
    assertThat(trial.notes()).contains(note);
  }

  private String timeStepOf(Part... parts) {
    return Trial.of(graph(ONE, parts), NirOptions.NONE).report().flatten().get("dt").text();
  }

  @Test
  void theTimeStepComesFromMetadataThenFromTauOverRAndIsElseAGuess() {
    Part tagged = new Part("Scale", "scale", 1.0, "metadata", Map.of("dt", 0.002f));
    assertThat(timeStepOf(tagged, leaky(0.01, 100))).isEqualTo("0.002");
    assertThat(timeStepOf(leaky(0.005, 10), leaky(0.02, 40))).isEqualTo("0.0005");
    assertThat(timeStepOf(leaky(0.005, 10), leaky(0.02, 10))).isEqualTo("0.001");
    assertThat(timeStepOf(leaky(0.0025, 1))).isEqualTo("0.001");
    assertThat(timeStepOf(leaky(0.02, 1e7))).isEqualTo("0.01");
    assertThat(Trial.at(1, graph(ONE, tagged, COUNTER)).notes()).contains("metadata gives 0.002");
    assertThatThrownBy(
            () -> timeStepOf(tagged, new Part("Identity", "metadata", Map.of("dt", "1")), COUNTER))
        .hasMessageContaining("several time steps: 0.002, 1");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-70, -1.5, -0.5, 0.75, 300})
  void theOriginOfVoltagesChangesNoSpike(double origin) {
    Function<Double, Trial> shifted =
        zero ->
            Trial.at(
                1,
                graph(
                    ONE,
                    weight(1.7),
                    new Part(
                        "LIF",
                        "r",
                        1.0,
                        "tau",
                        8.0,
                        "v_leak",
                        zero,
                        "v_reset",
                        zero,
                        "v_threshold",
                        zero + 1)));
    assertThat(shifted.apply(origin).spikes(FIXED, 40, firing(40, 0)))
        .hasSize(5)
        .isEqualTo(shifted.apply(0.0).spikes(FIXED, 40, firing(40, 0)));
  }

  @Test
  void aThresholdBelowRestStartsAboveIt() {
    Trial trial =
        Trial.at(
            1, graph(ONE, weight(-0.25), INTEGRATOR, new Part("Threshold", "threshold", -0.6)));
    assertThat(trial.spikes(FIXED, 9, firing(9, 0))).containsExactly("0,0", "1,0", "2,0");
  }

  @Test
  void aFilterIsMovedPastLinearNodesAndAPathMaySkipIt() {
    Part mix = new Part("Linear", "weight", new double[][] {{1, 2}});
    // A spike through a filter of 4 steps gives 1/4, 3/16 and 9/64.
    assertThat(
            Trial.at(1, graph(new long[] {2}, filter(4.0), mix, INTEGRATOR))
                .voltages(FLOAT, 4, firing(1, 1)))
        .containsExactly(new double[] {2 * 37 / 64.0}, within(1e-9));
    Path both =
        NirFiles.graph(
            out.resolve("both.nir"), ONE, "input>n0>n1>output input>n1", filter(4.0), INTEGRATOR);
    assertThat(Trial.at(1, both).voltages(FLOAT, 4, firing(1, 0)))
        .containsExactly(new double[] {1 + 37 / 64.0}, within(1e-9));
    refused(
        graph(new long[] {2}, filter(new double[] {2, 4}), mix, COUNTER),
        "'n1'",
        "different time constants");
    refused(graph(ONE, filter(2.0), filter(4.0), COUNTER), "'n1'", "two synaptic filters");
  }

  @Test
  void aFilteredLoopThatNoInputReachesRunsOnItsBiases() {
    Trial trial = Trial.at(0.001, shared("data/nir/feedback_graph.nir"));
    assertThat(trial.network().populations())
        .extracting(Population::size)
        .containsExactly(3, 3, 2000);
    assertThat(((LifModel) trial.network().populations().get(2).model()).currentDecays())
        .containsOnly(41);
    assertThat(trial.spikes(FIXED, 30, Stimulus.NONE)).isNotEmpty();
  }

  @Test
  void batchAxesAreDroppedAndNamed() {
    Path file = shared("reference/faults/nir-batch-axis/batch8.nir");
    Trial trial = Trial.at(0.0001, file);
    assertThat(trial.spikes(FIXED, 30, trial.input(file.resolveSibling("in.csv"))))
        .hasSize(11)
        .startsWith("2,1");
    assertThat(trial.notes()).contains("batch axes [8]");
    Trial images =
        Trial.at(
            1,
            graph(
                new long[] {5, 2, 1, 3, 3},
                new Part("Conv2d", "weight", new double[1][1][2][2]),
                new Part("Flatten", "start_dim", 2L),
                new Part("IF", "r", 1.0, "v_threshold", new double[5][2][4])));
    assertThat(images.network().populations()).extracting(Population::size).containsExactly(9, 4);
  }

  @Test
  void weightsOfThreeAxesAreAMatrixForEachLeadingIndex() {
    Part blocks =
        new Part(
            "Affine",
            "weight",
            new double[][][] {{{1, 2}, {3, 4}, {5, 6}}, {{7, 8}, {9, 10}, {11, 12}}},
            "bias",
            new double[] {0, 0, 50});
    assertThat(
            Trial.at(1, graph(new long[] {2, 2}, blocks, INTEGRATOR))
                .voltages(FLOAT, 2, firing(1, 1, 2)))
        .containsExactly(new double[] {2, 4, 106, 7, 9, 111}, within(1e-9));
    assertThat(
            Trial.at(1, shared("reference/faults/nir-batched-weights/model.nir"))
                .network()
                .synapses())
        .isEqualTo(2 * 5 * 12);
  }

  @Test
  void booleanWeightsAreZeroAndOne() {
    Trial trial = Trial.at(1, shared("reference/faults/nir-boolean-weights/model.nir"));
    assertThat(
            DoubleStream.of(trial.voltages(FLOAT, 2, firing(1, 0)))
                .map(voltage -> Math.rint(voltage * 1e6))
                .boxed())
        .containsOnly(0.0, 1e6);
  }

  @Test
  void aDelayedBiasIsWarnedOf() {
    assertThat(Trial.at(1, shared("reference/faults/nir-delayed-bias/model.nir")).notes())
        .contains("'n2' delays a bias by up to 5 steps");
  }

  @Test
  void aLeakyNeuronFiresWithinTwoStepsOfTheExactSolutionAndExplainsItsRounding() {
    Trial trial = Trial.at(0.0001, shared("data/nir/lif_norse.nir"));
    assertThat(
            trial.spikes(FIXED, 1000, trial.input(shared("data/nir/lif_input.csv"))).stream()
                .mapToDouble(spike -> Integer.parseInt(spike.split(",")[0]))
                .toArray())
        .containsExactly(new double[] {460, 510, 710, 760}, within(2.0));
    assertThat(
            Stream.of("float", "integer", "scale", "error")
                .mapToDouble(field -> trial.reported("parameters.voltage_decay." + field))
                .toArray())
        .containsExactly(new double[] {0.04, 164, 4096, 164 / 4096.0 - 0.04}, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"ZERO, '2,0 4,0 6,0 8,0'", "SUBTRACT, '2,0 3,0 5,0 6,0 7,0'"})
  void theResetKindIsChosen(NirOptions.Reset reset, String spikes) {
    assertThat(
            Trial.of(graph(ONE, weight(0.75), COUNTER), new NirOptions(1.0, reset))
                .spikes(FIXED, 9, firing(8, 0)))
        .containsExactly(spikes.split(" "));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2})
  void aResetValueIsOptional(double reset) {
    Object[] fields = {"r", 1.0, "tau", 2.0, "v_leak", 0.0, "v_threshold", 1.0, "v_reset", reset};
    Trial trial =
        Trial.at(
            1, graph(ONE, weight(3), new Part("LIF", Arrays.copyOf(fields, reset == 0 ? 8 : 10))));
    assertThat(trial.spikes(FIXED, 2, firing(1, 0))).hasSize(1);
    assertThat(trial.voltages(FIXED, 2, firing(1, 0))[0]).isCloseTo(reset, within(0.001));
  }

  @Test
  void scalarParametersServeAWholeLayer() {
    Path graph =
        graph(
            new long[] {4},
            new Part("Linear", "weight", new double[128][4]),
            new Part(
                "CubaLIF",
                "r",
                1.0,
                "tau_mem",
                2.0,
                "tau_syn",
                2.0,
                "v_leak",
                0.0,
                "v_threshold",
                1.0));
    assertThat(Trial.at(1, graph).network().neuronsOnChip()).isEqualTo(128);
  }

  /** Returns what an integrator holds after one spike of each of some inputs. */
  private double[] response(long[] shape, int[] inputs, Part... linear) {
    return Trial.at(
            1,
            graph(
                shape,
                Stream.concat(Arrays.stream(linear), Stream.of(INTEGRATOR)).toArray(Part[]::new)))
        .voltages(FLOAT, 2, firing(1, inputs));
  }

  @Test
  void linearNodesFoldToWhatTheyCompute() {
    Part dilated =
        new Part(
            "Conv1d",
            "weight",
            new double[][][] {{{1, 2}}, {{3, 4}}},
            "groups",
            2L,
            "dilation",
            2L,
            "padding",
            1L,
            "stride",
            1L);
    assertThat(response(new long[] {2, 3}, new int[] {1, 3}, dilated))
        .containsExactly(new double[] {2, 0, 1, 0, 3, 0}, within(1e-9));
    Part pool =
        new Part("AvgPool2d", "kernel_size", new long[] {2, 2}, "stride", new long[] {2, 2});
    Part padded =
        new Part(
            "Conv2d",
            "weight",
            new double[][][][] {{{{1, 2, 3}, {4, 5, 6}, {7, 8, 9}}}},
            "padding",
            "same");
    assertThat(
            response(
                new long[] {1, 4, 4},
                new int[] {0, 5},
                pool,
                padded,
                new Part("Scale", "scale", 2.0)))
        .containsExactly(new double[] {5, 4, 2, 1}, within(1e-9));
    assertThat(
            response(
                new long[] {1, 1, 3},
                new int[] {1},
                new Part("Conv2d", "weight", new double[][][][] {{{{1, 2}}}}, "padding", "same")))
        .containsExactly(new double[] {2, 1, 0}, within(1e-9));
    assertThat(
            response(
                new long[] {1, 4, 4},
                new int[] {15},
                pool,
                new Part("Flatten"),
                new Part("Identity"),
                new Part("Linear", "weight", new double[][] {{0, 0, 0, 8}, {1, 1, 1, 4}}),
                new Part("Delay", "delay", new double[] {0, 3})))
        .containsExactly(new double[] {2, 0}, within(1e-9));
  }

  @Test
  void aThresholdAfterAnIntegratorIsOneNeuronThatNeverResets() {
    Trial trial =
        Trial.at(1, graph(ONE, weight(0.5), INTEGRATOR, new Part("Threshold", "threshold", 1.25)));
    assertThat(trial.network().neuronsOnChip()).isEqualTo(1);
    assertThat(trial.spikes(FIXED, 6, firing(3, 0))).containsExactly("3,0", "4,0", "5,0");
  }

  @Test
  void aFaultyGraphIsRefusedWithItsPlace() throws IOException {
    refused(graph(ONE, weight(Double.NaN), INTEGRATOR), "'n0'", "NaN");
    refused(graph(new long[] {2}, weight(1), INTEGRATOR), "'n0'", "[1, 1]", "[2]");
    refused(graph(new long[] {8, 2}, weight(1), INTEGRATOR), "'n0'", "[1, 1]", "[8, 2]");
    refused(graph(ONE, leaky(-1, 1)), "'n0'", "must be positive");
    refused(graph(ONE, leaky(1.1e-6, 1)), "'n0'", "--dt 0.000001");
    refused(graph(ONE, leaky(2, Double.POSITIVE_INFINITY)), "'n0'", "infinite r");
    refused(graph(ONE, new Part("MaxPool2d")), "'n0' (MaxPool2d)");
    refused(
        NirFiles.graph(
            out.resolve("loop.nir"), ONE, "input>n0>output n0>n1>n0", INTEGRATOR, weight(1)),
        "only spikes");
    refused(shared("data/nir/broken/dangling_edge.nir"), "no node 'lif'");
    refused(shared("data/nir/broken/incomplete.nir"), "incomplete");
    refused(
        TestFiles.write(
            out.resolve("cut.nir"),
            Arrays.copyOf(Files.readAllBytes(shared("data/nir/cnn_sinabs.nir")), 100_000)),
        "cut.nir",
        "cut short");
  }
}
