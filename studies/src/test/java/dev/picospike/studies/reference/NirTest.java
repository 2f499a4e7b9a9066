package dev.picospike.studies.reference;

import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.Harness.text;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.list;
import static dev.picospike.testing.TestFiles.shared;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.core.Origin;
import dev.picospike.core.network.Population;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.fixtures.RandomNetworks;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NirTest {
  @TempDir Path out;

  static Stream<String> graphs() {
    return list(shared("data/nir")).stream()
        .map(file -> file.getFileName().toString())
        .filter(name -> name.endsWith(".nir"))
        // No input reaches its neurons, so it has a test of its own beside the importer.
        .filter(name -> !name.startsWith("feedback"));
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
    assertThat(succeed("run", graph, "--steps 2").err()).contains("time step", "reset kind");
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

  private JsonNode neuroBench(String name) {
    Path folder = shared("reference/faults/neurobench-" + name);
    return summary(
            out.resolve(name),
            "evaluate",
            folder.resolve("model.nir"),
            "--dt 1 --steps 10 --samples",
            folder.resolve("samples"))
        .get("neurobench");
  }

  @Test
  void neuroBenchDescribesTheLayersOfTheGraph() {
    JsonNode depthwise = neuroBench("depthwise");
    assertThat(depthwise.at("/synaptic_operations/dense").asInt()).isEqualTo(12_960);
    assertThat(depthwise.get("connection_sparsity").asDouble()).isZero();
    assertThat(depthwise.get("footprint_bytes").asInt()).isEqualTo(4 * 9 + 144 * 6);
    assertThat(neuroBench("readout").get("activation_sparsity").asDouble()).isEqualTo(0.1);
  }

  @Test
  void theResetKindIsNamed() {
    assertThat(succeed("run", shared("data/nir/lif_norse.nir"), "--steps 2 --reset subtract").out())
        .contains("reset subtract");
  }
}
