package dev.picospike.bench;

import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.KernelChoice;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One step of Loihi's neuron, built in and as a program. Each neuron has a bias of its own, and
 * about 2 % fire in a step.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class ProgramBenchmark {
  private static final String NETWORK =
      """
      format: 1
      models:
        - name: lif-program
          state:
            u: {bits: 24, range: loihi}
            v: {bits: 24, range: loihi, overflow: saturate}
          parameters: [current_decay, voltage_decay, threshold, bias]
          update: |
            u = truncate(u * (4096 - current_decay), 12) + (input << 6)
            v = truncate(v * (4096 - voltage_decay), 12) + u + bias
            if v > threshold << 6:
              spike
              v = 0
      populations:
        - {name: n, size: %s, model: %s, current_decay: 1024, voltage_decay: 128, threshold: 500, bias: %s}
      """;

  @Param({"loihi-lif", "lif-program"})
  public String model;

  @Param({"VECTOR", "SCALAR"})
  public KernelChoice kernel;

  private Engine engine;

  @Setup
  public void build() {
    int neurons = KernelBenchmark.NEURONS;
    engine =
        Workloads.engine(
            NETWORK.formatted(
                neurons,
                model,
                IntStream.range(0, neurons)
                    .mapToObj(neuron -> 500 + neuron * 7919 % 1500)
                    .toList()),
            kernel);
  }

  @Benchmark
  public void step() {
    engine.update();
    engine.finish();
  }
}
