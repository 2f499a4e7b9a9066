package dev.picospike.studies.run;

import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.read;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.shared;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Costs that were once wrong, with their right values. */
class CostFaultsTest {
  @TempDir Path folder;

  private int runs;

  private static Path fault(String name) {
    return shared("reference/faults/costs/" + name);
  }

  /** Runs a network with some options, which are split at spaces, and then some others. */
  private JsonNode run(Path network, String options, Object... more) {
    return summary(
        folder.resolve("out" + ++runs),
        Stream.of(new Object[] {"run", network}, options.split(" "), more)
            .flatMap(Stream::of)
            .toArray());
  }

  private static double assumedPicojoules(JsonNode summary) {
    return summary.get("assumed_energy_share").asDouble()
        * summary.at("/energy_pj/total").asDouble();
  }

  private static double nanoseconds(JsonNode summary) {
    return summary.get("chip_time_ns").asDouble();
  }

  @Test
  void theBroadcasterServesPartialSumsOneAtATime() {
    double[] analytic = new double[2];
    double[] cycle = new double[2];
    for (int i = 0; i < 2; i++) {
      String options =
          "--steps 100 --set core.neurons=1 --set broadcast.wiring="
              + (i == 0 ? "unicast" : "tree");
      analytic[i] =
          nanoseconds(run(fault("many-cores.yaml"), options, "--target", fault("target.csv")));
      cycle[i] =
          nanoseconds(
              run(
                  fault("many-cores.yaml"),
                  options + " --timing cycle",
                  "--target",
                  fault("target.csv")));
      assertThat(analytic[i] / cycle[i]).isBetween(0.9, 1.1);
    }
    assertThat(cycle[0]).isGreaterThan(cycle[1]);
    assertThat(analytic[0]).isGreaterThan(analytic[1]);
  }

  @Test
  void linksAndBuffersBoundAnalyticTime() {
    JsonNode run =
        run(
            example("vision/network.yaml"),
            "--steps 40 --set core.neurons=64 --set router.link_bits=2 --set router.buffer=2");
    // Cycle timing gives 2,722 microseconds, and the cores alone 226.
    assertThat(nanoseconds(run) / 2_722_000).isBetween(0.75, 1.25);
    assertThat(run.at("/time_ns/stall").asDouble()).isGreaterThan(0.8 * nanoseconds(run));
    assertThat(run.at("/network/busiest_link_load").asDouble()).isBetween(0.1, 1.0);
  }

  @Test
  void energyOverAnAssumedTimeIsAssumed() {
    for (String timing : new String[] {"analytic", "cycle"}) {
      JsonNode run =
          run(
              example("congestion/network.yaml"),
              "--steps 20 --set router.link_bits=1 --timing " + timing);
      double stalled =
          run.at("/energy_pj/static").asDouble()
              * run.at("/time_ns/stall").asDouble()
              / nanoseconds(run);
      assertThat(stalled).isGreaterThan(run.at("/energy_pj/static").asDouble() / 2);
      assertThat(assumedPicojoules(run)).isGreaterThan(0.999 * stalled);
    }
  }

  @Test
  void theStaticPowerOfAnotherMeshIsScaledOrAssumed() {
    Path network = example("congestion/network.yaml");
    JsonNode fixed = run(network, "--steps 2 --set mesh.width=128");
    assertThat(assumedPicojoules(fixed))
        .isGreaterThan(0.999 * fixed.at("/energy_pj/static").asDouble());
    assertThat(fixed.get("warnings").toString()).contains("loihi-like");
    assertThat(
            run(network, "--steps 2 --chip loihi-like --set mesh.width=128")
                .get("static_power_mw")
                .asDouble())
        .isGreaterThan(10 * fixed.get("static_power_mw").asDouble());
  }

  @Test
  void aDelayAddsNoKernelProducts() {
    JsonNode delayed = run(fault("delayed-glm.yaml"), "--steps 100");
    JsonNode prompt =
        run(
            write(
                folder.resolve("prompt.yaml"),
                read(fault("delayed-glm.yaml")).replace("delay: 3", "delay: 0")),
            "--steps 100");
    assertThat(delayed.at("/counts/synaptic_events").asLong()).isEqualTo(4000);
    assertThat(delayed.get("operations").toString()).doesNotContain("kernel_product");
    assertThat(delayed.get("dynamic_energy_pj")).isEqualTo(prompt.get("dynamic_energy_pj"));
  }

  @Test
  void aPopulationsMessagesAreCountedAtBothEnds() {
    run(example("vision/network.yaml"), "--steps 20");
    Map<String, String> edges =
        rows(folder.resolve("out1/populations.csv")).stream()
            .filter(row -> row.get("population").equals("edges"))
            .findFirst()
            .orElseThrow();
    assertThat(edges.get("messages")).isEqualTo("0");
    assertThat(Long.parseLong(edges.get("messages_sent")))
        .isGreaterThanOrEqualTo(Long.parseLong(edges.get("spikes")))
        .isPositive();
    assertThat(edges.get("messages_received"))
        .isEqualTo(edges.get("input_messages"))
        .isNotEqualTo("0");
  }
}
