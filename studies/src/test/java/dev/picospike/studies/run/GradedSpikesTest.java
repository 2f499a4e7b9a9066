package dev.picospike.studies.run;

import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.ROOT;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.read;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Graded spikes and programs through whole commands: their prices, their time and their files. */
class GradedSpikesTest {
  /** Two populations that fire in every step. Each sends a value or none, as its argument says. */
  private static final String SENDERS =
      """
      format: 1
      models:
        - {name: first, update: "spike %s"}
        - {name: second, update: "spike %s"}
        - {name: sink, state: {v: {bits: 24}}, update: v = v + input}
      populations:
        - {name: a, size: 64, model: first}
        - {name: b, size: 64, model: second}
        - {name: c, size: 64, model: sink}
      projections:
        - {name: ac, from: a, to: c, pattern: one-to-one, weight: 2}
        - {name: bc, from: b, to: c, pattern: one-to-one, weight: 2}
      mapping:
        - {population: a, neurons: 0..63, core: "0.0"}
        - {population: b, neurons: 0..63, core: "0.1"}
        - {population: c, neurons: 0..63, core: "2.0"}
      """;

  /**
   * A chain of a program, a Loihi 2 model and a LIF, with its checkpoint and its trace as first
   * written.
   */
  private static final Path STORED = ROOT.resolve("cli/src/test/resources/stored/graded-1");

  private static final Path CHAIN = STORED.resolve("network.yaml");

  private static final String SMALL_CORES = "--chip loihi2 --set core.neurons=8";

  @TempDir Path out;

  private JsonNode senders(String name, String first, String second, String options) {
    return summary(
        out.resolve(name),
        "run",
        write(out.resolve(name + ".yaml"), SENDERS.formatted(first, second)),
        "--steps 3",
        options);
  }

  private static double figure(JsonNode summary, String pointer) {
    assertThat(summary.at(pointer).isNumber()).as(pointer).isTrue();
    return summary.at(pointer).asDouble();
  }

  @ParameterizedTest
  @ValueSource(strings = {"loihi", "loihi-like", "loihi2"})
  void aValueCostsMoreInTheSynapseAndOnTheMesh(String chip) {
    JsonNode binary = senders("binary", "", "", "--chip " + chip);
    JsonNode graded = senders("graded", "1", "1", "--chip " + chip);
    assertThat(graded.get("counts")).isEqualTo(binary.get("counts"));
    assertThat(figure(graded, "/energy_pj/neuron")).isEqualTo(figure(binary, "/energy_pj/neuron"));
    for (String figure :
        List.of("/energy_pj/synapse", "/energy_pj/network", "/energy_range_pj/low")) {
      assertThat(figure(graded, figure)).as(figure).isGreaterThan(figure(binary, figure));
    }
  }

  /**
   * 32 bits are one flit, and 24 more make two. All 128 messages of a step share two slow links.
   */
  @ParameterizedTest
  @ValueSource(strings = {"analytic", "cycle"})
  void aLongerMessageHoldsItsLinksLonger(String timing) {
    String options = "--set router.flit_cycles=1000 --set router.planes=1 --timing " + timing;
    List<List<String>> values = List.of(List.of("", ""), List.of("", "7"), List.of("7", "7"));
    for (int graded = 0; graded <= 2; graded++) {
      JsonNode run =
          senders("run" + graded, values.get(graded).get(0), values.get(graded).get(1), options);
      int flits = 3 * 64 * (2 + graded);
      assertThat(Arrays.stream(column(out.resolve("run" + graded + "/links.csv"), "flits")).max())
          .hasValue(flits);
      assertThat(figure(run, "/chip_time_ns")).isCloseTo(100.0 * flits, withinPercentage(15));
    }
  }

  private List<Object> chain() {
    return List.of(
        "run",
        CHAIN,
        SMALL_CORES,
        "--input",
        write(
            out.resolve("input.csv"),
            "step,population,neuron,value\n0,in,1,-90\n9,in,2,4000\n15,in,7,-8388608\n"));
  }

  private static void assertSameFigures(JsonNode actual, JsonNode expected, String... more) {
    for (List<String> fields :
        List.of(List.of("counts", "energy_pj", "chip_time_ns", "operations"), List.of(more))) {
      fields.forEach(
          field ->
              assertThat(actual.get(field)).as(field).isNotNull().isEqualTo(expected.get(field)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"analytic", "cycle"})
  void aResumedRunEndsAsAWholeOneDoes(String timing) {
    String options = "--record spikes --timing " + timing;
    JsonNode whole = summary(out.resolve("whole"), chain(), options, "--steps 20");
    summary(out.resolve("half"), chain(), options, "--steps 10 --checkpoint", out.resolve("state"));
    JsonNode resumed =
        summary(
            out.resolve("resumed"),
            chain(),
            options,
            "--steps 20 --kernel scalar --threads 2 --resume",
            out.resolve("state"));
    assertSameFigures(resumed, whole, "overflows_by_state");
    assertThat(figure(whole, "/overflows_by_state/own/v")).isPositive();
    String later = read(out.resolve("resumed/spikes.csv"));
    assertThat(later).startsWith("step,population,neuron,value\n10,").contains(",-", ",lif,");
    assertThat(read(out.resolve("whole/spikes.csv")))
        .endsWith(later.substring(later.indexOf('\n')));
    assertThat(read(out.resolve("resumed/links.csv")))
        .isEqualTo(read(out.resolve("whole/links.csv")));
  }

  @Test
  void aStoredCheckpointAndTraceOpen() {
    JsonNode run = summary(out.resolve("run"), "run", CHAIN, "--steps 20");
    JsonNode resumed =
        summary(
            out.resolve("resumed"),
            "run",
            CHAIN,
            "--steps 20 --resume",
            STORED.resolve("state.checkpoint"));
    for (String field : List.of("counts", "dynamic_energy_pj", "overflows_by_state")) {
      assertThat(resumed.get(field)).as(field).isNotNull().isEqualTo(run.get(field));
    }
    // A trace keeps the chip that it was made on, whose static power has since been corrected.
    assertSameFigures(
        summary(out.resolve("replay"), "replay", STORED.resolve("activity.trace"), "--chip loihi"),
        run);
  }

  @Test
  void aTraceIsPricedOnAnotherChipAsARunThereIs() {
    succeed(chain(), "--steps 20 --trace", out.resolve("trace"));
    String other =
        "--set router.link_bits=16 --set core.skip_zero_weights=false --set"
            + " technology.scaling=physical --timing cycle";
    assertSameFigures(
        summary(out.resolve("replay"), "replay", out.resolve("trace"), other),
        summary(out.resolve("run"), chain(), "--steps 20", other));
  }

  @ParameterizedTest
  @ValueSource(strings = {"energy", "time"})
  void aMappingFromAGradedTraceCostsLess(String objective) {
    JsonNode before =
        summary(out.resolve("before"), chain(), "--steps 20 --trace", out.resolve("trace"));
    succeed(
        "map",
        CHAIN,
        SMALL_CORES,
        "--trace",
        out.resolve("trace"),
        "--objective " + objective,
        "--output",
        out.resolve("map.yaml"));
    JsonNode after =
        summary(out.resolve("after"), chain(), "--steps 20 --mapping", out.resolve("map.yaml"));
    String figure = objective.equals("time") ? "/chip_time_ns" : "/dynamic_energy_pj";
    assertThat(figure(after, figure)).isLessThan(figure(before, figure));
    assertThat(after.at("/counts/spikes")).isEqualTo(before.at("/counts/spikes"));
  }

  /** Of the weights 0, 1 and 2, Loihi's encoding cuts the second to 0 too. */
  @Test
  void aWeightOfZeroMakesNoEventUnlessItLearns() {
    String network =
        """
        format: 1
        populations:
          - {name: in, size: 1, model: input, period: 1}
          - {name: n, size: 3, model: loihi-lif, current_decay: 0, voltage_decay: 0, threshold: 9000}
        projections:
          - {name: p, from: in, to: n, matrix: [[0, 1, 2]]%s}
        """;
    Path fixed = write(out.resolve("fixed.yaml"), network.formatted(""));
    Path plastic =
        write(
            out.resolve("plastic.yaml"), network.formatted(", learning: {rule: loihi, dw: 2*x0}"));
    assertThat(events(fixed, "loihi")).isEqualTo(30);
    assertThat(events(fixed, "loihi2")).isEqualTo(10);
    assertThat(events(plastic, "loihi2")).isEqualTo(30);
  }

  private double events(Path network, String chip) {
    return figure(
        summary(out.resolve("events"), "run", network, "--steps 10 --chip " + chip),
        "/counts/synaptic_events");
  }
}
