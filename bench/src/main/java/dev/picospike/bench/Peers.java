package dev.picospike.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs whole programs that the user has, and times them. */
final class Peers {
  private static final String BOOKSIM_SETTINGS =
      "topology=mesh; k=8; n=2; routing_function=dor; num_vcs=4; vc_buf_size=8;"
          + " vc_allocator=separable_input_first; sw_allocator=separable_input_first;"
          + " credit_delay=1; routing_delay=0; traffic=uniform; injection_rate=0.3;"
          + " sample_period=10000; warmup_periods=1; max_samples=2;";

  private Peers() {}

  /** What a program printed, how long it took, and its peak memory where Linux tells that. */
  record Finished(String output, double seconds, double megabytes) {
    double find(String pattern) {
      Matcher matcher = Pattern.compile(pattern).matcher(output);
      return matcher.find() ? Double.parseDouble(matcher.group(1)) : Double.NaN;
    }
  }

  /** Takes the command for a scratch folder, and adds the named file there to its output. */
  static Finished run(Function<Path, List<Object>> command, String result)
      throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("picospike-bench");
    try {
      Files.writeString(scratch.resolve("booksim.cfg"), BOOKSIM_SETTINGS);
      Path log = scratch.resolve("log");
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(command.apply(scratch).stream().map(Object::toString).toList())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      double kilobytes = 0;
      while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
        kilobytes = Math.max(kilobytes, peakKilobytes(process.pid()));
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (!Files.exists(scratch.resolve(result))) {
        throw new IOException(
            "this failed: " + command.apply(scratch) + "\n" + Files.readString(log));
      }
      return new Finished(
          Files.readString(log) + Files.readString(scratch.resolve(result)),
          seconds,
          kilobytes / 1024);
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static double peakKilobytes(long pid) {
    try {
      double peak =
          new Finished(Files.readString(Path.of("/proc/" + pid + "/status")), 0, 0)
              .find("VmHWM:\\s*(\\d+)");
      return Double.isNaN(peak) ? 0 : peak;
    } catch (IOException gone) {
      return 0;
    }
  }

  static Finished sanaFe(String binary, String timing, int steps)
      throws IOException, InterruptedException {
    return run(
        scratch ->
            List.of(
                binary,
                "-s",
                "-t",
                timing,
                "-o",
                scratch,
                Workloads.DVS_CHIP,
                Workloads.DVS,
                steps),
        "run_summary.yaml");
  }

  static Finished bookSim(String binary) throws IOException, InterruptedException {
    return run(scratch -> List.of(binary, scratch.resolve("booksim.cfg")), "log");
  }

  /** Returns the median of five runs of our own command on dvs. */
  static Finished picospike(int steps, String... options) throws IOException, InterruptedException {
    List<Finished> runs = new ArrayList<>();
    while (runs.size() < 5) {
      runs.add(
          run(
              scratch ->
                  Stream.<Object>concat(
                          Stream.of(
                              Workloads.ROOT.resolve("picospike"),
                              "run",
                              Workloads.DVS,
                              "--chip",
                              Workloads.DVS_CHIP,
                              "--steps",
                              steps,
                              "--out",
                              scratch),
                          Arrays.stream(options))
                      .toList(),
              "summary.json"));
    }
    runs.sort(Comparator.comparingDouble(Finished::seconds));
    return runs.get(2);
  }
}
