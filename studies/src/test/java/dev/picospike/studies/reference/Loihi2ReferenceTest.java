package dev.picospike.studies.reference;

import static dev.picospike.studies.Harness.json;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.Harness.text;
import static dev.picospike.testing.TestFiles.list;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.shared;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The cases of Loihi 2's models, from Lava. */
class Loihi2ReferenceTest {
  @TempDir Path out;

  static Stream<String> cases() {
    return list(shared("reference/loihi2")).stream()
        .filter(Files::isDirectory)
        .map(folder -> folder.getFileName().toString());
  }

  private void assertMatches(Path folder, Path network, String kernel) {
    Path run = out.resolve(kernel);
    summary(
        run,
        "run",
        network,
        "--chip loihi2 --record spikes,voltage,current --kernel " + kernel,
        "--input",
        folder.resolve("input.csv"),
        "--steps",
        json(folder.resolve("case.json")).get("steps"));
    for (Path file : list(folder.resolve("expected"))) {
      if (file.endsWith("spikes.csv")) {
        assertThat(text(run.resolve("spikes.csv"))).isEqualTo(text(file));
      } else {
        List<Map<String, String>> actual = rows(run.resolve(file.getFileName()));
        for (Map<String, String> expected : rows(file)) {
          assertThat(actual.get(Integer.parseInt(expected.get("step"))))
              .as(file.toString())
              .containsAllEntriesOf(expected);
        }
      }
    }
  }

  /** The scalar run reads the network as convert writes it, which tests the writer too. */
  @ParameterizedTest
  @MethodSource("cases")
  void matchesAtEveryStepOnBothKernels(String name) {
    Path folder = shared("reference/loihi2").resolve(name);
    assertMatches(folder, folder.resolve("network.yaml"), "vector");
    succeed("convert", folder.resolve("network.yaml"), out.resolve("written.yaml"));
    assertMatches(folder, out.resolve("written.yaml"), "scalar");
  }

  /** The count of events is a check against the chip. Energy and time are what it was fitted to. */
  @Test
  void pilotNetFitsAndMeetsTheChipsCountersAndItsCalibration() {
    int steps = 160;
    JsonNode run =
        summary(
            out,
            "run",
            shared("data/pilotnet-lif/pilotnet-lif.yaml.gz"),
            "--chip loihi2 --steps " + steps);
    assertThat(run.at("/counts/synaptic_events").asDouble() / steps)
        .isCloseTo(2_285_000, withinPercentage(3));
    assertThat(run.get("dynamic_energy_pj").asDouble() / steps)
        .isCloseTo(68.3e6, withinPercentage(1));
    assertThat(run.get("chip_time_ns").asDouble() / steps).isCloseTo(152.8e3, withinPercentage(1));
  }
}
