package dev.picospike.studies;

import static dev.picospike.studies.Harness.json;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.Harness.text;
import static dev.picospike.testing.TestFiles.ROOT;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.example;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The answers that the tutorial gives. The command line's tests run its commands as written. */
class TutorialTest {
  private static final List<Object> FIRST_RUN =
      List.of("run", example("vision/network.yaml"), "--chip loihi-like --steps 200");

  @TempDir Path out;

  @Test
  void theBestCoreSizeLiesBetweenTheEnds() {
    Path study = example("studies/core-size.yaml");
    assertThat(text(ROOT.resolve("docs/tutorial.md")))
        .contains(text(study).replaceFirst("#.*\n", ""));
    assertThat(summary(out, "sweep", study).at("/best/0/design/core.neurons").asInt())
        .isStrictlyBetween(64, 1024);
  }

  @Test
  void narrowWeightsCostAccuracyAndSaveSynapticEnergy() {
    summary(out, "sweep", example("studies/weight-bits.yaml"));
    Path results = out.resolve("results.csv");
    assertThat(column(results, "weight-bits")).containsExactly(2, 3, 4, 6, 8);
    assertThat(column(results, "accuracy")).endsWith(0.95, 0.98, 0.98);
    double[] synapses = column(results, "energy_pj.synapse");
    assertThat(synapses[2]).isLessThan(synapses[4]);
    assertThat(synapses[4]).isLessThan(column(results, "energy_pj.total")[4] / 2);
  }

  @Test
  void aNarrowVoltageLosesTheAccuracyAndSaysWhy() {
    List<Object> evaluate =
        List.of("evaluate", example("digits/network.yaml"), "--samples", example("digits/samples"));
    JsonNode narrow = summary(out, evaluate, "--set neuron.voltage_bits=15");
    assertThat(narrow.get("accuracy").asDouble()).isEqualTo(0.1);
    assertThat(narrow.get("warnings").toString())
        .contains("voltage saturations", "no neuron fired");
    assertThat(summary(out, evaluate, "--set neuron.voltage_bits=16").get("accuracy").asDouble())
        .isEqualTo(0.98);
  }

  @Test
  void theFirstLayerBurnsTheMostAndAComparisonNamesWhatDiffers() {
    assertThat(succeed(FIRST_RUN, "--out", out.resolve("first")).out())
        .containsPattern("by layer:\n.*\n +edges ");
    JsonNode edges = json(out.resolve("first/summary.json")).at("/layers/1/energy_pj");
    assertThat(edges.get("neuron").asDouble()).isGreaterThan(edges.get("total").asDouble() / 2);
    succeed(FIRST_RUN, "--set core.neurons=256 --out", out.resolve("second"));
    assertThat(
            succeed(
                    "report",
                    out.resolve("first"),
                    out.resolve("second"),
                    "--out",
                    out.resolve("both"))
                .out())
        .containsPattern("core.neurons +1,?024 +256");
  }
}
