package dev.picospike;

import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.read;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
  private static final Network VISION = Networks.read(example("vision/network.yaml"));

  /** Each pixel and polarity of a sensor of one pixel drives the output of its own number. */
  private static final Network RELAY =
      Networks.builder()
          .population("in", 2, "input", Settings.NONE.with("shape", new double[] {2, 1, 1}))
          .population(
              "out",
              2,
              "loihi-lif",
              Settings.NONE
                  .with("threshold", 10)
                  .with("current_decay", 4096)
                  .with("voltage_decay", 4096))
          .projection(
              "p", "in", "out", Settings.NONE.with("matrix", new double[][] {{100, 0}, {0, 100}}))
          .build();

  @TempDir Path out;

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static Sample events(int polarity, int label) {
    return Sample.ofEvents(
        new long[] {0, 1500}, new int[2], new int[2], new int[] {polarity, polarity}, label);
  }

  @Test
  void aCommandByNameReadsFilesFromMemoryAndGoesStepByStep() {
    write(out.resolve("w.csv"), "100\n");
    Study study =
        Study.of("run")
            .relativeTo(out)
            .withFile(
                "net.yaml",
                bytes(
                    """
                    format: 1
                    populations:
                      - {name: in, size: 1, model: input}
                      - {name: n, size: 1, model: truenorth, threshold: 150}
                    projections: [{name: p, from: in, to: n, matrix: w.csv}]
                    """))
            .with("network", "net.yaml")
            .with("seed", 5);
    LiveRun live = study.start();
    live.feed("in", 0);
    live.step();
    live.step();
    assertThat(live.voltages("n")).containsExactly(100);
    assertThat(live.report().figure("seed")).isEqualTo(5);
    Study whole = study.with("steps", 2).with("input", bytes("step,neuron\n0,0\n"));
    assertThat(whole.execute().figure("energy_pj.total"))
        .isEqualTo(live.result().energy().totalPicojoules());
    assertThatThrownBy(whole::start).hasMessageContaining("--steps does not apply");
    assertThatThrownBy(() -> live.feed("in", 0, 3)).hasMessageContaining("not a graded input");
    assertThatThrownBy(() -> Study.of("rnu")).hasMessageContaining("no command 'rnu'");
  }

  @Test
  void resultsAreComparedUnderTheirNames() {
    Study study = Study.run(RELAY).with("steps", 2);
    StudyResult both =
        StudyResult.compare(
            Map.of("wide", study.execute(), "narrow", study.with("set", "mesh.width=2").execute()));
    assertThat(both.toString()).contains("wide", "narrow");
    assertThat(both.reportHtml()).contains("\"wide\"", "\"narrow\"");
  }

  @Test
  void aRunCostsWhatASimulationDoes() {
    Chip chip = Chips.loihi().with("core.neurons", 256);
    RunResult simulated = Simulation.of(VISION, chip).seed(3).run(30);
    StudyResult result = Study.run(VISION).on(chip).with("steps", 30).with("seed", 3).execute();
    assertThat(result.figure("energy_pj.total")).isEqualTo(simulated.energy().totalPicojoules());
    assertThat(result.figure("chip_time_ns")).isEqualTo(simulated.chipTimeNanoseconds());
    for (String table : List.of("populations", "cores")) {
      assertThat(Arrays.stream(result.table(table).longs("spikes")).sum())
          .isEqualTo(simulated.spikes());
      assertThat(Arrays.stream(result.table(table).doubles("energy_pj")).sum())
          .isCloseTo(result.figure("dynamic_energy_pj"), withinPercentage(1e-9));
    }
    assertThat(result.summaryJson()).contains("\"command\": \"run\"");
    assertThat(result.reportHtml()).contains("<script", "\"raster\"");
    assertThat(result.toString()).contains("total energy");
  }

  @Test
  void everyTableHoldsWhatItsFileDoes() {
    StudyResult result =
        Study.run(VISION)
            .with("steps", 8)
            .with("timing", "cycle")
            .with("record", "spikes")
            .with("out", out)
            .execute();
    assertThat(result.tableNames()).contains("spikes", "steps", "links", "cores");
    for (String name : result.tableNames()) {
      Table table = result.table(name);
      Path file = out.resolve(name + ".csv");
      List<Map<String, String>> rows = rows(file);
      assertThat(table.rowCount()).isEqualTo(rows.size());
      assertThat(table.columns()).containsExactlyElementsOf(rows.get(0).keySet());
      for (String column : table.columns()) {
        if (table.type(column) == Table.Type.TEXT) {
          assertThat(table.texts(column))
              .isEqualTo(rows.stream().map(row -> row.get(column).replace("\"", "")).toList());
        } else {
          assertThat(table.doubles(column)).as(name + " " + column).isEqualTo(column(file, column));
        }
      }
    }
  }

  @Test
  void aBuiltNetworkTakesInputFromMemoryAndItsTraceReplays() {
    StudyResult run =
        Study.run(RELAY)
            .with("input", bytes("step,population,neuron\n2,in,1\n"))
            .with("steps", 6)
            .with("record", "spikes")
            .with("trace", out.resolve("t"))
            .execute();
    assertThat(run.table("spikes").texts("population")).containsExactly("out");
    assertThat(run.table("spikes").longs("neuron")).containsExactly(1);
    assertThat(Study.replay(out.resolve("t")).execute().figure("energy_pj.total"))
        .isEqualTo(run.figure("energy_pj.total"));
    assertThat(
            Study.replay(out.resolve("t"))
                .on(Chips.loihi().with("prices.spike.energy_pj", 1000))
                .execute()
                .figure("energy_pj.total"))
        .isGreaterThan(run.figure("energy_pj.total") + 900);
  }

  @Test
  void aNetworkAndAChipStayAsTheyWereRead() {
    Path file = write(out.resolve("n.yaml"), read(example("vision/network.yaml")));
    Path chipFile = write(out.resolve("chip.yaml"), "format: 1\nbase: loihi\ncore: {neurons: 128}");
    Study study = Study.run(Networks.read(file)).on(Chips.read(chipFile)).with("steps", 2);
    write(file, "broken");
    write(chipFile, "broken");
    assertThat(study.execute().figure("cores_used"))
        .isEqualTo(
            Study.run(VISION)
                .with("set", "core.neurons=128")
                .with("steps", 2)
                .execute()
                .figure("cores_used"));
  }

  @Test
  void anEvaluationTakesSamplesFromAnyIterable() {
    Iterable<Sample> lazy =
        () -> Stream.of(events(0, 0), events(1, 1), events(1, 0), events(0, 0)).iterator();
    StudyResult result =
        Study.evaluate(RELAY, lazy).with("bin", 0.001).with("threads", 3).execute();
    assertThat(result.figure("accuracy")).isEqualTo(0.75);
    assertThat(result.table("samples").texts("predicted")).containsExactly("0", "1", "1", "0");
    assertThat(result.table("confusion").longs("1")).containsExactly(1, 1);
    assertThatThrownBy(
            () -> Study.evaluate(RELAY, List.of(events(0, 2))).with("bin", 0.001).execute())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("sample 0", "from 0 to 1");
    assertThatThrownBy(() -> Study.evaluate(RELAY, List.of()).execute())
        .hasMessageContaining("no samples");
  }

  @Test
  void aMappingIsATableAndCanBeRun() {
    StudyResult result = Study.map(RELAY).execute();
    assertThat(result.table("mapping").texts("population")).containsExactly("out");
    Study.map(RELAY).with("output", out.resolve("m.yaml")).execute();
    assertThat(
            Study.run(RELAY).with("mapping", out.resolve("m.yaml")).execute().figure("cores_used"))
        .isEqualTo(result.figure("after.cores_used"));
  }

  @Test
  void aClassifierAndAPredictorLearn() {
    byte[] data = bytes("label,a,b\n" + "x,1,0\ny,0,1\n".repeat(5));
    assertThat(
            Study.classify()
                .with("train", data)
                .with("test", data)
                .with("epochs", 10)
                .execute()
                .figure("accuracy"))
        .isEqualTo(1);
    StudyResult predicted =
        Study.predict().with("series", bytes("0\n1\n".repeat(150))).with("visible", 2).execute();
    assertThat(predicted.figure("mae")).isLessThan(predicted.figure("baseline_mae") / 2);
    assertThat(predicted.table("predictions").rowCount()).isEqualTo(300);
  }

  @Test
  void aSweepGivesTheRowsOfItsRuns() {
    Study run = Study.run(VISION).on(Chips.loihi().with("mesh.height", 8)).with("steps", 5);
    Table results =
        Study.sweep(
                run,
                Settings.NONE.with(
                    "sweep", Settings.NONE.with("core.neurons", new double[] {128, 512})))
            .execute()
            .table("results");
    assertThat(results.rowCount()).isEqualTo(2);
    assertThat(results.texts("status")).containsOnly("ok");
  }

  @Test
  void aListenerHearsOfProgressAndCanStop() {
    List<String> heard = new ArrayList<>();
    Study.run(RELAY)
        .with("steps", 7)
        .execute((task, done, total) -> heard.add(task + done + "/" + total));
    assertThat(heard).endsWith("steps7/7");
    class Impatient implements ProgressListener {
      private boolean started;

      @Override
      public void report(String task, long done, long total) {
        started = true;
      }

      @Override
      public boolean isStopping() {
        return started;
      }
    }
    StudyResult stopped = Study.run(RELAY).with("steps", 1_000_000).execute(new Impatient());
    assertThat(stopped.figure("steps")).isEqualTo(1);
    assertThat(stopped.summaryJson()).contains("\"interrupted\": true");
    assertThatThrownBy(
            () ->
                Study.evaluate(RELAY, List.of(events(0, 0), events(1, 1)))
                    .with("bin", 0.001)
                    .with("threads", 1)
                    .execute(new Impatient()))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aLiveRunReportsByPopulation() {
    LiveRun run = Simulation.of(RELAY, Chips.loihi()).start();
    run.feed("in", 0);
    IntStream.range(0, 4).forEach(step -> run.step());
    StudyResult report = run.report();
    assertThat(report.figure("energy_pj.total")).isEqualTo(run.result().energy().totalPicojoules());
    assertThat(report.table("populations").texts("population")).contains("out");
    assertThat(report.table("weights").doubles("weight")).containsExactly(run.weights("p"));
  }

  @Test
  void aWrongNameGetsTheRightOne() {
    assertThatThrownBy(() -> Study.run(RELAY).with("stepz", 1)).hasMessageContaining("'steps'");
    assertThatThrownBy(() -> Study.predict().execute()).hasMessageContaining("'series'");
    StudyResult result = Study.run(RELAY).with("steps", 1).execute();
    assertThatThrownBy(() -> result.figure("energy_pj.totl"))
        .hasMessageContaining("energy_pj.total");
    assertThatThrownBy(() -> result.table("spikes")).hasMessageContaining("record");
    assertThatThrownBy(() -> result.table("steps").longs("energy_pj")).hasMessageContaining("REAL");
  }
}
