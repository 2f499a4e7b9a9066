package dev.picospike.bench;

import dev.picospike.core.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;

/** Warm steps, in turn with Brian 2, Lava and BookSim 2. A peer that is not named is left out. */
final class PeerRows {
  private static final String BOOKSIM_SETTINGS =
      "topology=mesh; k=8; n=2; routing_function=dor; num_vcs=4; vc_buf_size=8;"
          + " vc_allocator=separable_input_first; sw_allocator=separable_input_first;"
          + " credit_delay=1; routing_delay=0; traffic=uniform; injection_rate=0.3;"
          + " sample_period=10000; warmup_periods=1; max_samples=2;";

  /** Brian 2 draws its own synapses and computes in floats, so its work differs a little. */
  private static final double EVENT_TOLERANCE = 0.03;

  private PeerRows() {}

  static void sparse(Rows rows, @Nullable String python)
      throws IOException, InterruptedException, RunnerException {
    double events = (double) Load.of("sparse").synapticEvents() / Load.STEPS;
    for (int round = 0; round < RatioTable.ROUNDS; round++) {
      Finished brian = python == null ? null : script(python, "brian_sparse.py");
      if (brian != null && Math.abs(brian.find("events_per_step") / events - 1) > EVENT_TOLERANCE) {
        throw new IOException(
            "Brian 2 did other work than our "
                + Numbers.rounded(events, 4)
                + " events a step:\n"
                + brian.output());
      }
      for (Host host : rows.hosts()) {
        double one = Timed.step(host, "sparse", 1).microseconds();
        if (brian != null) {
          rows.add(
              "sparse, a step on one thread", "Brian 2 in C++", host, one, brian.find("step_us"));
        }
        rows.add(
            "sparse, two threads",
            "one thread",
            host,
            Timed.step(host, "sparse", 2).microseconds(),
            one);
      }
    }
  }

  static void graded(Rows rows, @Nullable String python)
      throws IOException, InterruptedException, RunnerException {
    if (python == null) {
      return;
    }
    GradedBenchmark ours = new GradedBenchmark();
    ours.build();
    long checksum = ours.steps();
    for (int round = 0; round < RatioTable.ROUNDS; round++) {
      Finished lava = script(python, "lava_graded.py");
      if ((long) lava.find("checksum") != checksum) {
        throw new IOException(
            "Lava's spikes differ from ours, which sum to " + checksum + ":\n" + lava.output());
      }
      for (Host host : rows.hosts()) {
        rows.add(
            "graded, a step",
            "Lava",
            host,
            Timed.of(host, "GradedBenchmark").microseconds(),
            lava.find("step_us"));
      }
    }
  }

  static void noc(Rows rows, @Nullable String binary)
      throws IOException, InterruptedException, RunnerException {
    if (binary == null) {
      return;
    }
    for (int round = 0; round < RatioTable.ROUNDS; round++) {
      Finished bookSim =
          Finished.run(
              scratch ->
                  List.of(
                      binary, Files.writeString(scratch.resolve("booksim.cfg"), BOOKSIM_SETTINGS)),
              Map.of());
      for (Host host : rows.hosts()) {
        rows.add(
            "8 x 8 mesh, a cycle of uniform traffic",
            "BookSim 2",
            host,
            Timed.of(host, "NocBenchmark").microseconds() / NocBenchmark.CYCLES,
            bookSim.seconds() * 1e6 / bookSim.find("Time taken is"));
      }
    }
  }

  private static Finished script(String python, String name)
      throws IOException, InterruptedException {
    return Finished.run(
        scratch -> List.of(python, Workloads.ROOT.resolve("python/benchmarks").resolve(name)),
        Map.of());
  }
}
