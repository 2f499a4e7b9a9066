package dev.picospike.studies.sweep;

import static dev.picospike.studies.Harness.json;
import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.Harness.text;
import static dev.picospike.testing.TestFiles.ROOT;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.core.InputException;
import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.Commands;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.fixtures.CommandFiles.Result;
import dev.picospike.studies.frontend.SweepCommand;
import dev.picospike.studies.job.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Constraints, confirmed fronts, best designs, idle keys, earlier journals and clusters. */
class SweepQuestionsTest {
  private static final String GOALS = "objectives: {energy_pj.total: min, chip_time_ns: min}\n";
  private static final String SIZES = "sweep: {core.neurons: [16, 64, 256, 1024]}\n";

  @TempDir Path out;

  private Path study(String rest) {
    return write(
        out.resolve("study.yaml"),
        "format: 1\ncommand: run\noptions: {network: "
            + Documents.word(example("vision/network.yaml").toString())
            + ", steps: 10}\n"
            + rest);
  }

  private List<String> cells(String folder, String column) {
    return rows(out.resolve(folder + "/results.csv")).stream().map(row -> row.get(column)).toList();
  }

  private JsonNode run(Object... options) {
    return summary(
        out.resolve("run"),
        "run",
        example("vision/network.yaml"),
        "--steps 10",
        Arrays.asList(options));
  }

  @Test
  void theBestDesignIsNamedForEachObjective() {
    Result result =
        succeed(
            "sweep",
            study(SIZES + "objectives: {energy_delay_pj_ns: min, cores_used: min}"),
            "--out",
            out.resolve("s"));
    Map<String, String> best =
        rows(out.resolve("s/results.csv")).stream()
            .filter(row -> row.get("status").equals("ok"))
            .min(
                Comparator.comparingDouble(
                    row ->
                        Double.parseDouble(row.get("energy_pj.total"))
                            * Double.parseDouble(row.get("chip_time_ns"))))
            .orElseThrow();
    assertThat(result.out())
        .containsPattern(
            "Least energy_delay_pj_ns .* core.neurons=" + best.get("core.neurons") + "\n")
        .containsPattern("Least cores_used .* core.neurons=1024")
        .contains("The first refused, core.neurons=16: ");
    JsonNode summary = json(out.resolve("s/summary.json"));
    assertThat(summary.at("/best/0/design/core.neurons").asText())
        .isEqualTo(best.get("core.neurons"));
    assertThat(summary.at("/best/0/value").asDouble())
        .isEqualTo(
            run("--set core.neurons=" + best.get("core.neurons"))
                .get("energy_delay_pj_ns")
                .asDouble());
    assertThat(summary.at("/settings/steps").asInt()).isEqualTo(10);
    assertThat(summary.get("settings").has("mesh.width")).isTrue();
    assertThat(summary.get("settings").has("core.neurons")).isFalse();
  }

  @Test
  void aDesignOutsideTheConstraintsIsNeverOnTheFront() {
    String goal = "objectives: {cores_used: max}\n";
    summary(out.resolve("free"), "sweep", study(SIZES + goal));
    assertThat(cells("free", "pareto")).containsExactly("false", "true", "false", "false");
    int cores = Integer.parseInt(cells("free", "cores_used").get(2));
    summary(
        out.resolve("held"),
        "sweep",
        study(SIZES + goal + "constraints: {cores_used: {max: " + cores + "}}"));
    assertThat(cells("held", "feasible")).containsExactly("false", "false", "true", "true");
    assertThat(cells("held", "pareto")).containsExactly("false", "false", "true", "false");
    assertThat(
            summary(out.resolve("merged"), "report", out.resolve("held"))
                .at("/settings/steps")
                .asInt())
        .isEqualTo(10);
    assertThat(out.resolve("merged/results.csv"))
        .hasSameTextualContentAs(out.resolve("held/results.csv"));
    assertThat(succeed("sweep", study(SIZES + goal + "constraints: {cores_used: {max: 1}}")).out())
        .contains("Within the constraints: 0.", "The nearest is core.neurons=1024")
        .doesNotContain("Least");
  }

  @Test
  void aSearchFindsItsWayInsideTheConstraints() {
    String axes =
        "sweep:\n"
            + "  prices.spike.energy_pj: {from: 1, to: 200}\n"
            + "  prices.spike.time_ns: {from: 1, to: 200}\n";
    double limit = run("--set prices.spike.energy_pj=10").get("dynamic_energy_pj").asDouble();
    JsonNode summary =
        summary(
            out.resolve("s"),
            "sweep",
            study(
                axes
                    + "objectives: {dynamic_energy_pj: max}\n"
                    + "constraints: {dynamic_energy_pj: {max: "
                    + limit
                    + "}}\nsearch: {method: evolve, budget: 100}"));
    assertThat(summary.at("/best/0/design/prices.spike.energy_pj").asInt()).isBetween(1, 10);
    // A blind choice would put 5 of the 100 inside.
    assertThat(summary.get("points_feasible").asInt()).isGreaterThan(15);
  }

  @Test
  void theFrontAloneIsTimedAgainHoweverTheStudyIsCut() throws IOException {
    Path study = study(SIZES + GOALS + "confirm: cycle");
    assertThat(succeed("sweep", study, "--out", out.resolve("s")).out())
        .contains("under cycle timing");
    for (Map<String, String> row : rows(out.resolve("s/results.csv"))) {
      if (row.get("pareto").equals("true")) {
        assertThat(Double.parseDouble(row.get("cycle.chip_time_ns")))
            .isEqualTo(
                run("--timing cycle --set core.neurons=" + row.get("core.neurons"))
                    .get("chip_time_ns")
                    .asDouble());
      } else {
        assertThat(row.get("cycle.chip_time_ns")).isEmpty();
      }
    }
    assertThat(cells("s", "pareto")).contains("true", "false");
    summary(out.resolve("a"), "sweep", study, "--shard 1/2");
    summary(out.resolve("b"), "sweep", study, "--shard 2/2");
    assertThat(
            summary(out.resolve("merged"), "report", out.resolve("a"), out.resolve("b"))
                .get("complete")
                .asBoolean())
        .isTrue();
    write(
        out.resolve("killed/points.jsonl"),
        String.join("\n", Files.readAllLines(out.resolve("s/points.jsonl")).subList(0, 5)) + "\n");
    assertThat(
            summary(out.resolve("early"), "report", out.resolve("killed"))
                .get("complete")
                .asBoolean())
        .isFalse();
    summary(out.resolve("killed"), "sweep", study);
    assertThat(text(out.resolve("s/results.csv")))
        .isEqualTo(text(out.resolve("merged/results.csv")))
        .isEqualTo(text(out.resolve("killed/results.csv")));
  }

  @Test
  void aKeyThatMovesNoFigureIsNamed() {
    Result result =
        succeed(
            "sweep",
            study(
                "sweep: {core.neurons: [256, 1024], prices.hop_chip.energy_pj: [1, 2], mesh.height:"
                    + " [4]}"),
            "--out",
            out.resolve("s"));
    assertThat(result.err()).contains("prices.hop_chip.energy_pj moved no figure");
    assertThat(json(out.resolve("s/summary.json")).get("keys_without_effect").toString())
        .isEqualTo("[\"prices.hop_chip.energy_pj\"]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "objectives: {energy: min}|Choose from: steps, neurons",
        "constraints: {area: {max: 1}}|energy_delay_pj_ns",
        "constraints: {cores_used: 4}|no min or max",
        "constraints: {cores_used: {most: 4}}|max",
        "constraints: {cores_used: {min: 5, max: 4}}|above",
        "confirm: cycle|no objectives"
      })
  void aMistakeIsRefusedWithItsLine(String rest, String cause) {
    assertThat(refuse("sweep", study(SIZES + rest))).contains("study.yaml:5", cause);
  }

  @Test
  void aConfirmationThatWouldDoNothingIsRefused() {
    assertThat(refuse("sweep", study(SIZES + GOALS + "confirm: analytic"))).contains("cycle");
    assertThat(refuse("sweep", study("sweep: {timing: [analytic]}\n" + GOALS + "confirm: cycle")))
        .contains("the timing is swept");
  }

  @Test
  void anEarlierReleasesPointsAreKeptApartFromNewOnes() throws IOException {
    Path stored = ROOT.resolve("cli/src/test/resources/stored");
    String half =
        String.join("\n", Files.readAllLines(stored.resolve("sweep-1/points.jsonl")).subList(0, 2))
            + "\n";
    write(out.resolve("s/points.jsonl"), half);
    assertThat(succeed("sweep", stored.resolve("study-1.yaml"), "--out", out.resolve("s")).err())
        .contains("earlier Picospike");
    summary(out.resolve("fresh"), "sweep", stored.resolve("study-1.yaml"));
    assertThat(out.resolve("s/results.csv"))
        .hasSameTextualContentAs(out.resolve("fresh/results.csv"));
    assertThat(text(out.resolve("s/earlier/points.jsonl"))).isEqualTo(half);
    assertThat(
            summary(out.resolve("old"), "report", out.resolve("s/earlier")).get("points").asInt())
        .isEqualTo(1);
  }

  @Test
  void eachRowOfAClassifierHasItsOwnBaseline() {
    write(out.resolve("images.idx"), new byte[] {0, 0, 8, 2, 0, 0, 0, 2, 0, 0, 0, 2, 9, 0, 0, 9});
    write(out.resolve("right.idx"), new byte[] {0, 0, 8, 1, 0, 0, 0, 2, 0, 1});
    write(out.resolve("swapped.idx"), new byte[] {0, 0, 8, 1, 0, 0, 0, 2, 1, 0});
    summary(
        out.resolve("s"),
        "sweep",
        write(
            out.resolve("c.yaml"),
            """
            format: 1
            command: classify
            options: {train: images.idx, test: images.idx, epochs: 1}
            sweep: {train-labels: [right.idx, swapped.idx], test-labels: [right.idx, swapped.idx]}
            """));
    assertThat(column(out.resolve("s/results.csv"), "baseline_accuracy"))
        .containsExactly(1, 0, 0, 1);
  }

  @Test
  void aClusterGetsAbsolutePathsAndGivesTheSameRowsAndWarnings() throws IOException {
    Path sample = write(out.resolve("samples/0/a.csv"), "step,population,neuron\n0,in,1\n");
    Path study =
        write(
            out.resolve("e.yaml"),
            "format: 1\n"
                + "command: evaluate\n"
                + "sweep: {steps: [2, 3]}\n"
                + "objectives: {chip_time_ns: min}\n"
                + "confirm: cycle\n"
                + "options: {samples: samples, network: "
                + Documents.word(example("digits/network.yaml").toString())
                + "}");
    JsonNode here = summary(out.resolve("here"), "sweep", study);
    Consumer<Runnable> sweep =
        beforeEachBatch ->
            Commands.execute(
                new SweepCommand(
                    Commands.WORKLOADS,
                    (batch, points, replies) -> {
                      assertThat(Path.of(batch.study())).isAbsolute();
                      beforeEachBatch.run();
                      replies.accept(
                          batch.run(Arrays.stream(points).iterator(), Commands.WORKLOADS));
                    }),
                Arguments.none(Path.of(""))
                    .with(
                        SweepCommand.STUDY,
                        Path.of("").toAbsolutePath().relativize(study).toString())
                    .with(Option.OUT, out.resolve("there").toString()),
                new InputFiles(),
                Progress.SILENT);
    sweep.accept(() -> {});
    assertThat(out.resolve("there/results.csv"))
        .hasSameTextualContentAs(out.resolve("here/results.csv"));
    assertThat(json(out.resolve("there/summary.json")).get("warnings"))
        .isNotEmpty()
        .hasSameSizeAs(here.get("warnings"));
    assertThatThrownBy(() -> sweep.accept(() -> write(sample, "step,population,neuron\n0,in,2\n")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("recordings or its program differ");
  }
}
