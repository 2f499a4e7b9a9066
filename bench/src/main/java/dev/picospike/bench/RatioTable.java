package dev.picospike.bench;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** Measures everything in one run, and prints it as ratios. */
public final class RatioTable {
  /** A peer runs this many times, in turn with us, since a machine's speed drifts. */
  static final int ROUNDS = 3;

  private static final List<String> PARTS =
      List.of("dvs", "sparse", "graded", "noc", "scaling", "kernels", "memory");
  private static final List<String> OPTIONS =
      List.of("--sana-fe", "--brian", "--lava", "--booksim", "--only");

  private RatioTable() {}

  public static void main(String[] words)
      throws IOException, InterruptedException, RunnerException {
    Map<String, String> options = new HashMap<>();
    for (int i = 0; i + 1 < words.length; i += 2) {
      options.put(words[i], words[i + 1]);
    }
    String all = String.join(",", PARTS);
    List<String> parts = List.of(options.getOrDefault("--only", all).split(",", -1));
    if (words.length % 2 != 0
        || !OPTIONS.containsAll(options.keySet())
        || !PARTS.containsAll(parts)) {
      System.err.println(
          "Usage: bench/run [--sana-fe BINARY] [--brian PYTHON] [--lava PYTHON] [--booksim BINARY]"
              + " [--only "
              + all
              + "]");
      System.exit(2);
    }
    Rows rows = new Rows(Host.all());
    for (String part : parts) {
      switch (part) {
        case "dvs" -> DvsRows.measure(rows, options.get("--sana-fe"));
        case "sparse" -> PeerRows.sparse(rows, options.get("--brian"));
        case "graded" -> PeerRows.graded(rows, options.get("--lava"));
        case "noc" -> PeerRows.noc(rows, options.get("--booksim"));
        case "scaling" -> ScalingRows.scaling(rows);
        case "kernels" -> KernelRows.measure(rows);
        default -> ScalingRows.memory(rows);
      }
      rows.print();
    }
  }
}
