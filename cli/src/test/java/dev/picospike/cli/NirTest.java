package dev.picospike.cli;

import static dev.picospike.cli.Harness.refuse;
import static dev.picospike.cli.Harness.succeed;
import static dev.picospike.cli.Harness.summary;
import static dev.picospike.cli.Harness.text;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.list;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.shared;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.cli.NirFiles.Part;
import dev.picospike.core.Origin;
import dev.picospike.core.network.Population;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.text.InputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NirTest {
  private static final long[] ONE = {1};
  private static final Part INTEGRATOR = new Part("I", "r", 1.0);

  @TempDir Path out;

  static Stream<String> graphs() {
    return list(shared("data/nir")).stream()
        .map(file -> file.getFileName().toString())
        .filter(name -> name.endsWith(".nir"));
  }

  private Path graph(long[] shape, Part... parts) {
    return NirFiles.chain(out.resolve("graph.nir"), shape, parts);
  }

  private static Part weight(double value) {
    return new Part("Linear", "weight", new double[][] {{value}});
  }

  private Path everyStep(String population, int neurons, int steps) {
    return write(
        out.resolve("in.csv"),
        IntStream.range(0, steps * neurons)
            .filter(i -> neurons == 1 || i * 7 % 11 < 3)
            .mapToObj(i -> i / neurons + "," + population + "," + i % neurons + "\n")
            .collect(Collectors.joining("", "step,population,neuron\n", "")));
  }

  @ParameterizedTest
  @MethodSource("graphs")
  void everyGraphRunsAndConvertsToTheSameBits(String name) {
    Path graph = shared("data/nir/" + name);
    String step = name.startsWith("cnn") ? "--dt 1" : "--dt 0.0001";
    succeed("convert", graph, out.resolve("n.yaml"), step);
    Population input =
        NetworkSource.read(out.resolve("n.yaml"), NirOptions.NONE, Origin.NONE, new InputFiles())
            .on(RandomNetworks.chip(List.of()))
            .populations()
            .get(0);
    List<Object> options =
        List.of(
            "--input",
            everyStep(input.name(), input.size(), 20),
            "--steps 25 --record spikes,voltage");
    JsonNode direct = summary(out.resolve("a"), "run", graph, step, options);
    JsonNode converted = summary(out.resolve("b"), "run", out.resolve("n.yaml"), options);
    assertThat(direct.at("/counts/synaptic_events").asLong()).isPositive();
    assertThat(converted.get("energy_pj")).isEqualTo(direct.get("energy_pj"));
    Stream.of("spikes.csv", "voltage.csv")
        .forEach(
            file ->
                assertThat(out.resolve("b/" + file))
                    .hasSameBinaryContentAs(out.resolve("a/" + file)));
    assertThat(succeed("run", graph, "--steps 2").err())
        .contains("time step. It is assumed", "reset kind");
  }

  @ParameterizedTest
  @ValueSource(strings = {"resets", "convolution", "truenorth"})
  void aSanaFeNetworkConvertsToTheSameBits(String name) {
    Path network = shared("reference/sana-fe/" + name + "/network.yaml");
    List<Object> chip =
        List.of(
            "--chip",
            shared("data/sana-fe/arch/" + (name.equals("truenorth") ? name : "loihi") + ".yaml"));
    succeed("convert", network, out.resolve("n.yaml"), chip);
    summary(out.resolve("a"), "run", network, chip, "--steps 100 --record spikes,voltage");
    summary(
        out.resolve("b"),
        "run",
        out.resolve("n.yaml"),
        chip,
        "--steps 100 --record spikes,voltage");
    Stream.of("spikes.csv", "voltage.csv", "steps.csv")
        .forEach(
            file ->
                assertThat(out.resolve("b/" + file))
                    .hasSameBinaryContentAs(out.resolve("a/" + file)));
  }

  @Test
  void anExportedGraphHasTheSameDynamics() {
    Path network =
        write(
            out.resolve("n.yaml"),
            text(example("vision/network.yaml"))
                .replace(", probability: 0.02", "")
                .replace("pattern: all-to-all,", "pattern: all-to-all, delay: 2,")
                .replace("min: -40, max: 44", "min: 2, max: 2")
                .replaceAll("min: -\\d+, max: 6\\d", "min: 4, max: 4"));
    succeed("convert", network, out.resolve("n.nir"), "--dt 0.001");
    List<Object> options =
        List.of(
            "--input",
            everyStep("camera", 2048, 40),
            "--steps 40 --record spikes --arithmetic float");
    assertThat(
            summary(out.resolve("a"), "run", network, options)
                .at("/counts/output_messages")
                .asInt())
        .isPositive();
    summary(out.resolve("b"), "run", out.resolve("n.nir"), "--dt 0.001", options);
    assertThat(out.resolve("b/spikes.csv")).hasSameBinaryContentAs(out.resolve("a/spikes.csv"));
    assertThat(refuse("convert", example("stdp/network.yaml"), out.resolve("x.nir")))
        .contains("NIR cannot express", "'plastic'");
    assertThat(out.resolve("x.nir")).doesNotExist();
  }

  @Test
  void aLeakyNeuronFiresWithinTwoStepsOfTheExactSolutionAndExplainsItsRounding() {
    JsonNode summary =
        summary(
            out,
            "run",
            shared("data/nir/lif_norse.nir"),
            "--dt 0.0001 --steps 1000 --record spikes --input",
            shared("data/nir/lif_input.csv"));
    assertThat(column(out.resolve("spikes.csv"), "step"))
        .containsExactly(new double[] {460, 510, 710, 760}, within(2.0));
    JsonNode decay = summary.at("/quantisation/layers/0/parameters/voltage_decay");
    assertThat(
            Stream.of("float", "integer", "scale", "error")
                .mapToDouble(field -> decay.get(field).asDouble())
                .toArray())
        .containsExactly(new double[] {0.04, 164, 4096, 164 / 4096.0 - 0.04}, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"zero, '2, 4, 6, 8'", "subtract, '2, 3, 5, 6, 7'"})
  void theResetKindIsChosenAndNamed(String reset, String steps) {
    Path graph = graph(ONE, weight(0.75), new Part("IF", "r", 1.0, "v_threshold", 1.0));
    assertThat(
            succeed(
                    "run",
                    graph,
                    "--dt 1 --steps 9 --record spikes --reset",
                    reset,
                    "--input",
                    everyStep("input", 1, 8),
                    "--out",
                    out.resolve("o"))
                .out())
        .contains("reset " + reset);
    assertThat(
            rows(out.resolve("o/spikes.csv")).stream()
                .map(row -> row.get("step"))
                .collect(Collectors.joining(", ")))
        .isEqualTo(steps);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2})
  void aResetValueIsOptional(double reset) {
    Object[] fields = {"r", 1.0, "tau", 2.0, "v_leak", 0.0, "v_threshold", 1.0, "v_reset", reset};
    JsonNode summary =
        summary(
            out.resolve("o"),
            "run",
            graph(ONE, weight(3), new Part("LIF", Arrays.copyOf(fields, reset == 0 ? 8 : 10))),
            "--dt 1 --steps 2 --record voltage --input",
            everyStep("input", 1, 1));
    assertThat(summary.at("/counts/spikes").asInt()).isEqualTo(1);
    assertThat(
            column(out.resolve("o/voltage.csv"), "n1.0")[1]
                / summary.at("/quantisation/layers/0/state_units_per_volt").asDouble())
        .isCloseTo(reset, within(0.001));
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
    assertThat(summary(out.resolve("o"), "run", graph, "--dt 1").get("neurons").asInt())
        .isEqualTo(128);
  }

  /** Returns what an integrator holds after one spike of each of some inputs. */
  private double[] response(long[] shape, int[] inputs, Part... linear) {
    Path input =
        write(
            out.resolve("in.csv"),
            Arrays.stream(inputs)
                .mapToObj(neuron -> "0,input," + neuron + "\n")
                .collect(Collectors.joining("", "step,population,neuron\n", "")));
    JsonNode summary =
        summary(
            out.resolve("o"),
            "run",
            graph(
                shape,
                Stream.concat(Arrays.stream(linear), Stream.of(INTEGRATOR)).toArray(Part[]::new)),
            "--dt 1 --steps 2 --arithmetic float --record voltage --input",
            input);
    return rows(out.resolve("o/voltage.csv")).get(1).values().stream()
        .skip(1)
        .mapToDouble(
            value ->
                Double.parseDouble(value)
                    / summary.at("/quantisation/layers/0/state_units_per_volt").asDouble())
        .toArray();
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
    JsonNode summary =
        summary(
            out.resolve("o"),
            "run",
            graph(ONE, weight(0.5), INTEGRATOR, new Part("Threshold", "threshold", 1.25)),
            "--dt 1 --steps 6 --record spikes --input",
            everyStep("input", 1, 3));
    assertThat(summary.get("neurons").asInt()).isEqualTo(1);
    assertThat(column(out.resolve("o/spikes.csv"), "step")).containsExactly(3, 4, 5);
  }

  @Test
  void aFaultyGraphIsRefusedWithItsPlace() throws IOException {
    Function<Double, Part> leaky =
        tau -> new Part("LIF", "r", 1.0, "tau", tau, "v_leak", 0.0, "v_threshold", 1.0);
    assertThat(refuse("run", graph(ONE, weight(Double.NaN), INTEGRATOR))).contains("'n0'", "NaN");
    assertThat(refuse("run", graph(new long[] {2}, weight(1), INTEGRATOR)))
        .contains("'n0'", "[1, 1]", "[2]");
    assertThat(refuse("run", graph(ONE, leaky.apply(-1.0)), "--dt 1"))
        .contains("'n0'", "must be positive");
    assertThat(refuse("run", graph(ONE, leaky.apply(1.1e-6)), "--dt 0.001"))
        .contains("'n0'", "--dt 0.000001");
    assertThat(refuse("run", graph(ONE, new Part("MaxPool2d")))).contains("'n0' (MaxPool2d)");
    assertThat(refuse("run", graph(ONE, INTEGRATOR, weight(1), leaky.apply(1.0))))
        .contains("'n0'", "only spikes");
    assertThat(refuse("run", shared("data/nir/broken/dangling_edge.nir")))
        .contains("no node 'lif'");
    assertThat(refuse("run", shared("data/nir/broken/incomplete.nir"))).contains("incomplete");
    assertThat(
            refuse(
                "run",
                write(
                    out.resolve("cut.nir"),
                    Arrays.copyOf(Files.readAllBytes(shared("data/nir/cnn_sinabs.nir")), 100_000))))
        .contains("cut.nir", "cut short");
  }
}
