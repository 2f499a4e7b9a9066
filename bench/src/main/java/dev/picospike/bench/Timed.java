package dev.picospike.bench;

import static java.util.Objects.requireNonNull;

import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One call of a JMH benchmark: its median time, and the least that it allocated. */
record Timed(double microseconds, double allocatedBytes) {
  /** Runs a benchmark in a JVM of its own. Each parameter is written name=value. */
  static Timed of(Host host, String benchmark, String... parameters) throws RunnerException {
    ChainedOptionsBuilder builder =
        new OptionsBuilder()
            .include(benchmark)
            .forks(1)
            .jvmArgsAppend(host.jvmOptions().toArray(String[]::new))
            .warmupIterations(2)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(3)
            .measurementTime(TimeValue.milliseconds(500))
            .addProfiler(GCProfiler.class)
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    for (String parameter : parameters) {
      String[] parts = parameter.split("=", 2);
      builder.param(parts[0], parts[1]);
    }
    RunResult result = new Runner(builder.build()).runSingle();
    return new Timed(
        result.getPrimaryResult().getStatistics().getPercentile(50),
        requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
            .getStatistics()
            .getMin());
  }

  /** Times a whole warm step on the vector kernels, with analytic timing. */
  static Timed step(Host host, String workload, int threads) throws RunnerException {
    return of(host, "StepBenchmark", "workload=" + workload, "kernel=VECTOR", "threads=" + threads);
  }
}
