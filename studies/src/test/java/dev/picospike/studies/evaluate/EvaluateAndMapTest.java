package dev.picospike.studies.evaluate;

import static dev.picospike.studies.Harness.dvs;
import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.Harness.text;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.shared;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluateAndMapTest {
  @TempDir Path out;

  private JsonNode evaluate(String folder, String network, String options) {
    return summary(
        out.resolve(folder),
        "evaluate",
        shared(network),
        "--samples",
        shared("data/n-mnist/samples"),
        "--bin 0.001 --steps 300",
        options);
  }

  @Test
  void recordingsGiveTheExpectedSpikesOnAnyNumberOfThreads() {
    JsonNode summary = evaluate("a", "data/n-mnist/network.yaml", "--threads 3");
    assertThat(summary.get("accuracy").asDouble()).isEqualTo(1);
    assertThat(
            text(out.resolve("a/samples.csv"))
                .lines()
                .skip(1)
                .map(line -> line.replaceFirst("(,[^,]*){2}$", "")))
        .containsExactlyInAnyOrderElementsOf(
            text(shared("data/n-mnist/expected.csv")).lines().skip(1).toList());
    evaluate("b", "data/n-mnist/network.yaml", "--threads 1");
    assertThat(out.resolve("b/samples.csv")).hasSameBinaryContentAs(out.resolve("a/samples.csv"));
    assertThat(summary.at("/neurobench/synaptic_operations/dense").asLong())
        .isEqualTo(300L * (2312 * 512 + 5120));
    assertThat(summary.at("/neurobench/synaptic_operations/effective_acs").asDouble())
        .isCloseTo(
            summary.at("/counts/synaptic_events").asDouble()
                / 50
                * (1 - summary.at("/neurobench/connection_sparsity").asDouble()),
            withinPercentage(60));
  }

  @Test
  void aConvolutionalGraphKeepsItsAccuracyInIntegers() {
    assertThat(evaluate("a", "data/nir/cnn_sinabs.nir", "--dt 1").get("accuracy").asDouble())
        .isGreaterThanOrEqualTo(0.98);
  }

  @ParameterizedTest
  @CsvSource({"time, /chip_time_ns", "energy, /energy_pj/network"})
  void aMappingBeatsTheFilesOwnWithTheSameSpikes(String objective, String figure) {
    Path mapping = out.resolve("mapping.yaml");
    JsonNode own =
        summary(out.resolve("a"), "run", dvs(), "--record spikes --trace", out.resolve("trace"));
    succeed(
        "map",
        dvs(),
        "--objective",
        objective,
        "--output",
        mapping,
        objective.equals("time") ? List.of("--trace", out.resolve("trace")) : List.of());
    assertThat(
            summary(out.resolve("b"), "run", dvs(), "--record spikes --mapping", mapping)
                .at(figure)
                .asDouble())
        .isLessThan(0.8 * own.at(figure).asDouble());
    assertThat(out.resolve("b/spikes.csv")).hasSameBinaryContentAs(out.resolve("a/spikes.csv"));
  }

  @Test
  void aNetworkSpreadsOverTheChipsOfABoard() {
    List<Object> small =
        List.of(example("vision/network.yaml"), "--set mesh.width=1 --set mesh.height=1");
    assertThat(refuse("map", small, "--output", out.resolve("m.yaml"))).contains("too many");
    succeed("map", small, "--set board.width=3 --output", out.resolve("m.yaml"));
    JsonNode summary =
        summary(
            out.resolve("o"),
            "run",
            small,
            "--set board.width=3 --steps 50 --mapping",
            out.resolve("m.yaml"));
    assertThat(summary.get("chips_used").asInt()).isGreaterThan(1);
    assertThat(summary.get("operations").findValuesAsText("name"))
        .anyMatch(name -> name.endsWith("hop_chip"));
  }
}
