package dev.picospike.studies.sweep;

import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.Harness.text;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.formats.text.Documents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  @TempDir Path out;

  private Path study(String rest) {
    return write(
        out.resolve("study.yaml"),
        "format: 1\ncommand: run\noptions: {network: "
            + Documents.word(example("vision/network.yaml").toString())
            + ", steps: 30}\nobjectives: {energy_pj.total: min, chip_time_ns: min}\n"
            + rest);
  }

  private Path grid() {
    return study(
        "sweep:\n"
            + "  core.neurons: [16, 128, 1024]\n"
            + "  neuron.voltage_bits: [16, 24]\n"
            + "  mesh.width: {from: 8, to: 16, step: 8}\n");
  }

  private String results(String folder) {
    return text(out.resolve(folder + "/results.csv"));
  }

  @Test
  void eachRowIsWhatARunOfThatDesignGives() {
    summary(out.resolve("s"), "sweep", grid());
    List<Map<String, String>> rows = rows(out.resolve("s/results.csv"));
    assertThat(rows).hasSize(12);
    assertThat(rows.get(0).get("status")).contains("needs 385 cores");
    List<Map<String, String>> ran =
        rows.stream().filter(row -> row.get("status").equals("ok")).toList();
    ToDoubleFunction<Map<String, String>> energy =
        row -> Double.parseDouble(row.get("energy_pj.total"));
    ToDoubleFunction<Map<String, String>> time = row -> Double.parseDouble(row.get("chip_time_ns"));
    for (Map<String, String> row : ran) {
      JsonNode alone =
          summary(
              out.resolve("o"),
              "run",
              example("vision/network.yaml"),
              "--steps 30",
              Stream.of("core.neurons", "neuron.voltage_bits", "mesh.width")
                  .map(key -> "--set " + key + "=" + row.get(key))
                  .toList());
      assertThat(energy.applyAsDouble(row)).isEqualTo(alone.at("/energy_pj/total").asDouble());
      assertThat(time.applyAsDouble(row)).isEqualTo(alone.get("chip_time_ns").asDouble());
      boolean beaten =
          ran.stream()
              .anyMatch(
                  rival ->
                      energy.applyAsDouble(rival) <= energy.applyAsDouble(row)
                          && time.applyAsDouble(rival) <= time.applyAsDouble(row)
                          && energy.applyAsDouble(rival) + time.applyAsDouble(rival)
                              < energy.applyAsDouble(row) + time.applyAsDouble(row));
      assertThat(row.get("pareto")).isEqualTo(Boolean.toString(!beaten));
    }
    assertThat(ran).hasSize(8);
  }

  @Test
  void resultsAreTheSameForAnyJobsShardsOrKill() throws IOException {
    summary(out.resolve("one"), "sweep", grid(), "--jobs 1");
    summary(out.resolve("four"), "sweep", grid(), "--jobs 4");
    IntStream.rangeClosed(1, 3)
        .forEach(
            shard ->
                summary(out.resolve("shard" + shard), "sweep", grid(), "--shard " + shard + "/3"));
    summary(
        out.resolve("merged"),
        "report",
        out.resolve("shard3"),
        out.resolve("shard1"),
        out.resolve("shard2"));
    // A kill leaves a journal that ends anywhere.
    byte[] journal = Files.readAllBytes(out.resolve("one/points.jsonl"));
    write(out.resolve("killed/points.jsonl"), Arrays.copyOf(journal, journal.length * 2 / 3));
    summary(out.resolve("killed"), "sweep", grid());
    assertThat(results("one"))
        .isEqualTo(results("four"))
        .isEqualTo(results("merged"))
        .isEqualTo(results("killed"));
    assertThat(text(out.resolve("killed/points.jsonl"))).hasLineCount(13);
  }

  @Test
  void theResultsOfAnotherStudyAreLeftAlone() {
    summary(out.resolve("s"), "sweep", grid());
    String before = results("s") + text(out.resolve("s/points.jsonl"));
    assertThat(refuse("sweep", study("sweep: {core.neurons: [512]}"), "--out", out.resolve("s")))
        .contains("different study");
    assertThat(results("s") + text(out.resolve("s/points.jsonl"))).isEqualTo(before);
  }

  @Test
  void aSweepAndOtherResultsNeverShareAFolder() {
    summary(out.resolve("s"), "sweep", grid());
    summary(out.resolve("r"), "run", example("stdp/network.yaml"));
    assertThat(refuse("run", example("stdp/network.yaml"), "--out", out.resolve("s")))
        .contains("holds a sweep");
    assertThat(refuse("report", out.resolve("r"), "--out", out.resolve("s")))
        .contains("holds a sweep");
    assertThat(results("s")).hasLineCount(13);
    Path foreign = write(out.resolve("f/points.jsonl"), "mine");
    assertThat(refuse("sweep", grid(), "--out", out.resolve("f"))).contains("in the way");
    assertThat(foreign).hasContent("mine");
  }

  @Test
  void otherRecordingsMakeAnotherStudy() {
    write(out.resolve("samples/0/a.csv"), "step,population,neuron\n0,pre,0\n");
    List<Object> sweep =
        List.of(
            "sweep",
            write(
                out.resolve("e.yaml"),
                "format: 1\n"
                    + "command: evaluate\n"
                    + "sweep: {steps: [3]}\n"
                    + "options: {samples: samples, network: "
                    + Documents.word(example("reward-stdp/network.yaml").toString())
                    + "}"),
            "--out",
            out.resolve("s"));
    succeed(sweep);
    succeed(sweep);
    write(out.resolve("samples/0/a.csv"), "step,population,neuron\n0,pre,1\n");
    assertThat(refuse(sweep)).contains("different study");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "sweep: {core.nuerons: [1]}|core.neurons",
        "sweep: {mesh.width: []}|empty",
        "sweep: {mesh.width: {from: 9, to: 8}}|empty",
        "sweep: {mesh.width: [4, wide]}|not a number",
        "sweep: {timing: [cycle, exact]}|analytic",
        "sweep: {mesh.width: {from: 1, to: 1e9}}|limit",
        "swep: {}|sweep",
        "sweep: {seed: {from: 1, to: 1e6}, steps: {from: 1, to: 1e6}}|limit",
        "sweep: {steps: {from: 1, to: 1, times: 1.0000000000000000000000000000000000000001}}|limit",
        "sweep: {input: [absent.csv]}|no such file"
      })
  void aMistakeIsRefusedBeforeAnyPointRuns(String rest, String cause) {
    assertThat(refuse("sweep", study(rest), "--out", out.resolve("s")))
        .contains("study.yaml:5", cause);
    assertThat(out.resolve("s")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"random", "evolve"})
  void aSearchKeepsToItsBudgetAndRepeats(String method) {
    Path study =
        study(
            "sweep:\n"
                + "  prices.neuron_access.energy_pj: {from: 1, to: 100}\n"
                + "  prices.neuron_access.time_ns: {from: 1, to: 100}\n"
                + "search: {method: "
                + method
                + ", budget: 120, seed: 3}\n");
    summary(out.resolve("a"), "sweep", study, "--jobs 1");
    summary(out.resolve("b"), "sweep", study, "--jobs 3");
    assertThat(results("a")).isEqualTo(results("b")).hasLineCount(121);
    // Cheaper is better, and a blind choice has a mean of 50.
    assertThat(
            Arrays.stream(column(out.resolve("a/results.csv"), "prices.neuron_access.time_ns"))
                .average()
                .orElseThrow())
        .isBetween(method.equals("random") ? 42.0 : 0.0, method.equals("random") ? 59.0 : 35.0);
  }

  @Test
  void seedsGiveASpreadAndOtherCommandsCanBeSwept() {
    summary(
        out.resolve("s"),
        "sweep",
        write(
            out.resolve("noc.yaml"),
            "format: 1\n"
                + "command: noc\n"
                + "options: {mesh: 4x4, cycles: 2000, warm_up: 200}\n"
                + "sweep: {vcs: [1, 2], buffer: [0, 4]}\n"
                + "seeds: 3\n"
                + "objectives: {latency_cycles: min}"));
    List<Map<String, String>> rows = rows(out.resolve("s/results.csv"));
    assertThat(rows.get(0).get("status")).contains("can hold nothing");
    assertThat(Double.parseDouble(rows.get(3).get("latency_cycles_sd"))).isBetween(0.001, 1.0);
    assertThat(rows.stream().map(row -> row.get("pareto")))
        .containsExactly("false", "false", "false", "true");
  }
}
