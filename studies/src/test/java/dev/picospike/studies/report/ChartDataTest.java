package dev.picospike.studies.report;

import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.fixtures.CommandFiles.json;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.read;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The data behind the report, and behind its timeline. */
class ChartDataTest {
  @TempDir Path out;

  private JsonNode charts(String name, Object... words) {
    summary(out.resolve(name), words);
    return json(out.resolve(name + "/charts.json"));
  }

  private static List<JsonNode> items(JsonNode list) {
    return StreamSupport.stream(list.spliterator(), false).toList();
  }

  @Test
  void theRasterSamplesAllOverAConvolutionAndLosesNoSpikeOfItsSample() {
    JsonNode raster =
        charts("o", "run", example("vision/network.yaml"), "--steps 60 --record spikes")
            .get("raster");
    List<Integer> edges = items(raster.at("/neurons/1")).stream().map(JsonNode::asInt).toList();
    // The layer has 16 channels of 16 x 16.
    assertThat(edges.stream().map(neuron -> neuron % 16).distinct()).hasSizeGreaterThan(12);
    assertThat(edges.stream().map(neuron -> neuron / 16 % 16).distinct()).hasSizeGreaterThan(12);
    assertThat(edges.stream().map(neuron -> neuron / 256).distinct()).hasSize(16);
    List<String> drawn = new ArrayList<>();
    JsonNode spikes = raster.get("spikes");
    for (int at = 0; at < spikes.size(); at += 3) {
      if (spikes.get(at + 1).asInt() == 1) {
        drawn.add(spikes.get(at) + "," + edges.get(spikes.get(at + 2).asInt()));
      }
    }
    assertThat(drawn)
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            rows(out.resolve("o/spikes.csv")).stream()
                .filter(
                    row ->
                        row.get("population").equals("edges")
                            && edges.contains(Integer.valueOf(row.get("neuron"))))
                .map(row -> row.get("step") + "," + row.get("neuron"))
                .toList());
  }

  @Test
  void bothTimingsLoadTheSameLinks() {
    List<Object> run = List.of("run", example("congestion/network.yaml"), "--steps 4");
    assertThat(items(charts("a", run).at("/floor/links")))
        .isNotEmpty()
        .isEqualTo(items(charts("c", run, "--timing cycle").at("/floor/links")));
  }

  @Test
  void aFileThatWasEditedBetweenRunsIsADifference() {
    Path network = write(out.resolve("n.yaml"), read(example("workloads/small.yaml")));
    summary(out.resolve("a"), "run", network, "--steps 2");
    summary(out.resolve("b"), "run", network, "--steps 2 --threads 2");
    write(network, read(network) + "# edited\n");
    summary(out.resolve("c"), "run", network, "--steps 2");
    assertThat(
            succeed("report", out.resolve("a"), out.resolve("b"), "--out", out.resolve("same"))
                .out())
        .startsWith("No setting differs.");
    assertThat(
            summary(out.resolve("r"), "report", out.resolve("a"), out.resolve("c"))
                .get("settings_that_differ")
                .findValuesAsText("name"))
        .containsExactly("contents of " + network);
  }

  @Test
  void slicesOfATimelineDoNotOverlapInWholeNanoseconds() {
    summary(
        out, "run", example("congestion/network.yaml"), "--timing cycle --steps 6 --timeline 2..4");
    Map<String, List<JsonNode>> tracks =
        items(json(out.resolve("timeline.json")).get("traceEvents")).stream()
            .filter(event -> event.get("ph").asText().equals("X"))
            .sorted(
                Comparator.<JsonNode>comparingDouble(event -> event.get("ts").asDouble())
                    .thenComparingDouble(event -> -event.get("dur").asDouble()))
            .collect(Collectors.groupingBy(event -> event.get("pid") + "." + event.get("tid")));
    assertThat(tracks.values().stream().mapToInt(List::size).sum()).isGreaterThan(6000);
    for (List<JsonNode> slices : tracks.values()) {
      // A slice may lie wholly inside another, as a stall does in its core's work.
      Deque<Long> openEnds = new ArrayDeque<>(List.of(Long.MAX_VALUE));
      for (JsonNode slice : slices) {
        long start = Math.round(1000 * slice.get("ts").asDouble());
        long end = start + Math.round(1000 * slice.get("dur").asDouble());
        openEnds.removeIf(open -> open <= start);
        assertThat(end).as(slice.toString()).isLessThanOrEqualTo(openEnds.peek());
        openEnds.push(end);
      }
    }
  }
}
