package dev.picospike.studies.run;

import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.studies.fixtures.CommandFiles.Result;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChipAndLedgerTest {
  private static final List<Object> RUN =
      List.of("run", example("vision/network.yaml"), "--steps 50");

  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(strings = {"loihi", "loihi-datasheet", "truenorth"})
  void aPrintedChipReadsBackTheSame(String name) {
    assertThat(succeed("chips").out()).contains(name);
    String printed = succeed("chips", name).out();
    Result again = succeed("chips", write(out.resolve("chip.yaml"), printed));
    assertThat(again.out()).isEqualTo(printed);
    assertThat(again.err()).isEmpty();
    assertThat(
            summary(
                    out.resolve("o"),
                    "run",
                    example("stdp/network.yaml"),
                    "--input",
                    example("stdp/input.csv"),
                    "--chip",
                    name)
                .at("/counts/spikes")
                .asInt())
        .isEqualTo(2);
  }

  @Test
  void everyViewOfTheLedgerAddsUpToTheSame() {
    JsonNode summary = summary(out, RUN);
    double dynamic = summary.get("dynamic_energy_pj").asDouble();
    for (String table : List.of("cores.csv", "populations.csv")) {
      assertThat(Arrays.stream(column(out.resolve(table), "energy_pj")).sum())
          .isCloseTo(dynamic, withinPercentage(1e-9));
    }
    assertThat(
            summary.get("operations").findValues("energy_pj").stream()
                .mapToDouble(JsonNode::asDouble)
                .sum())
        .isCloseTo(dynamic, withinPercentage(1e-9));
    assertThat(Arrays.stream(column(out.resolve("steps.csv"), "energy_pj")).sum())
        .isCloseTo(summary.at("/energy_pj/total").asDouble(), withinPercentage(1e-6));
    assertThat(summary.at("/energy_pj/static").asDouble())
        .isCloseTo(96.3 * summary.get("chip_time_ns").asDouble(), withinPercentage(1e-9));
    assertThat(summary.at("/counts/output_messages").asLong()).isPositive();
  }

  @Test
  void aPriceThatIsSetCountsAsAssumed() {
    JsonNode before = summary(out, RUN);
    JsonNode after = summary(out, RUN, "--set prices.synapse_convolution.energy_pj=48");
    assertThat(after.at("/energy_pj/synapse").asDouble())
        .isGreaterThan(1.8 * before.at("/energy_pj/synapse").asDouble());
    assertThat(after.get("assumed_energy_share").asDouble())
        .isGreaterThan(before.get("assumed_energy_share").asDouble() + 0.1);
  }

  @Test
  void checkSaysWhichLimitIsPassedAndByHowMuch() {
    Path network =
        write(
            out.resolve("n.yaml"),
            """
            format: 1
            populations:
              - {name: in, size: 4000, model: input}
              - {name: n, size: 100, model: loihi-lif, current_decay: 0, voltage_decay: 0, threshold: 1}
            projections:
              - {name: p, from: in, to: n, pattern: all-to-all, weight: 3}
            """);
    // 4,000 bytes for each neuron leave room for 32 in 128 KB.
    JsonNode summary = summary(out.resolve("o"), "check", network);
    assertThat(summary.get("cores_used").asInt()).isEqualTo(4);
    assertThat(summary.at("/fullest_core/synapse_memory").asInt()).isEqualTo(128_000);
    assertThat(summary.get("weights_changed").asInt()).isEqualTo(400_000);
    assertThat(refuse("check", network, "--set core.axons_in=3990"))
        .contains("n.yaml:4", "4,000 axons in", "10 too many");
  }

  @Test
  void placementKeepsWithinTheAxonsThatLeaveACore() {
    JsonNode summary =
        summary(out, "check", example("balanced/network.yaml"), "--set core.axons_out=2000");
    assertThat(summary.at("/fullest_core/axons_out").asInt()).isBetween(1, 2000);
    assertThat(summary.get("cores_used").asInt()).isGreaterThan(4);
  }
}
