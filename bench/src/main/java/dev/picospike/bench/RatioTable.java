package dev.picospike.bench;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Numbers;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.studies.present.TextTable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Measures everything in one run, and prints it as ratios. */
public final class RatioTable {
  private static final List<String> PARTS =
      List.of("dvs", "noc", "kernels", "loihi2", "workloads", "scaling", "board");

  private static final String SCALING_BASE = "13107x100x1000x4";

  private final Map<String, String> options;
  private double allocatedBytes;

  private RatioTable(Map<String, String> options) {
    this.options = options;
  }

  public static void main(String[] words)
      throws IOException, InterruptedException, RunnerException {
    Map<String, String> options = new HashMap<>();
    for (int i = 0; i + 1 < words.length; i += 2) {
      options.put(words[i], words[i + 1]);
    }
    List<String> parts =
        List.of(options.getOrDefault("--only", String.join(",", PARTS)).split(",", -1));
    if (words.length % 2 != 0
        || !List.of("--sana-fe", "--booksim", "--only").containsAll(options.keySet())
        || !PARTS.containsAll(parts)) {
      System.err.println(
          "Usage: bench/run [--sana-fe BINARY] [--booksim BINARY] [--only "
              + String.join(",", PARTS)
              + "]");
      System.exit(2);
    }
    RatioTable table = new RatioTable(options);
    System.out.println("| What | Picospike | Baseline | Ratio |\n| --- | --- | --- | --- |");
    for (String part : parts) {
      switch (part) {
        case "dvs" -> table.dvs();
        case "noc" -> table.noc();
        case "kernels" -> table.kernels();
        case "loihi2" -> table.loihi2();
        case "workloads" -> table.workloads();
        case "scaling" -> table.scaling();
        default -> board();
      }
    }
  }

  /**
   * Returns the median microseconds of a benchmark, given its parameters' names and values in turn.
   */
  private double measure(String benchmark, String... parameters) throws RunnerException {
    ChainedOptionsBuilder builder =
        new OptionsBuilder()
            .include(benchmark)
            .forks(1)
            .warmupIterations(2)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(3)
            .measurementTime(TimeValue.milliseconds(700))
            .addProfiler(GCProfiler.class)
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    for (int i = 0; i < parameters.length; i += 2) {
      builder.param(parameters[i], parameters[i + 1]);
    }
    RunResult result = new Runner(builder.build()).runSingle();
    allocatedBytes =
        requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
            .getStatistics()
            .getMin();
    return result.getPrimaryResult().getStatistics().getPercentile(50);
  }

  private double step(String workload, String kernel, String timing, int threads)
      throws RunnerException {
    return measure(
        "StepBenchmark",
        "workload",
        workload,
        "kernel",
        kernel,
        "timing",
        timing,
        "threads",
        Integer.toString(threads));
  }

  private double step(String workload) throws RunnerException {
    return step(workload, "VECTOR", "ANALYTIC", 1);
  }

  private static void row(
      String what, double oursMicroseconds, String baseline, double theirsMicroseconds) {
    System.out.println(
        "| "
            + what
            + " | "
            + TextTable.time(round(oursMicroseconds) * 1e3)
            + " | "
            + baseline
            + ": "
            + TextTable.time(round(theirsMicroseconds) * 1e3)
            + " | "
            + Numbers.rounded(theirsMicroseconds / oursMicroseconds, 3)
            + " |");
  }

  private static void fact(String what, String value) {
    System.out.println("| " + what + " | " + value + " | | |");
  }

  private static double round(double value) {
    return Double.parseDouble(Numbers.rounded(value, 3));
  }

  private void dvs() throws IOException, InterruptedException, RunnerException {
    if (!Files.exists(Workloads.DVS)) {
      fact("dvs", "skipped: " + Workloads.DVS + " is absent");
      return;
    }
    double warm = step("dvs");
    fact("dvs, allocation in a warm step", Numbers.rounded(allocatedBytes, 2) + " B");
    row("dvs, warm step", warm, "scalar", step("dvs", "SCALAR", "ANALYTIC", 1));
    double cycle = step("dvs", "VECTOR", "CYCLE", 1);
    fact("dvs, allocation in a cycle step", Numbers.rounded(allocatedBytes, 2) + " B");
    row("dvs, cycle step", cycle, "analytic", warm);
    Peers.Finished whole = Peers.picospike(1000, "--record", "spikes");
    row(
        "dvs, whole process, recording spikes",
        whole.seconds() * 1e6,
        "not recording",
        Peers.picospike(1000).seconds() * 1e6);
    Peers.Finished longer = Peers.picospike(10_000, "--record", "spikes");
    row(
        "dvs, whole process, 1,000 steps",
        whole.seconds() * 1e6,
        "10,000 steps",
        longer.seconds() * 1e6);
    fact(
        "dvs, peak memory at 1,000 and 10,000 steps",
        Math.round(whole.megabytes()) + " MB, " + Math.round(longer.megabytes()) + " MB");
    String peer = options.get("--sana-fe");
    if (peer != null) {
      Peers.Finished simple = Peers.sanaFe(peer, "simple", 1000);
      row(
          "dvs, whole process, recording spikes",
          whole.seconds() * 1e6,
          "SANA-FE (" + Math.round(simple.megabytes()) + " MB)",
          simple.seconds() * 1e6);
      row("dvs, warm step", warm, "SANA-FE simple", steppingSeconds(simple) * 1e3);
      row(
          "dvs, cycle step",
          cycle,
          "SANA-FE cycle",
          steppingSeconds(Peers.sanaFe(peer, "cycle", 100)) * 1e4);
    }
  }

  /** SANA-FE times its steps in parts. Its "setup" timer overflows, so that part is left out. */
  private static double steppingSeconds(Peers.Finished run) {
    return Stream.of("neuron_processing", "message_processing", "scheduler", "energy")
        .mapToDouble(part -> run.find("(?s)wall_time:.*?\\b" + part + ":\\s*([\\d.e+-]+)"))
        .sum();
  }

  private void noc() throws IOException, InterruptedException, RunnerException {
    double ours = measure("NocBenchmark") / NocBenchmark.CYCLES;
    fact(
        "noc, a cycle of 8x8 uniform traffic",
        TextTable.time(round(ours) * 1e3)
            + ", "
            + Numbers.rounded(allocatedBytes / (NocBenchmark.CYCLES * 64 * 0.3), 2)
            + " B a flit with set-up");
    String peer = options.get("--booksim");
    if (peer != null) {
      Peers.Finished theirs = Peers.bookSim(peer);
      row(
          "noc, a cycle",
          ours,
          "BookSim 2",
          theirs.seconds() * 1e6 / theirs.find("Time taken is (\\d+) cycles"));
    }
  }

  private void kernels() throws RunnerException {
    for (String part :
        List.of("update", "dense", "sparse", "convolution", "loihi-rule", "glm-rule")) {
      double vector = measure("KernelBenchmark", "part", part, "kernel", "VECTOR");
      String rate =
          part.endsWith("rule")
              ? " ("
                  + Math.round(KernelBenchmark.SOURCES * KernelBenchmark.TARGETS / vector)
                  + " M synapse updates/s)"
              : "";
      row(
          "kernel " + part + rate,
          vector,
          "scalar",
          measure("KernelBenchmark", "part", part, "kernel", "SCALAR"));
      if (part.equals("update") || part.equals("dense")) {
        row(
            "kernel " + part + ", share of the limit",
            vector,
            "plain add",
            measure("LimitBenchmark." + part));
      }
    }
  }

  private void loihi2() throws RunnerException {
    for (String part : List.of("dense", "sparse", "convolution")) {
      double graded = measure("KernelBenchmark", "part", "graded-" + part, "kernel", "VECTOR");
      row(
          "graded " + part,
          graded,
          "scalar",
          measure("KernelBenchmark", "part", "graded-" + part, "kernel", "SCALAR"));
      row(
          "graded " + part,
          graded,
          "binary",
          measure("KernelBenchmark", "part", part, "kernel", "VECTOR"));
    }
    double vector = lif("lif-program", "VECTOR");
    double scalar = lif("lif-program", "SCALAR");
    row("LIF as a program", vector, "scalar", scalar);
    row("LIF as a program", vector, "built in", lif("loihi-lif", "VECTOR"));
    row("LIF as a program, scalar", scalar, "built in, scalar", lif("loihi-lif", "SCALAR"));
  }

  private double lif(String model, String kernel) throws RunnerException {
    return measure("ProgramBenchmark", "model", model, "kernel", kernel);
  }

  private void workloads() throws RunnerException {
    for (String workload : List.of("sparse", "quiet", "plastic", "small")) {
      double one = step(workload);
      row(
          workload + ", warm step (" + Numbers.rounded(allocatedBytes, 1) + " B allocated)",
          one,
          "scalar",
          step(workload, "SCALAR", "ANALYTIC", 1));
      if (workload.equals("sparse") || workload.equals("small")) {
        row(workload + ", two threads", step(workload, "VECTOR", "ANALYTIC", 2), "one", one);
      }
    }
  }

  private void scaling() throws RunnerException {
    Load base = Load.of(SCALING_BASE);
    scaled("13,107 neurons", base, "neurons", "131070x100x1000x4");
    scaled("100 synapses each", base, "synapses", "13107x1000x1000x4");
    scaled("2 % firing", base, "activity", "13107x100x79x4");
    scaled("8 x 4 tiles", base, "tiles", "13107x100x1000x40");
  }

  /** Gives the growth in work beside that in time, since a larger network may behave otherwise. */
  private void scaled(String what, Load base, String grown, String workload)
      throws RunnerException {
    Load load = Load.of(workload);
    // The base is timed beside each row, since the machine's speed drifts.
    row(
        what,
        step(SCALING_BASE),
        "ten times the "
            + grown
            + " (events x "
            + Numbers.rounded((double) load.synapticEvents() / base.synapticEvents(), 2)
            + ", messages x "
            + Numbers.rounded((double) load.messages() / base.messages(), 2)
            + ")",
        step(workload));
  }

  private static void board() {
    long start = System.nanoTime();
    Machine machine = Workloads.machine("board", MachineOptions.DEFAULT);
    double seconds = (System.nanoTime() - start) / 1e9;
    System.gc();
    double bytes =
        (double) (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    fact(
        "board, load and heap",
        Numbers.rounded(seconds, 3)
            + " s, "
            + Numbers.rounded(bytes / machine.engine().network().synapses(), 3)
            + " B a synapse");
  }
}
