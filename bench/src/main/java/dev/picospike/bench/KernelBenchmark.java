package dev.picospike.bench;

import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.model.Synapses;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One part of the engine alone. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class KernelBenchmark {
  static final int NEURONS = 16_384;
  static final int SOURCES = 64;
  static final int TARGETS = 2048;

  private static final String LIF =
      "model: loihi-lif, current_decay: 1024, voltage_decay: 128, threshold: never";
  private static final String PAIR =
      "format: 1\npopulations: [{name: a, shape: [4, 4, 4], model: input}, {name: b, size: "
          + TARGETS
          + ", %s}]\nprojections: [{name: p, from: a, to: b, %s}]\n";

  /** A part whose name starts with this delivers graded spikes. */
  private static final String GRADED = "graded-";

  @Param({
    "update",
    "dense",
    "sparse",
    "convolution",
    "graded-dense",
    "graded-sparse",
    "graded-convolution",
    "loihi-rule",
    "glm-rule"
  })
  public String part;

  @Param({"VECTOR", "SCALAR"})
  public KernelChoice kernel;

  private Runnable work;

  @Setup
  public void build() {
    boolean graded = part.startsWith(GRADED);
    String network =
        switch (part.replace(GRADED, "")) {
          case "update" ->
              "format: 1\npopulations: [{name: b, size: " + NEURONS + ", bias: 7, " + LIF + "}]";
          case "dense" -> PAIR.formatted(LIF, "pattern: all-to-all, weight: {min: -9, max: 9}");
          case "sparse" ->
              PAIR.formatted(LIF, "pattern: random, fan_out: 100, weight: {min: -9, max: 9}");
          case "convolution" ->
              PAIR.formatted(
                  LIF,
                  "pattern: convolution, kernel_size: 3, padding: 1, weight: {min: -9, max:"
                      + " 9}");
          case "loihi-rule" ->
              PAIR.formatted(
                  LIF,
                  "pattern: all-to-all, weight: 0, learning: {rule: loihi, dw: 2^-5*x0*y1 +"
                      + " 2^-4*u0*x1 - 2^-3*u0*w, traces: {x1: {impulse: 9, tau: 4}}}");
          default ->
              "learning: {rule: online, rate: 0.01, kappa: 0.5}\n"
                  + PAIR.replace("shape: [4, 4, 4]", "size: " + TARGETS + ", probability: 0.1")
                      .replace("name: b, size: " + TARGETS, "name: b, size: " + SOURCES)
                      .formatted("model: glm, visible: true", "pattern: all-to-all, weight: 0");
        };
    Engine engine =
        Workloads.engine(
            graded ? network.replace("model: input", "model: input, graded: true") : network,
            kernel);
    engine.setClamped(true);
    PopulationActivity sources = engine.activity().population(0);
    if (part.equals("update") || part.endsWith("rule")) {
      work =
          () -> {
            engine.update();
            engine.finish();
          };
    } else {
      Synapses synapses = engine.group(1).connect(0);
      for (int source = 0; source < SOURCES; source++) {
        if (graded) {
          sources.fire(source, 201 - 6 * source);
        } else {
          sources.fire(source);
        }
      }
      work = () -> synapses.deliver(0, sources);
    }
  }

  @Benchmark
  public void run() {
    work.run();
  }
}
