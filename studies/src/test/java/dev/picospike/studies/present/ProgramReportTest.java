package dev.picospike.studies.present;

import static dev.picospike.studies.Harness.attempt;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.studies.fixtures.CommandFiles;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramReportTest {
  @TempDir Path out;

  private Path network(int bits, String update) {
    return write(
        out.resolve("n.yaml"),
        """
        format: 1
        models: [{name: m, state: {v: {bits: %s}}, parameters: [gain], update: "%s"}]
        populations: [{name: n, size: 4, model: m, gain: [1, 2, 3, 255]}]
        """
            .formatted(bits, update));
  }

  private JsonNode checked(int bits, String update) {
    return summary(out.resolve("check"), "check", network(bits, update));
  }

  @Test
  void aProgramIsCountedFromItsOperationsAndWords() {
    JsonNode check = checked(20, "v = ((v * gain) >> 8) + input + (2 + 3)");
    JsonNode program = check.at("/programs/0");
    assertThat(List.of("state_bits", "parameter_bits", "multiplies", "adds"))
        .map(field -> program.get(field).asInt())
        .containsExactly(20, 8, 1, 2);
    assertThat(check.at("/fullest_core/synapse_memory").asInt()).isEqualTo(4 * 28 / 8);
  }

  @Test
  void moreWorkAndWiderWordsCostMore() {
    JsonNode plain = checked(16, "v = v + gain").at("/programs/0");
    JsonNode product = checked(16, "v = v * gain + gain").at("/programs/0");
    JsonNode wide = checked(40, "v = v * gain + gain").at("/programs/0");
    for (String figure : List.of("/energy_pj", "/time_ns", "/area_mm2/logic")) {
      assertThat(product.at(figure).asDouble())
          .as(figure)
          .isStrictlyBetween(plain.at(figure).asDouble(), wide.at(figure).asDouble());
    }
    assertThat(wide.at("/area_mm2/memory").asDouble())
        .isCloseTo(2 * plain.at("/area_mm2/memory").asDouble(), withinPercentage(1e-6));
  }

  @Test
  void aRunPaysWhatCheckPrints() {
    double price = checked(20, "v = v * gain + 1").at("/programs/0/energy_pj").asDouble();
    assertThat(
            summary(out.resolve("run"), "run", out.resolve("n.yaml"), "--steps 5")
                .at("/energy_pj/neuron")
                .asDouble())
        .isCloseTo(4 * 5 * price, withinPercentage(1e-9));
  }

  @Test
  void loihisNeuronAsAProgramCostsAboutWhatTheBuiltInOneDoes() {
    Path network = example("neuron-program/network.yaml");
    assertThat(succeed("check", network).out()).contains("program", "72.8 pJ", "mm2");
    assertThat(summary(out, "check", network).at("/programs/0/energy_pj").asDouble())
        .isCloseTo(72.8, withinPercentage(5));
  }

  @Test
  void aStateTooLargeForTheCoresIsStillPriced() {
    CommandFiles.Result result =
        attempt("check", network(48, "v = v + gain"), "--set core.synapse_bytes=6");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.out()).contains("does not fit", "multiplies");
    assertThat(result.err()).contains("memory");
  }

  @Test
  void whatDoesNotReachAProgramIsToldOf() {
    Path network = network(20, "v = v + gain");
    assertThat(
            succeed(
                    "run",
                    network,
                    "--steps 1 --chip loihi2 --record voltage --out",
                    out.resolve("a"))
                .err())
        .doesNotContain("is a program", "to record");
    assertThat(
            succeed(
                    "run",
                    network,
                    "--steps 1 --set neuron.voltage_bits=8 --record current --out",
                    out.resolve("b"))
                .err())
        .contains("n.yaml:3: 'n' is a program", "no neuron has a current to record");
  }
}
