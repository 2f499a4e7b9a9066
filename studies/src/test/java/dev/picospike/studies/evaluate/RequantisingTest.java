package dev.picospike.studies.evaluate;

import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.shared;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RequantisingTest {
  @TempDir Path out;

  private JsonNode digits(int bits) {
    return summary(
        out.resolve("bits" + bits),
        "evaluate",
        shared("data/n-mnist/network.yaml"),
        "--chip loihi-like --bin 0.001 --steps 300 --weight-bits " + bits + " --samples",
        shared("data/n-mnist/samples"));
  }

  @Test
  void fourBitWeightsStillTellTheDigitsAndCostLess() {
    JsonNode narrow = digits(4);
    assertThat(narrow.get("accuracy").asDouble()).isGreaterThanOrEqualTo(47 / 50.0);
    assertThat(narrow.at("/quantisation/weight_bits").asInt()).isEqualTo(4);
    JsonNode wide = digits(8);
    assertThat(narrow.at("/energy_pj/synapse").asDouble())
        .isLessThan(wide.at("/energy_pj/synapse").asDouble());
    assertThat(eventPicojoules(narrow)).isLessThan(eventPicojoules(wide));
  }

  private static double eventPicojoules(JsonNode summary) {
    return summary.at("/energy_pj/synapse").asDouble()
        / summary.at("/counts/synaptic_events").asDouble();
  }

  @Test
  void everyCommandWarnsOfCutWeightsAndOfSilence() {
    Path network =
        write(
            out.resolve("n.yaml"),
            """
            format: 1
            populations:
              - {name: in, size: 2, model: input, probability: 0.5}
              - {name: n, size: 2, model: loihi-lif, current_decay: 4096, voltage_decay: 0, threshold: 30}
            projections:
              - {name: p, from: in, to: n, matrix: [[20, 9], [14, 30]], weight_bits: 4}
            """);
    write(out.resolve("samples/0/a.csv"), "step,population,neuron\n0,in,0\n");
    String cut = "changes its weights by 100 %";
    for (List<?> command :
        List.<List<?>>of(
            List.of("run", network, "--steps 20 --trace", out.resolve("trace")),
            List.of("evaluate", network, "--steps 20 --samples", out.resolve("samples")),
            List.of("map", network, "--output", out.resolve("mapping.yaml")))) {
      assertThat(succeed(command, "--weight-bits 4").err()).doesNotContain(cut, "no neuron fired");
      assertThat(succeed(command).err()).contains(cut, "no neuron fired");
    }
    assertThat(succeed("replay", out.resolve("trace")).err()).contains(cut, "no neuron fired");
    assertThat(succeed("check", network).err()).contains(cut);
    assertThat(succeed("convert", network, out.resolve("copy.yaml")).err()).contains(cut);
  }
}
