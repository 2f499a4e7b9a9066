package dev.picospike.cli;

import static dev.picospike.cli.Harness.refuse;
import static dev.picospike.cli.Harness.succeed;
import static dev.picospike.cli.Harness.summary;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.list;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.Chips;
import dev.picospike.LiveRun;
import dev.picospike.Network;
import dev.picospike.Networks;
import dev.picospike.Settings;
import dev.picospike.Simulation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Faults that users met in other tools, each with its right result. Those of NIR are in {@link
 * NirTest}.
 */
class ReportedFaultsTest {
  private static final Settings SILENT =
      Settings.NONE.with("current_decay", 4096).with("voltage_decay", 0).with("threshold", 131_071);

  @TempDir Path out;

  private static Networks.Builder pair(int size, Settings neurons) {
    return Networks.builder()
        .population("in", size, "input", Settings.NONE)
        .population("n", size, "loihi-lif", neurons);
  }

  private static Settings oneToOne(int weight) {
    return Settings.NONE.with("pattern", "one-to-one").with("weight", weight);
  }

  @Test
  void decayRoundsTowardZero() {
    Network network =
        Networks.builder()
            .population("in", 1, "input", Settings.NONE)
            .population(
                "n", 1, "lif", SILENT.with("current_decay", 1024).with("voltage_decay", 4096))
            .projection("p", "in", "n", oneToOne(-101))
            .build();
    LiveRun run = Simulation.of(network, Chips.loihi()).start();
    run.feed("in", 0);
    IntStream.range(0, 3).forEach(step -> run.step());
    assertThat(run.voltage("n", 0)).isEqualTo(-75);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10})
  void aDelayBelowTheLongestArrivesOnTime(int delay) {
    Network network =
        pair(1, SILENT.with("threshold", 1))
            .population("idle", 1, "input", Settings.NONE)
            .projection("p", "in", "n", oneToOne(10).with("delay", delay))
            .projection("unused", "idle", "n", oneToOne(10).with("delay", 62))
            .build();
    LiveRun run = Simulation.of(network, Chips.loihi()).start();
    run.feed("in", 0);
    assertThat(
            IntStream.range(0, 200)
                .filter(
                    step -> {
                      run.step();
                      return run.spikes("n").length > 0;
                    }))
        .containsExactly(1 + delay);
  }

  @Test
  void stdpRisesForPreThenPostAndFallsForTheReverse() {
    summary(
        out,
        "run",
        example("stdp/network.yaml"),
        "--input",
        example("stdp/input.csv"),
        "--steps 20 --record weights");
    // A quarter of 120 * exp(-3/8) is 20.6.
    assertThat(column(out.resolve("weights.csv"), "weight"))
        .containsExactly(new double[] {120.6, 79.4}, within(1.5));
  }

  @Test
  void repeatedRunsLeakNothing() {
    Path descriptors = Path.of("/proc/self/fd");
    LongSupplier open = () -> Files.isDirectory(descriptors) ? list(descriptors).size() : 0;
    LongSupplier heap =
        () -> {
          System.gc();
          return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        };
    IntConsumer run =
        index ->
            succeed(
                "run",
                example("stdp/network.yaml"),
                "--steps 5 --record spikes,voltage --out",
                out);
    IntStream.range(0, 20).forEach(run);
    long[] before = {open.getAsLong(), Thread.activeCount(), heap.getAsLong()};
    IntStream.range(0, 1000).forEach(run);
    assertThat(open.getAsLong()).isLessThanOrEqualTo(before[0] + 2);
    assertThat(Thread.activeCount()).isLessThanOrEqualTo((int) before[1]);
    assertThat(heap.getAsLong()).isLessThan(before[2] + (8 << 20));
  }

  @Test
  void aSaturatedVoltageIsCounted() {
    Path network =
        write(
            out.resolve("n.yaml"),
            "format: 1\n"
                + "populations: [{name: n, size: 1, model: loihi-lif, current_decay: 0,"
                + " voltage_decay: 0, threshold: 1, bias: -4096, bias_exponent: 7}]");
    JsonNode summary = summary(out.resolve("o"), "run", network, "--steps 100 --record voltage");
    assertThat(column(out.resolve("o/voltage.csv"), "n.0")[99]).isEqualTo(-8_388_607);
    // The sixteenth step is the first past the limit.
    assertThat(summary.at("/overflows/voltage_saturations").asInt()).isEqualTo(85);
  }

  @Test
  void smallUpdatesAreNotLost() {
    Settings rule = Settings.NONE.with("rule", "loihi").with("dw", "2^-2*u0");
    Network network =
        pair(100, SILENT)
            .projection(
                "p",
                "in",
                "n",
                Settings.NONE
                    .with("pattern", "all-to-all")
                    .with("weight", 0)
                    .with("learning", rule))
            .build();
    IntFunction<double[]> learn =
        seed -> {
          LiveRun run = Simulation.of(network, Chips.loihi()).seed(seed).start();
          run.step();
          return run.weights("p");
        };
    assertThat(Arrays.stream(learn.apply(1)).average().orElseThrow()).isCloseTo(0.25, within(0.02));
    assertThat(learn.apply(1)).isEqualTo(learn.apply(1)).isNotEqualTo(learn.apply(2));
  }

  @Test
  void oneNeuronTooManyTakesASecondCoreOrIsExplained() {
    String network =
        "format: 1\n"
            + "populations: [{name: big, size: 1025, model: loihi-lif, current_decay: 0,"
            + " voltage_decay: 0, threshold: 1}]\n";
    assertThat(
            summary(out.resolve("o"), "run", write(out.resolve("n.yaml"), network))
                .get("cores_used")
                .asInt())
        .isEqualTo(2);
    assertThat(
            refuse(
                "run",
                write(out.resolve("n.yaml"), network + "mapping: [{population: big, core: 0.0}]")))
        .contains("n.yaml:3", "'big'", "1,025", "1,024");
  }

  @Test
  void dataMovementIsListed() {
    Path network =
        write(
            out.resolve("n.net"),
            "g 1 spikes=[1]\ng 10 threshold=9\ne 0->1 type=dense weight=1\n& 0@0.0\n& 1@9.0\n");
    Map<String, Double> energy = new HashMap<>();
    summary(out.resolve("o"), "run", network, "--chip loihi-datasheet --steps 3")
        .get("operations")
        .forEach(line -> energy.put(line.get("name").asText(), line.get("energy_pj").asDouble()));
    assertThat(energy)
        .containsEntry("synapse_dense", 236.0)
        .containsEntry("hop_east", 6.0)
        .containsEntry("hop_north", 4.0);
  }

  @Test
  void aMeshOfAnySizeRunsAndAMissingTileIsNamed() {
    for (String mesh :
        List.of(
            "--set mesh.width=3 --set mesh.height=3", "--set mesh.width=16 --set mesh.height=4")) {
      assertThat(
              summary(
                      out,
                      "run",
                      example("balanced/network.yaml"),
                      "--steps 20 --timing cycle --set core.neurons=128",
                      mesh)
                  .at("/counts/hops")
                  .asLong())
          .isPositive();
    }
    assertThat(
            refuse(
                "run",
                write(out.resolve("n.net"), "g 1\n& 0.0@12.0\n"),
                "--set mesh.width=3 --set mesh.height=3"))
        .contains("n.net:2", "tile 12", "9 tiles");
  }

  @Test
  void binsCountFromTimeZero() {
    Path network =
        write(
            out.resolve("n.yaml"),
            "format: 1\npopulations: [{name: eye, shape: [2, 4, 4], model: input}]");
    JsonNode summary =
        summary(
            out.resolve("o"),
            "run",
            network,
            "--input",
            write(
                out.resolve("e.csv"),
                "t,x,y,polarity\n100000,1,2,1\n150000,1,2,1\n900000,0,0,0\n1200000,0,0,0\n"),
            "--bin 0.2 --steps 6");
    assertThat(column(out.resolve("o/steps.csv"), "input_spikes"))
        .containsExactly(1, 0, 0, 0, 1, 0);
    assertThat(summary.get("input").toString())
        .isEqualTo("{\"events_merged\":1,\"events_past_last_step\":1}");
    assertThat(
            refuse(
                "run",
                network,
                "--input",
                write(out.resolve("e.csv"), "t,x,y,polarity\n5,4,0,1\n"),
                "--bin 0.2"))
        .contains("e.csv:2", "outside the sensor");
  }
}
