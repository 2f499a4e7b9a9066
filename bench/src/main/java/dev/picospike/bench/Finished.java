package dev.picospike.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a whole program printed, how long it took, and its peak memory where Linux tells that. */
record Finished(String output, double seconds, double megabytes) {
  /** Gives the words of a command, and may write its input to the scratch folder. */
  interface Command {
    List<Object> in(Path scratch) throws IOException;
  }

  /** Runs a command, and adds the named file of its scratch folder, if any, to its output. */
  static Finished run(Command command, Map<String, String> environment, String... results)
      throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("picospike-bench");
    try {
      Path log = scratch.resolve("log");
      ProcessBuilder builder =
          new ProcessBuilder(command.in(scratch).stream().map(Object::toString).toList())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      environment.forEach(
          (name, value) ->
              builder.environment().merge(name, value, (old, added) -> old + " " + added));
      long start = System.nanoTime();
      Process process = builder.start();
      double kilobytes = 0;
      while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
        kilobytes = Math.max(kilobytes, peakKilobytes(process.pid()));
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      StringBuilder output = new StringBuilder(Files.readString(log));
      for (String result : results) {
        if (!Files.exists(scratch.resolve(result))) {
          throw new IOException("this failed: " + builder.command() + "\n" + output);
        }
        output.append(Files.readString(scratch.resolve(result)));
      }
      return new Finished(output.toString(), seconds, kilobytes / 1024);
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
      return new Finished(Files.readString(Path.of("/proc/" + pid + "/status")), 0, 0)
          .find("VmHWM:");
    } catch (IOException gone) {
      return 0;
    }
  }

  /** Returns the number that follows a pattern in the output. */
  double find(String pattern) throws IOException {
    Matcher matcher = Pattern.compile("(?s)" + pattern + "\\s*([\\d.eE+-]+)").matcher(output);
    if (!matcher.find()) {
      throw new IOException("no '" + pattern + "' in this output:\n" + output);
    }
    return Double.parseDouble(matcher.group(1));
  }
}
