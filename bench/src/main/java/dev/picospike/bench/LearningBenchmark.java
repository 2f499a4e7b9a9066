package dev.picospike.bench;

import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.KernelChoice;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One training sample of a 256-128-10 network under the vector signal, by counters and by
 * eligibility traces, and under the scalar signal. Each runs on the vector kernel and on its scalar
 * twin.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class LearningBenchmark {
  private static final int STEPS = 16;
  private static final int OUTPUTS = 10;

  /** The rates are so low that the network's activity stays the same while it is measured. */
  private static final String NETWORK =
      """
      format: 1
      populations:
        - {name: in, size: 256, model: input, probability: 0.125}
        - {name: hidden, size: 128, model: glm, bias: -1}
        - {name: out, size: 10, %s}
      projections:
        - {name: w, from: in, to: hidden, pattern: all-to-all, weight: {min: -0.3, max: 0.3}}
        - {name: v, from: hidden, to: out, pattern: all-to-all, weight: {min: -0.2, max: 0.2}}
      learning: {rule: batch, rate: 0.00001, sample_steps: 16, %s}
      """;

  /** How the hidden neurons learn. */
  public enum Rule {
    COUNTERS("model: readout, gain: 0.0625", "signal: vector, eligibility: counters"),
    TRACES("model: readout, gain: 0.0625", "signal: vector, eligibility: traces"),
    LIKELIHOOD("model: glm, visible: true", "signal: likelihood, baseline: 0.99");

    private final String network;

    Rule(String outputKeys, String learningKeys) {
      network = NETWORK.formatted(outputKeys, learningKeys);
    }
  }

  @Param({"COUNTERS", "TRACES", "LIKELIHOOD"})
  public Rule rule;

  @Param({"VECTOR", "SCALAR"})
  public KernelChoice kernel;

  private Engine engine;

  @Setup
  public void build() {
    engine = Workloads.engine(rule.network, kernel);
    engine.setClamped(true);
  }

  @Benchmark
  public void sample() {
    int label = (int) (engine.step() / STEPS % OUTPUTS);
    for (int step = 0; step < STEPS; step++) {
      if (step == STEPS - 1) {
        engine.group(2).feed(label);
      }
      engine.update();
      engine.finish();
    }
  }
}
