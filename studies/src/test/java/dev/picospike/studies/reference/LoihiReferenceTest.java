package dev.picospike.studies.reference;

import static dev.picospike.studies.Harness.json;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.Harness.text;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.list;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.shared;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The cases from Lava, Brian2Loihi and the chip itself. */
class LoihiReferenceTest {
  private static final int SEEDS = 50;

  @TempDir Path out;

  private static Stream<Path> cases(boolean statistical) {
    return list(shared("reference/loihi")).stream()
        .filter(Files::isDirectory)
        .filter(
            folder -> Files.exists(folder.resolve("expected/weights_stats.csv")) == statistical);
  }

  static Stream<Arguments> exactCases() {
    return cases(false)
        .flatMap(
            folder ->
                Stream.of("vector", "scalar")
                    .map(kernel -> Arguments.of(folder.getFileName().toString(), kernel)));
  }

  static Stream<String> statisticalCases() {
    return cases(true).map(folder -> folder.getFileName().toString());
  }

  private JsonNode run(Path folder, String options) {
    JsonNode summary =
        summary(
            out,
            "run",
            folder.resolve("network.yaml"),
            "--input",
            folder.resolve("input.csv"),
            "--steps",
            json(folder.resolve("case.json")).get("steps"),
            options);
    assertThat(text(out.resolve("spikes.csv")))
        .isEqualTo(text(folder.resolve("expected/spikes.csv")));
    return summary;
  }

  @ParameterizedTest
  @MethodSource("exactCases")
  void matchesAtEveryStep(String name, String kernel) {
    Path folder = shared("reference/loihi").resolve(name);
    assertThat(
            run(folder, "--record spikes,voltage,current,weights --kernel " + kernel)
                .get("kernel")
                .asText())
        .isEqualTo(kernel);
    for (Path file : list(folder.resolve("expected"))) {
      List<Map<String, String>> actual = rows(out.resolve(file.getFileName()));
      if (file.endsWith("weights.csv")) {
        assertThat(actual).isEqualTo(rows(file));
      } else if (!file.endsWith("spikes.csv")) {
        for (Map<String, String> expected : rows(file)) {
          expected.values().removeIf(String::isEmpty);
          assertThat(actual.get(Integer.parseInt(expected.get("step"))))
              .as(file.toString())
              .containsAllEntriesOf(expected);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("statisticalCases")
  void matchesOverSeeds(String name) {
    Path folder = shared("reference/loihi").resolve(name);
    List<double[]> runs =
        IntStream.range(0, SEEDS)
            .mapToObj(
                seed -> {
                  run(folder, "--record spikes,weights --seed " + seed);
                  return column(out.resolve("weights.csv"), "weight");
                })
            .toList();
    List<Map<String, String>> expected = rows(folder.resolve("expected/weights_stats.csv"));
    assertThat(runs.get(0)).hasSize(expected.size());
    double ourSpread = 0;
    double theirSpread = 0;
    for (int i = 0; i < expected.size(); i++) {
      int synapse = i;
      double mean = runs.stream().mapToDouble(weights -> weights[synapse]).average().orElseThrow();
      double spread = Double.parseDouble(expected.get(i).get("sd"));
      assertThat(mean)
          .isCloseTo(
              Double.parseDouble(expected.get(i).get("mean")),
              within(
                  5
                          * spread
                          * Math.sqrt(
                              1.0 / SEEDS + 1 / Double.parseDouble(expected.get(i).get("runs")))
                      + 0.1));
      ourSpread +=
          Math.sqrt(
              runs.stream().mapToDouble(weights -> Math.pow(weights[synapse] - mean, 2)).sum()
                  / (SEEDS - 1));
      theirSpread += spread;
    }
    assertThat(ourSpread / theirSpread).isBetween(0.75, 1.33);
  }
}
