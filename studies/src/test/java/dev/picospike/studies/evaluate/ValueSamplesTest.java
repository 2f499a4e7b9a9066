package dev.picospike.studies.evaluate;

import static dev.picospike.formats.fixtures.NetxFiles.npy;
import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.formats.fixtures.NirFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Arrays as the input of run and evaluate. The graph adds up W x, and W loses nothing to rounding.
 */
class ValueSamplesTest {
  @TempDir Path out;

  private List<Object> graph() {
    return List.of(
        NirFiles.chain(
            out.resolve("g.nir"),
            new long[] {2},
            new NirFiles.Part("Linear", "weight", new double[][] {{0.5, -0.25}, {0.125, 1}}),
            new NirFiles.Part("I", "r", 1.0)),
        "--dt 1");
  }

  @Test
  void eachFrameIsReadOnceItHasReachedTheOutput() {
    write(out.resolve("videos/a.npy"), npy("f8", false, "2, 2", 0.75, -1.5, 0.5, 0));
    Path targets = write(out.resolve("targets.csv"), "sample,x,y\na,3,-5.625\na.npy,0,0.25\n");
    JsonNode summary =
        summary(
            out.resolve("o"),
            "evaluate",
            graph(),
            "--reset-interval 4 --samples",
            out.resolve("videos"),
            "--targets",
            targets);
    assertThat(column(out.resolve("o/outputs.csv"), "value"))
        .containsExactly(new double[] {3, -5.625, 1, 0.25}, within(1e-6));
    assertThat(summary.at("/error/mean_squared").asDouble()).isCloseTo(0.25, within(1e-6));
    assertThat(summary.at("/error/r2").asDouble())
        .isCloseTo((1 - 0.5 / 2.25 + 1) / 2, within(1e-6));
    assertThat(summary.get("frames").asInt()).isEqualTo(2);
    assertThat(summary.has("accuracy")).isFalse();
  }

  @Test
  void imagesAreClassifiedWhateverTheFirstOneHolds() {
    write(out.resolve("s/0/a.csv"), "1,0\n");
    write(out.resolve("s/0/b.csv"), "3,0\n");
    write(out.resolve("s/1/c.csv"), "0.1,0.3\n");
    JsonNode summary =
        summary(out.resolve("o"), "evaluate", graph(), "--steps 5 --samples", out.resolve("s"));
    assertThat(summary.get("accuracy").asDouble()).isEqualTo(1);
    // Only the image of 0 and 1 needs no multiplies.
    assertThat(summary.at("/neurobench/synaptic_operations/effective_acs").asDouble())
        .isCloseTo(5 * 2 / 3.0, within(1e-6));
    assertThat(summary.at("/neurobench/synaptic_operations/effective_macs").asDouble())
        .isCloseTo(5 * (2 + 4) / 3.0, within(1e-6));
    assertThat(refuse("evaluate", graph(), "--samples", out.resolve("s"))).contains("one frame");
  }

  @Test
  void aRunOnValuesIsReplayedAndResumed() {
    List<Object> run =
        List.of(
            "run",
            graph(),
            "--frame-steps 3 --input",
            write(out.resolve("v.csv"), "0.3,0.9\n0,0.2\n0.5,0\n"));
    JsonNode whole = summary(out.resolve("whole"), run, "--steps 10 --trace", out.resolve("trace"));
    assertThat(summary(out.resolve("replay"), "replay", out.resolve("trace")).get("energy_pj"))
        .isEqualTo(whole.get("energy_pj"));
    succeed(run, "--steps 4 --checkpoint", out.resolve("state"));
    assertThat(
            summary(out.resolve("rest"), run, "--steps 10 --resume", out.resolve("state"))
                .get("counts"))
        .isEqualTo(whole.get("counts"));
  }

  @Test
  void sigmaNeuronsAreSentChanges() {
    Path network =
        write(
            out.resolve("n.yaml"),
            """
            format: 1
            populations: [{name: in, size: 1, model: input, graded: true}, {name: sum, size: 1, model: sigma}]
            projections: [{name: p, from: in, to: sum, matrix: [[2]]}]
            """);
    for (int[] values : new int[][] {{5, 5, 9}, {1, 1, 0}}) {
      write(out.resolve("videos/a.csv"), values[0] + "\n" + values[1] + "\n" + values[2] + "\n");
      summary(
          out.resolve("o"),
          "evaluate",
          network,
          "--samples",
          out.resolve("videos"),
          "--targets",
          write(out.resolve("t.csv"), "sample,y\na,0\na,0\na,0\n"));
      assertThat(column(out.resolve("o/outputs.csv"), "value"))
          .containsExactly(2 * values[0], 2 * values[1], 2 * values[2]);
    }
  }

  @Test
  void targetsThatDoNotFitAreRefused() {
    write(out.resolve("videos/a.csv"), "0.5,1\n1,0.5\n0,0\n");
    Map.of(
            "sample,x\na,1\n",
            "2 outputs",
            "sample,x,y\nb,1,2\n",
            "no sample 'b'",
            "sample,x,y\na,1,2\na,1,2\n",
            "3 frames and 2 targets",
            "sample,x,y\n",
            "no samples")
        .forEach(
            (table, cause) ->
                assertThat(
                        refuse(
                            "evaluate",
                            graph(),
                            "--samples",
                            out.resolve("videos"),
                            "--targets",
                            write(out.resolve("t.csv"), table)))
                    .contains(cause));
  }
}
