package dev.picospike.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Files and processes for the tests. The build compiles this folder into every module's tests. */
public final class TestFiles {
  public static final Path ROOT = Path.of(System.getProperty("picospike.root"));

  private TestFiles() {}

  public static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /**
   * Returns a file of the reference material, or skips the test where that is absent outside CI.
   */
  public static Path shared(String name) {
    Path folder = ROOT.resolveSibling("shared");
    require(Files.isDirectory(folder), "the reference material ../shared");
    return folder.resolve(name);
  }

  /** Skips a test that needs what is not installed, except on CI. */
  public static void require(boolean present, String what) {
    if ("true".equals(System.getenv("CI"))) {
      assertThat(present).as("CI needs " + what).isTrue();
    }
    Assumptions.assumeTrue(present, "skipped: " + what + " is absent");
  }

  /** Waits for a process, checks its exit code, and returns what it printed. */
  public static String finish(Process process, int code) throws IOException, InterruptedException {
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(printed).isEqualTo(code);
    return printed;
  }

  /**
   * Runs a Java source file against the product, with no JVM flags, and returns what it printed.
   */
  public static String java(Path source) throws IOException, InterruptedException {
    return runIn(
        ROOT,
        Path.of(System.getProperty("java.home"), "bin/java").toString(),
        "-cp",
        System.getProperty("java.class.path"),
        source.toString());
  }

  /** Runs a program that must succeed in a folder, and returns what it printed. */
  public static String runIn(Path folder, String... words)
      throws IOException, InterruptedException {
    return finish(
        new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true).start(), 0);
  }

  public static Path example(String name) {
    return ROOT.resolve("examples").resolve(name);
  }

  public static Path write(Path file, String text) {
    return write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  public static Path write(Path file, byte[] bytes) {
    try {
      Files.createDirectories(file.getParent());
      return Files.write(file, bytes);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Reads a CSV file that needs no quotes, as rows by column name. */
  public static List<Map<String, String>> rows(Path file) {
    List<String> lines = read(file).lines().toList();
    String[] names = lines.get(0).split(",");
    return lines.stream()
        .skip(1)
        .map(
            line -> {
              String[] cells = line.split(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", -1);
              Map<String, String> row = new LinkedHashMap<>();
              IntStream.range(0, names.length)
                  .forEach(column -> row.put(names[column], cells[column]));
              return row;
            })
        .toList();
  }

  public static double[] column(Path file, String name) {
    return rows(file).stream().mapToDouble(row -> Double.parseDouble(row.get(name))).toArray();
  }

  public static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
