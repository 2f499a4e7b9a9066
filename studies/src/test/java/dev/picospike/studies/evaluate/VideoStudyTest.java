package dev.picospike.studies.evaluate;

import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.ROOT;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.read;
import static dev.picospike.testing.TestFiles.runIn;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the page of the video study true. */
class VideoStudyTest {
  /** The page gives two digits. */
  private static final double ROUNDING_PERCENT = 5;

  @TempDir Path out;

  @Test
  void theTableIsWhatItsCommandsGive() {
    List<String> page = read(ROOT.resolve("docs/study-video.md")).lines().toList();
    List<String> commands = page.stream().filter(line -> line.startsWith("./picospike ")).toList();
    List<String> table =
        page.stream().filter(line -> line.matches("\\| (Rates|Sigma-delta) .*")).toList();
    assertThat(table).hasSize(4).hasSameSizeAs(commands);
    for (int row = 0; row < table.size(); row++) {
      JsonNode summary =
          summary(
              out.resolve("row" + row),
              Arrays.stream(commands.get(row).split(" "))
                  .skip(1)
                  .map(word -> word.startsWith("examples/") ? ROOT.resolve(word).toString() : word)
                  .toList());
      double frames = summary.get("frames").asDouble();
      double[] measured = {
        summary.at("/error/root_mean_squared").asDouble(),
        summary.at("/counts/synaptic_events").asDouble() / frames,
        summary.get("dynamic_energy_pj").asDouble() / frames / 1e6,
        summary.get("energy_per_frame_pj").asDouble() / 1e6,
        summary.get("latency_per_frame_ns").asDouble() / 1e3
      };
      String[] cells = table.get(row).replace(",", "").split("\\|");
      for (int figure = 0; figure < measured.length; figure++) {
        assertThat(Double.parseDouble(cells[3 + figure]))
            .as("%s, measured as %s", table.get(row), Arrays.toString(measured))
            .isCloseTo(measured[figure], withinPercentage(ROUNDING_PERCENT));
      }
      assertThat(summary.get("warnings")).isEmpty();
    }
  }

  private JsonNode evaluate(Path targets) {
    return summary(
        out.resolve("o"),
        "evaluate",
        example("steering/sigma-delta.yaml"),
        "--chip loihi2 --output-scale 2e-7 --samples",
        example("steering/videos"),
        "--targets",
        targets);
  }

  @Test
  void remarksBesideTheTargetsArePassedOver() {
    Path plain = example("steering/angles.csv");
    JsonNode noted =
        evaluate(write(out.resolve("noted.csv"), read(plain).replace("\n", ",note\n")));
    assertThat(noted.get("error")).isEqualTo(evaluate(plain).get("error"));
    assertThat(noted.get("warnings").toString()).contains("taken for remarks");
  }

  @Test
  void theExampleIsWhatItsProgramWrites() throws IOException, InterruptedException {
    runIn(
        out,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        example("steering/Generate.java").toString(),
        "made");
    for (String file :
        List.of(
            "lif.yaml",
            "sigma-delta.yaml",
            "pixels_hidden.csv",
            "hidden_angle.csv",
            "angles.csv",
            "videos/road3.csv")) {
      assertThat(out.resolve("made/" + file)).hasSameTextualContentAs(example("steering/" + file));
    }
  }
}
