package dev.picospike.studies.present;

import static dev.picospike.studies.Harness.delayedXor;
import static dev.picospike.studies.Harness.json;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Settings, energy by layer, a final accuracy, and the warning of a silent network. */
class ExplainedResultsTest {
  private static final Path DIGITS = example("digits/network.yaml");
  private static final List<Object> EVALUATE =
      List.of("evaluate", DIGITS, "--samples", example("digits/samples"));

  @TempDir Path out;

  @Test
  void everyCommandWithAChipRecordsItsKeysAndItsOptions() {
    Path network = example("stdp/network.yaml");
    Path table = write(out.resolve("t.csv"), "0,0,1\n1,1,0\n");
    Path trace = out.resolve("trace");
    for (List<Object> command :
        List.<List<Object>>of(
            List.of("run", network, "--trace", trace),
            List.of("replay", trace),
            List.of("check", network),
            List.of("map", network, "--output", out.resolve("mapping.yaml")),
            List.of("chips", "loihi"),
            List.of("classify", "--train", table, "--test", table, "--epochs 1"),
            List.of("predict", write(out.resolve("s.csv"), "0\n1\n".repeat(20))),
            EVALUATE)) {
      JsonNode settings = summary(out.resolve("o"), command, "--set mesh.width=5").get("settings");
      assertThat(settings.path("mesh.width").intValue()).as(command.toString()).isEqualTo(5);
      assertThat(settings.path("core.neurons").intValue()).isEqualTo(1024);
    }
    JsonNode settings = summary(out.resolve("o"), "run", network, "--seed 3").get("settings");
    assertThat(List.of("steps", "seed", "timing", "chip", "input"))
        .map(key -> settings.get(key).toString())
        .containsExactly("1000", "3", "\"analytic\"", "\"loihi\"", "null");
  }

  private static void assertLayersAddUp(JsonNode summary) {
    double sum = 0;
    for (JsonNode layer : summary.get("layers")) {
      sum += layer.at("/energy_pj/total").asDouble();
    }
    assertThat(sum).isCloseTo(summary.get("dynamic_energy_pj").asDouble(), withinPercentage(1e-7));
  }

  @Test
  void aLearningRunShowsItsLayersAndItsFinalAccuracy() {
    String text = succeed("run", delayedXor(), "--steps 200 --out", out).out();
    JsonNode summary = json(out.resolve("summary.json"));
    assertLayersAddUp(summary);
    assertThat(text)
        .contains("Dynamic energy by layer", "(learning signal)")
        .containsPattern(
            "Final accuracy +" + TextTable.percent(summary.get("final_correct").asDouble()));
    assertThat(summary.get("energy_delay_pj_ns").asDouble())
        .isCloseTo(
            summary.at("/energy_pj/total").asDouble() * summary.get("chip_time_ns").asDouble(),
            withinPercentage(1e-7));
  }

  @Test
  void anEvaluationGivesTheSameLayersAndAllElseOnAnyNumberOfThreads() {
    ObjectNode one = (ObjectNode) summary(out.resolve("one"), EVALUATE, "--threads 1");
    assertThat(summary(out.resolve("many"), EVALUATE, "--threads 3")).isEqualTo(one);
    assertThat(out.resolve("many/samples.csv"))
        .hasSameTextualContentAs(out.resolve("one/samples.csv"));
    assertLayersAddUp(one);
    assertThat(one.get("layers").findValuesAsText("name")).containsExactly("in", "hidden", "out");
  }

  @Test
  void aSweepSaysThatSomeOfItsRunsWereSilent() {
    write(
        out.resolve("n.yaml"),
        "format: 1\n"
            + "populations: [{name: n, size: 1, model: loihi-lif, current_decay: 0, voltage_decay:"
            + " 0, threshold: 1}]");
    Path study =
        write(
            out.resolve("s.yaml"),
            "format: 1\n"
                + "command: run\n"
                + "options: {network: n.yaml, steps: 5}\n"
                + "sweep: {populations.n.bias: [0, 900]}");
    assertThat(succeed("sweep", study).err()).contains("in some of the runs, no neuron fired");
  }
}
