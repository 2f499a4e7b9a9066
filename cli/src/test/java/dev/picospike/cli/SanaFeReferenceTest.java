package dev.picospike.cli;

import static dev.picospike.cli.Harness.dvs;
import static dev.picospike.cli.Harness.json;
import static dev.picospike.cli.Harness.succeed;
import static dev.picospike.cli.Harness.summary;
import static dev.picospike.cli.Harness.text;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.list;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.shared;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs of SANA-FE with its simple timing. */
class SanaFeReferenceTest {
  @TempDir Path out;

  static Stream<Arguments> cases() {
    return list(shared("reference/sana-fe")).stream()
        .filter(Files::isDirectory)
        .flatMap(
            folder ->
                Stream.of("vector", "scalar")
                    .map(kernel -> Arguments.of(folder.getFileName().toString(), kernel)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void matchesAtEveryStep(String name, String kernel) {
    Path folder = shared("reference/sana-fe").resolve(name);
    JsonNode expected = json(folder.resolve("case.json"));
    String network = expected.get("network").asText();
    JsonNode summary =
        summary(
            out,
            "run",
            network.contains("/") ? shared(network) : folder.resolve(network),
            "--chip",
            shared(expected.get("chip").asText()),
            "--steps",
            expected.get("steps"),
            "--record spikes --kernel",
            kernel);
    Path theirs = folder.resolve("steps.csv");
    Path ours = out.resolve("steps.csv");
    for (String count : List.of("spikes", "synaptic_events", "messages", "hops")) {
      assertThat(column(ours, count)).as(count).isEqualTo(column(theirs, count));
    }
    for (String figure : List.of("neuron_updates", "energy_pj", "chip_time_ns")) {
      double[] actual = column(ours, figure);
      double[] wanted = column(theirs, figure);
      IntStream.range(0, wanted.length)
          .forEach(
              step ->
                  assertThat(actual[step])
                      .as(figure + " at step " + step)
                      .isCloseTo(wanted[step], withinPercentage(0.01)));
    }
    for (String part : List.of("total", "neuron", "synapse", "network")) {
      assertThat(summary.at("/energy_pj/" + part).asDouble())
          .isCloseTo(expected.at("/energy_pj/" + part).asDouble(), withinPercentage(0.01));
    }
    assertThat(summary.get("chip_time_ns").asDouble())
        .isCloseTo(expected.get("chip_time_ns").asDouble(), withinPercentage(0.01));
    assertThat(
            text(out.resolve("spikes.csv"))
                .lines()
                .sorted()
                .toList()
                .equals(text(folder.resolve("spikes.csv.gz")).lines().sorted().toList()))
        .as("the same spikes")
        .isTrue();
    assertThat(summary.at("/overflows/saturations").asLong()).isZero();
  }

  @Test
  void anOldNetlistStillRuns() {
    JsonNode summary =
        summary(
            out,
            "run",
            shared("data/sana-fe/snn/truenorth_phasic.net"),
            "--chip",
            shared("data/sana-fe/arch/truenorth.yaml"),
            "--steps 1000 --record spikes");
    // A bias of 1 reaches 200 in every 200th step.
    assertThat(
            rows(out.resolve("spikes.csv")).stream()
                .filter(row -> row.get("population").equals("0"))
                .map(row -> row.get("step")))
        .containsExactly("199", "399", "599", "799", "999");
    assertThat(summary.at("/counts/synaptic_events").asInt()).isEqualTo(5);
  }

  @Test
  void cycleTimingCostsTheSameAndIsNeverFaster() {
    JsonNode analytic = summary(out.resolve("a"), "run", dvs(), "--steps 1000");
    JsonNode cycle = summary(out.resolve("c"), "run", dvs(), "--steps 1000 --timing cycle");
    assertThat(cycle.get("counts")).isEqualTo(analytic.get("counts"));
    assertThat(cycle.get("energy_pj")).isEqualTo(analytic.get("energy_pj"));
    assertThat(cycle.get("chip_time_ns").asDouble()).isBetween(16.6e6, 21.8e6);
    double[] least = column(out.resolve("a/steps.csv"), "chip_time_ns");
    double[] actual = column(out.resolve("c/steps.csv"), "chip_time_ns");
    assertThat(IntStream.range(0, least.length)).allMatch(step -> actual[step] >= least[step]);
  }

  @Test
  void aValueWithNoIntegerFormIsReported() {
    Path network = write(out.resolve("n.net"), "g 1 threshold=0.3 bias=0.25\n& 0.0@0.0\n");
    assertThat(succeed("run", network, "--set neuron.decimals=false").err())
        .contains("n.net:1: threshold 0.3", "0.296875", "0.00312")
        .doesNotContain("bias");
  }

  @Test
  void aGroupMayMixInputsAndNeurons() {
    Path network =
        write(
            out.resolve("n.net"),
            "g 2 threshold=1\nn 0.0 soma_hw_name=demo_input rate=0.25\ne 0.0->0.1 w=2\n");
    summary(
        out.resolve("o"),
        "run",
        network,
        "--chip",
        shared("data/sana-fe/arch/example_chip.yaml"),
        "--steps 8 --record spikes");
    assertThat(text(out.resolve("o/spikes.csv")))
        .isEqualTo("step,population,neuron\n3,0,0\n4,0,1\n7,0,0\n");
  }
}
