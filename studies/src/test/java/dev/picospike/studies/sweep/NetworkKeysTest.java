package dev.picospike.studies.sweep;

import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.Harness.text;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.formats.fixtures.NirFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keys of populations and projections, in a study and after --set. */
class NetworkKeysTest {
  private static final String NETWORK =
      """
      format: 1
      populations:
        - {name: in, size: 8, model: input, probability: 0.3}
        - {name: a, size: 2, model: loihi-lif, current_decay: 4096, voltage_decay: 0, threshold: %s}
        - {name: a.b, size: 2, model: loihi-lif, current_decay: 4096, voltage_decay: 0, threshold: %s}
      projections:
        - {name: p, from: in, to: a, pattern: all-to-all, weight: 40, weight_exponent: %s}
        - {name: q, from: a, to: a.b, pattern: all-to-all, weight: {min: 50, max: %s}}
      """;

  @TempDir Path out;

  private Path network(Object... values) {
    return write(out.resolve("n.yaml"), NETWORK.formatted(values));
  }

  private Path study(String sweep) {
    network(100, 100, 0, 60);
    return write(
        out.resolve("study.yaml"),
        "format: 1\ncommand: run\noptions: {network: n.yaml, steps: 40}\nsweep: " + sweep);
  }

  private JsonNode run(Object... words) {
    return summary(out.resolve("run"), "run", List.of(words), "--steps 40");
  }

  @Test
  void eachDesignIsTheRunOfAFileWithItsValues() {
    summary(
        out.resolve("s"),
        "sweep",
        study("{projections.p.weight_exponent: [-1, 1], populations.*.threshold: [90, 400]}"));
    List<Map<String, String>> rows = rows(out.resolve("s/results.csv"));
    for (Map<String, String> row : rows) {
      String threshold = row.get("populations.*.threshold");
      assertThat(Double.parseDouble(row.get("energy_pj.total")))
          .isEqualTo(
              run(network(threshold, threshold, row.get("projections.p.weight_exponent"), 60))
                  .at("/energy_pj/total")
                  .asDouble());
    }
    assertThat(column(out.resolve("s/results.csv"), "counts.spikes"))
        .hasSize(4)
        .doesNotHaveDuplicates();
  }

  @Test
  void aNameMayHoldDotsAKeyMayBeNestedAndATraceKeepsThem() {
    JsonNode expected = run(network("[70, 300]", 500, 0, 250));
    Path trace = out.resolve("trace");
    JsonNode set =
        run(
            network(100, 100, 0, 60),
            "--set populations.a.threshold=[70,300] --set populations.a.b.threshold=500",
            "--set projections.q.weight.max=250 --trace",
            trace);
    assertThat(set.get("counts")).isEqualTo(expected.get("counts"));
    assertThat(set.at("/settings/populations.a.b.threshold").intValue()).isEqualTo(500);
    Path grown = out.resolve("grown");
    JsonNode larger = run(out.resolve("n.yaml"), "--set populations.a.size=9 --trace", grown);
    assertThat(summary(out.resolve("r"), "replay", grown).get("counts"))
        .isEqualTo(larger.get("counts"));
    assertThat(refuse("replay", trace, "--set populations.a.threshold=1")).contains("takes none");
  }

  @Test
  void aCheckpointKnowsTheKeysThatWereSet() {
    Path file = network(100, 100, 0, 60);
    Path state = out.resolve("state");
    run(file, "--set populations.a.threshold=7 --checkpoint", state);
    run(file, "--set populations.a.threshold=7 --resume", state);
    assertThat(refuse("run", file, "--resume", state)).contains("another network");
  }

  @Test
  void anImportedNetworkTakesTheKeysOfItsConvertedFile() {
    Path graph =
        NirFiles.chain(
            out.resolve("g.nir"),
            new long[] {2},
            new NirFiles.Part("Linear", "weight", new double[][] {{0.2, 0.3}, {0.1, 0.15}}),
            new NirFiles.Part("IF", "r", new double[] {1, 1}, "v_threshold", new double[] {1, 1}));
    succeed("convert", graph, out.resolve("g.yaml"), "--dt 1");
    assertThat(text(out.resolve("g.yaml"))).contains("threshold");
    String driven = "--set populations.*.probability=0.5";
    List<String> keys =
        List.of(driven, "--set projections.*.weight_exponent=2 --set populations.*.threshold=900");
    JsonNode counts = run(graph, "--dt 1", keys).get("counts");
    assertThat(counts)
        .isEqualTo(run(out.resolve("g.yaml"), keys).get("counts"))
        .isNotEqualTo(run(graph, "--dt 1", driven).get("counts"));
    assertThat(refuse("run", graph, "--dt 1 --set populations.*.size=3")).contains("convert");
  }

  @Test
  void aValueThatCannotBeReadIsARefusedDesign() {
    summary(out.resolve("s"), "sweep", study("{populations.a.current_decay: [9999, 100]}"));
    assertThat(rows(out.resolve("s/results.csv")))
        .map(row -> row.get("status"))
        .satisfiesExactly(
            first -> assertThat(first).contains("current_decay"),
            second -> assertThat(second).isEqualTo("ok"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "populations.hiden.threshold|no population 'hiden'",
        "populations.a.treshold|Did you mean 'threshold'",
        "populations.*.treshold|treshold",
        "projections.p.exponent|exponent",
        "projections.p|NAME.KEY"
      })
  void aWrongKeyIsRefusedWithTheStudysLine(String key, String cause) {
    assertThat(refuse("sweep", study("{" + key + ": [1, 2]}"))).contains("study.yaml:4", cause);
  }
}
