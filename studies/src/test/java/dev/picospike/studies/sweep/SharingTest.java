package dev.picospike.studies.sweep;

import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.formats.text.Documents;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the designs of a sweep share, each gives the figures of a run of its own. */
class SharingTest {
  private static final List<String> KEYS =
      List.of(
          "core.neurons",
          "router.link_bits",
          "router.planes",
          "technology.volts",
          "router.buffer",
          "router.in_order",
          "router.vcs",
          "router.multicast");

  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(strings = {"congestion", "neuron-program"})
  void eachRowIsAFreshRun(String name) {
    Path network = example(name + "/network.yaml");
    summary(
        out.resolve("s"),
        "sweep",
        write(
            out.resolve("study.yaml"),
            """
            format: 1
            command: run
            options: {network: %s, steps: 8, chip: loihi-like, mapping: auto}
            sweep:
              core.neurons: [256, 1024]
              router.link_bits: [2, 8]
              router.planes: [1, 2]
              technology.volts: [0.7, 0.9]
              router.buffer: [1, 4]
              router.in_order: [true, false]
              router.vcs: [1, 2]
              router.multicast: [true, false]
            search: {method: random, budget: 100}
            """
                .formatted(Documents.word(network.toString()))));
    List<Map<String, String>> ran =
        rows(out.resolve("s/results.csv")).stream()
            .filter(row -> row.get("status").equals("ok"))
            .toList();
    assertThat(ran).hasSizeGreaterThan(30);
    for (int index = ran.size() - 1; index > 0; index -= 5) {
      Map<String, String> row = ran.get(index);
      JsonNode fresh =
          summary(
              out.resolve("run"),
              "run",
              network,
              "--steps 8 --chip loihi-like --mapping auto",
              KEYS.stream().map(key -> "--set " + key + "=" + row.get(key)).toList());
      for (String figure :
          List.of(
              "energy_pj.total",
              "chip_time_ns",
              "time_ns.stall",
              "counts.hops",
              "counts.neuron_updates",
              "network.busiest_link_load")) {
        assertThat(Double.parseDouble(row.get(figure)))
            .as("%s of %s", figure, KEYS.stream().map(row::get).toList())
            .isEqualTo(fresh.at("/" + figure.replace('.', '/')).asDouble());
      }
    }
  }
}
