package dev.picospike.studies.run;

import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.Harness.text;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.fixtures.RandomNetworks;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreadsTest {
  @TempDir Path out;

  @Test
  void anyNumberOfThreadsGivesTheSameBits() {
    Path network =
        write(
            out.resolve("n.yaml"),
            text(example("workloads/board.yaml"))
                .replace("131072", "6000")
                .replace("threshold: 1000", "threshold: 100"));
    Function<Integer, JsonNode> run =
        threads ->
            summary(
                out.resolve("o" + threads),
                "run",
                network,
                "--chip",
                example("workloads/chip.yaml"),
                "--steps 40 --record spikes --threads",
                threads);
    assertThat(run.apply(1).at("/counts/synaptic_events").asLong())
        .as("enough work to be shared")
        .isGreaterThan(40 * 400_000);
    for (int threads : new int[] {2, 5}) {
      run.apply(threads);
      Stream.of("spikes.csv", "steps.csv", "cores.csv")
          .forEach(
              file ->
                  assertThat(out.resolve("o" + threads + "/" + file))
                      .hasSameBinaryContentAs(out.resolve("o1/" + file)));
    }
  }

  @ParameterizedTest
  @CsvSource({"toward-zero, 0", "stochastic, 3"})
  void threadsThatShareOnePopulationGiveTheSameBits(String rounding, int longestDelay) {
    Path network =
        write(
            out.resolve("n.yaml"),
            """
            format: 1
            populations:
              - {name: n, size: 50001, model: loihi-lif, current_decay: 1024, voltage_decay: 100,
                 threshold: 100, bias: 1280, refractory: 2}
            projections:
              - {name: p, from: n, to: n, pattern: random, fan_out: 40, weight: {min: -40, max: 41},
                 delay: DELAY}
            """
                .replace("DELAY", "" + longestDelay));
    Function<Integer, JsonNode> run =
        threads ->
            summary(
                out.resolve("o" + threads),
                "run",
                network,
                "--chip",
                example("workloads/chip.yaml"),
                "--set neuron.rounding=" + rounding,
                "--set neuron.voltage_bits=15 --set neuron.current_bits=15",
                "--steps 50 --record spikes --threads",
                threads);
    JsonNode alone = run.apply(1);
    assertThat(alone.at("/counts/synaptic_events").asLong()).isGreaterThan(50 * 300_000);
    assertThat(run.apply(3).get("overflows")).isNotEmpty().isEqualTo(alone.get("overflows"));
    Stream.of("spikes.csv", "steps.csv")
        .forEach(
            file ->
                assertThat(out.resolve("o3/" + file))
                    .hasSameBinaryContentAs(out.resolve("o1/" + file)));
  }

  @ParameterizedTest
  @CsvSource({
    "vision/network.yaml, CYCLE",
    "balanced/network.yaml, ANALYTIC",
    "reward-stdp/network.yaml, ANALYTIC",
    "delayed-xor/network.yaml, CYCLE"
  })
  void aWarmStepAllocatesNothing(String name, TimingMode timing) {
    Chip chip = RandomNetworks.chip(List.of());
    // The scalar kernels allocate nothing even before they are compiled.
    Machine machine =
        new Machine(
            NetworkSource.read(example(name), NirOptions.NONE, Origin.NONE, new InputFiles())
                .on(chip),
            chip,
            MachineOptions.DEFAULT.withKernel(KernelChoice.SCALAR).withTiming(timing));
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    machine.engine().setClamped(true);
    long[] bytes = new long[300];
    for (int step = 0; step < bytes.length; step++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      machine.step(Stimulus.NONE);
      bytes[step] = threads.getCurrentThreadAllocatedBytes() - before;
    }
    // A step with more packets under way than any before it may still grow a pool.
    assertThat(Arrays.stream(bytes).skip(100).filter(count -> count > 0).count()).isLessThan(5);
  }
}
