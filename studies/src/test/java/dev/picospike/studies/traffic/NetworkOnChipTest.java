package dev.picospike.studies.traffic;

import static dev.picospike.studies.Harness.json;
import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.shared;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkOnChipTest {
  @TempDir Path out;

  static List<Map<String, String>> curves() {
    return rows(shared("reference/booksim/curves.csv"));
  }

  @ParameterizedTest
  @MethodSource("curves")
  void matchesBookSim(Map<String, String> row) {
    JsonNode summary =
        summary(
            out,
            "noc",
            Stream.of("mesh", "traffic", "vcs", "buffer", "packet_flits", "router_cycles", "rate")
                .map(key -> "--" + key.replace('_', '-') + " " + row.get(key))
                .toList());
    boolean overloaded = row.get("latency_cycles").isEmpty();
    assertThat(summary.get("saturated").asBoolean()).isEqualTo(overloaded);
    assertThat(summary.get("accepted_rate").asDouble())
        .isCloseTo(Double.parseDouble(row.get("accepted_rate")), withinPercentage(10));
    if (!overloaded) {
      assertThat(summary.get("latency_cycles").asDouble())
          .isCloseTo(Double.parseDouble(row.get("latency_cycles")), withinPercentage(5));
    }
  }

  @Test
  void aRangeOfRatesFindsSaturation() {
    // Every packet crosses the middle, and each of a row's two left terminals gets half of its
    // link.
    JsonNode summary =
        summary(
            out,
            "noc",
            "--mesh 4x4 --traffic bitcomp --vcs 4 --rate 0.2:0.8:0.2 --warm-up 1000 --cycles 8000");
    assertThat(column(out.resolve("rates.csv"), "rate")).containsExactly(0.2, 0.4, 0.6, 0.8);
    assertThat(summary.get("saturation_rate").asDouble()).isBetween(0.42, 0.52);
  }

  @ParameterizedTest
  @CsvSource({
    "--buffer 0, can hold nothing",
    "--topology torus --vcs 1, deadlocks",
    "--rate 1.5, at most one flit",
    "--mesh 8, 8x8",
    "--mesh 4x2 --traffic transpose, square",
    "--routing minimal --vcs 1 --buffer 2 --packet-flits 8 --rate 0.9, deadlocked"
  })
  void impossibleSettingsAreRefused(String options, String reason) {
    assertThat(refuse("noc", options)).contains(reason);
  }

  @Test
  void narrowLinksSlowTheChipAndAreNamed() {
    List<Object> run =
        List.of("run", example("congestion/network.yaml"), "--steps 20 --timing cycle");
    JsonNode wide = summary(out, run);
    JsonNode narrow = summary(out, run, "--set router.link_bits=2 --timeline 3..4");
    assertThat(narrow.get("chip_time_ns").asDouble())
        .isGreaterThan(1.5 * wide.get("chip_time_ns").asDouble());
    assertThat(wide.at("/bottlenecks/0/stage").asText()).isNotEqualTo("link");
    assertThat(narrow.at("/bottlenecks/0/at").asText())
        .matches("link tile \\d+ -> tile \\d+ \\(east; plane \\d\\)");
    assertThat(Arrays.stream(column(out.resolve("links.csv"), "load")).max().orElseThrow())
        .isBetween(0.5, 1.0);
    assertThat(Arrays.stream(column(out.resolve("latency.csv"), "messages")).sum())
        .isEqualTo(narrow.at("/counts/messages").asDouble());
    assertThat(json(out.resolve("timeline.json")).get("traceEvents").findValuesAsText("name"))
        .contains("neurons", "stall", "message", "barrier")
        .filteredOn(name -> name.startsWith("step "))
        .hasSize(2);
  }

  /** The ledger counts hops from footprints, and the routers count flits as they pass. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "router.routing=xy",
        "router.routing=west-first",
        "router.multicast=true",
        "mesh.torus=true",
        "board.width=4 --set mesh.width=1 --set mesh.height=2 --set router.multicast=true"
      })
  void routersMoveWhatTheLedgerCounts(String setting) {
    JsonNode summary =
        summary(
            out,
            "run",
            example("balanced/network.yaml"),
            "--steps 40 --timing cycle --set router.vcs=2 --set core.neurons=128 --set " + setting);
    long flits =
        rows(out.resolve("links.csv")).stream()
            .filter(row -> row.get("kind").matches("east|west|north|south"))
            .mapToLong(row -> Long.parseLong(row.get("flits")))
            .sum();
    assertThat(flits)
        .isPositive()
        .isEqualTo(summary.at("/counts/hops").asLong() + summary.at("/counts/input_hops").asLong());
  }
}
