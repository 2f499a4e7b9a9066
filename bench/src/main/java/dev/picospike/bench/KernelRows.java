package dev.picospike.bench;

import dev.picospike.core.Names;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** Each hot loop beside its scalar twin. */
final class KernelRows {
  private static final List<String> PARTS =
      List.of(
          "update",
          "dense",
          "convolution",
          "graded-dense",
          "graded-convolution",
          "loihi-rule",
          "glm-rule");

  private KernelRows() {}

  static void measure(Rows rows) throws RunnerException {
    for (Host host : rows.hosts()) {
      for (String part : PARTS) {
        double vector =
            twins(rows, host, "kernel `" + part + "`", "KernelBenchmark", "part=" + part);
        if (part.equals("update") || part.equals("dense")) {
          rows.add(
              "kernel `" + part + "`",
              "a plain vector add",
              host,
              vector,
              Timed.of(host, "LimitBenchmark." + part).microseconds());
        }
      }
      for (LearningBenchmark.Rule rule :
          List.of(LearningBenchmark.Rule.COUNTERS, LearningBenchmark.Rule.TRACES)) {
        twins(
            rows,
            host,
            "a sample under the vector signal, by " + Names.of(rule),
            "LearningBenchmark",
            "rule=" + rule);
      }
      double program =
          twins(rows, host, "LIF as a program", "ProgramBenchmark", "model=lif-program");
      rows.add(
          "LIF as a program",
          "built in",
          host,
          program,
          Timed.of(host, "ProgramBenchmark", "model=loihi-lif", "kernel=VECTOR").microseconds());
    }
  }

  /** Adds a row, and returns the microseconds of the vector kernel. */
  private static double twins(Rows rows, Host host, String what, String benchmark, String parameter)
      throws RunnerException {
    double vector = Timed.of(host, benchmark, parameter, "kernel=VECTOR").microseconds();
    rows.add(
        what,
        "scalar",
        host,
        vector,
        Timed.of(host, benchmark, parameter, "kernel=SCALAR").microseconds());
    return vector;
  }
}
