package dev.picospike.studies.reference;

import static dev.picospike.studies.Harness.json;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.Harness.text;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.list;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.shared;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public netx networks, against what Lava computes. */
class NetxTest {
  @TempDir Path out;

  private static Path folder(String name) {
    return shared("data/netx/" + name);
  }

  private static List<Object> changes(String name) {
    return Files.exists(folder(name).resolve("bias.csv"))
        ? List.of(
            "--bias",
            folder(name).resolve("bias.csv"),
            "--reset-interval",
            json(folder(name).resolve("case.json")).get("reset_interval"))
        : List.of();
  }

  private void assertMatches(String name, Path network, Object changes) {
    Path folder = folder(name);
    Path run = out.resolve("run");
    summary(
        run,
        "run",
        network,
        changes,
        "--chip loihi2 --timing none --record spikes --steps",
        json(folder.resolve("case.json")).get("steps"),
        list(folder).stream()
            .filter(file -> file.getFileName().toString().startsWith("input"))
            .map(file -> List.of("--input", file))
            .toList());
    Map<String, long[]> layers = new HashMap<>();
    List<Map<String, String>> expected = rows(folder.resolve("expected/layers.csv"));
    String last = expected.get(expected.size() - 1).get("population");
    List<String> lastSpikes = new ArrayList<>();
    text(run.resolve("spikes.csv"))
        .lines()
        .skip(1)
        .forEach(
            line -> {
              String[] cells = line.split(",", -1);
              long[] totals = layers.computeIfAbsent(cells[0] + "," + cells[1], key -> new long[2]);
              totals[0]++;
              totals[1] += cells.length > 3 ? Long.parseLong(cells[3]) : 1;
              if (cells[1].equals(last)) {
                lastSpikes.add(line);
              }
            });
    assertThat(lastSpikes)
        .isEqualTo(text(folder.resolve("expected/spikes.csv")).lines().skip(1).toList());
    for (Map<String, String> row : expected) {
      assertThat(layers.getOrDefault(row.get("step") + "," + row.get("population"), new long[2]))
          .as(row.toString())
          .containsExactly(Long.parseLong(row.get("spikes")), Long.parseLong(row.get("value_sum")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tiny", "oxford", "pilotnet-sdnn", "pilotnet-lif"})
  void everyLayerMatchesLavaInEveryStep(String name) {
    assertMatches(name, folder(name).resolve("network.net"), changes(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tiny", "pilotnet-sdnn"})
  void whatConvertWritesMatchesToo(String name) {
    succeed("convert", folder(name).resolve("network.net"), out.resolve("n.yaml"), changes(name));
    assertMatches(name, out.resolve("n.yaml"), "");
  }

  /** The angle is the last neuron's voltage before its reset, which comes in steps 9 and 25. */
  @Test
  void pilotNetsAngleIsItsVoltageBeforeTheReset() {
    Path folder = folder("pilotnet-lif");
    double[] voltages = column(folder.resolve("expected/voltage.csv"), "layer10.0");
    Path targets = write(out.resolve("targets.csv"), "sample,angle\nbias,0\n");
    summary(
        out.resolve("run"),
        "evaluate",
        folder.resolve("network.net"),
        "--chip loihi2 --reset-interval 16 --samples",
        folder.resolve("bias.csv"),
        "--targets",
        targets,
        "--output-scale",
        1.0 / (1 << 15));
    assertThat(voltages[24]).isNotZero();
    assertThat(column(out.resolve("run/outputs.csv"), "value"))
        .containsExactly(voltages[24] / (1 << 15));
  }

  @Test
  void checkMapAndReplayTakeANetxFileWithItsBiasAndResets() {
    List<Object> tiny =
        List.of(folder("tiny").resolve("network.net"), changes("tiny"), "--chip loihi2");
    // Resets cannot change a fit, so check takes only the bias.
    assertThat(
            succeed(
                    "check",
                    tiny.get(0),
                    "--chip loihi2 --bias",
                    folder("tiny").resolve("bias.csv"))
                .out())
        .contains("1,668 neurons", "fits loihi2");
    JsonNode run =
        summary(out.resolve("run"), "run", tiny, "--steps 19 --trace", out.resolve("trace"));
    assertThat(summary(out.resolve("replay"), "replay", out.resolve("trace")).get("energy_pj"))
        .isEqualTo(run.get("energy_pj"));
    succeed("map", tiny, "--trace", out.resolve("trace"), "--output", out.resolve("mapping.yaml"));
    assertThat(
            summary(
                    out.resolve("mapped"),
                    "run",
                    tiny,
                    "--steps 19 --mapping",
                    out.resolve("mapping.yaml"))
                .at("/counts/spikes"))
        .isEqualTo(run.at("/counts/spikes"));
  }
}
