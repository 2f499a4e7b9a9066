package dev.picospike.bench;

import dev.picospike.core.Origin;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.network.NetworkReader;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Yaml;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * A step of three dense layers of sigma-delta neurons on loihi2. Its weights and input follow from
 * a formula, so that python/benchmarks/lava_graded.py builds the very same network.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class GradedBenchmark {
  private static final int SIZE = 256;
  private static final int STEPS = 1000;
  private static final int[] THRESHOLDS = {32, 256, 2048};

  private Machine machine;
  private final Stimulus input = GradedBenchmark::feed;

  @Setup
  public void build() {
    StringBuilder populations =
        new StringBuilder(
            "format: 1\npopulations:\n- {name: n0, size: "
                + SIZE
                + ", model: input, graded: true}\n");
    StringBuilder projections = new StringBuilder("projections:\n");
    for (int layer = 1; layer <= THRESHOLDS.length; layer++) {
      populations.append(
          "- {name: n%d, size: %d, model: sigma-delta, activation: unit, threshold: %d}\n"
              .formatted(layer, SIZE, THRESHOLDS[layer - 1]));
      projections.append(
          "- {name: p%d, from: n%d, to: n%d, weight_bits: 8, sign: mixed, weight_exponent: -8, matrix: %s}\n"
              .formatted(layer, layer - 1, layer, matrix(layer)));
    }
    machine =
        new Machine(
            NetworkReader.read(
                Yaml.parse(populations.append(projections).toString(), Origin.NONE),
                Workloads.ROOT,
                new InputFiles()),
            ChipFiles.builtIn("loihi2", Origin.NONE),
            MachineOptions.DEFAULT.withKernel(KernelChoice.VECTOR));
  }

  private static String matrix(int layer) {
    return IntStream.range(0, SIZE)
        .mapToObj(
            source ->
                IntStream.range(0, SIZE)
                    .map(target -> 2 * (hash((layer * SIZE + source) * SIZE + target) % 127 - 63))
                    .boxed()
                    .toList()
                    .toString())
        .collect(Collectors.joining(", ", "[", "]"));
  }

  /** A tenth of the inputs send a value from -16 to 16 in each step. */
  private static void feed(Engine engine) {
    for (int neuron = 0; neuron < SIZE; neuron++) {
      int word = hash((int) engine.step() * SIZE + neuron);
      if (word % 10 == 0) {
        engine.group(0).feed(neuron, word / 10 % 33 - 16);
      }
    }
  }

  /** Returns 16 well-mixed bits. */
  private static int hash(int index) {
    int product = index * 0x9E3779B1;
    return ((product ^ (product >>> 15)) * 0x85EBCA6B) >>> 16;
  }

  /** Returns the sum of the sizes of all values that the last layer sends. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public long steps() {
    machine.engine().restartAt(0);
    PopulationActivity last = machine.engine().activity().population(THRESHOLDS.length);
    long checksum = 0;
    for (int step = 0; step < STEPS; step++) {
      machine.step(input);
      for (int i = 0; i < last.spikeCount(); i++) {
        checksum += Math.abs(last.value(i));
      }
    }
    return checksum;
  }
}
