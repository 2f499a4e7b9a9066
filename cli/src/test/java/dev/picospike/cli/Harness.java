package dev.picospike.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.InputFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Runs the command line in this JVM, and reads what it wrote. */
final class Harness {
  static final Path ROOT = Path.of(System.getProperty("picospike.root"));

  private Harness() {}

  /** What a command printed, and its exit code. */
  record Result(int code, String out, String err) {}

  /**
   * Returns a file of the reference material, or skips the test where that is absent outside CI.
   */
  static Path shared(String name) {
    Path folder = ROOT.resolveSibling("shared");
    require(Files.isDirectory(folder), "the reference material ../shared");
    return folder.resolve(name);
  }

  /** Skips a test that needs what is not installed, except on CI. */
  static void require(boolean present, String what) {
    if ("true".equals(System.getenv("CI"))) {
      assertThat(present).as("CI needs " + what).isTrue();
    }
    Assumptions.assumeTrue(present, "skipped: " + what + " is absent");
  }

  /** Waits for a process, checks its exit code, and returns what it printed. */
  static String finish(Process process, int code) throws IOException, InterruptedException {
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(printed).isEqualTo(code);
    return printed;
  }

  /**
   * Runs a Java source file against the product, with no JVM flags, and returns what it printed.
   */
  static String java(Path source) throws IOException, InterruptedException {
    return runIn(
        ROOT,
        Path.of(System.getProperty("java.home"), "bin/java").toString(),
        "-cp",
        System.getProperty("java.class.path"),
        source.toString());
  }

  /** Runs a program that must succeed in a folder, and returns what it printed. */
  static String runIn(Path folder, String... words) throws IOException, InterruptedException {
    return finish(
        new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true).start(), 0);
  }

  static Path example(String name) {
    return ROOT.resolve("examples").resolve(name);
  }

  /** Takes words, paths and lists of them. A word that starts with a dash is split at spaces. */
  static Result attempt(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        new Cli(
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                new TerminalProgress(null))
            .execute(flatten(Arrays.asList(words)).toArray(String[]::new));
    return new Result(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  static Stream<String> flatten(Object word) {
    if (word instanceof List<?> list) {
      return list.stream().flatMap(Harness::flatten);
    }
    String text = word.toString();
    return text.isEmpty()
        ? Stream.of()
        : text.startsWith("--") ? Arrays.stream(text.split(" ")) : Stream.of(text);
  }

  static Result succeed(Object... words) {
    Result result = attempt(words);
    assertThat(result.code()).as(result.err()).isZero();
    return result;
  }

  /** Runs a command into a folder, and returns its summary. */
  static JsonNode summary(Path out, Object... words) {
    succeed(Arrays.asList(words), "--out", out);
    return json(out.resolve("summary.json"));
  }

  /** Returns the message of a command that must be refused as bad input. */
  static String refuse(Object... words) {
    Result result = attempt(words);
    assertThat(result.code()).as(result.out() + result.err()).isEqualTo(2);
    assertThat(result.err()).doesNotContain("Exception", "\tat ");
    return result.err();
  }

  static JsonNode json(Path file) {
    try {
      return new ObjectMapper().readTree(file.toFile());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static String text(Path file) {
    return new InputFiles().text(file, Origin.NONE);
  }

  static Path write(Path file, String text) {
    return write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  static Path write(Path file, byte[] bytes) {
    try {
      Files.createDirectories(file.getParent());
      return Files.write(file, bytes);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Reads a CSV file that needs no quotes, as rows by column name. */
  static List<Map<String, String>> rows(Path file) {
    List<String> lines = text(file).lines().toList();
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

  static double[] column(Path file, String name) {
    return rows(file).stream().mapToDouble(row -> Double.parseDouble(row.get(name))).toArray();
  }

  static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static List<Object> dvs() {
    return List.of(
        shared("data/sana-fe/snn/dvs.yaml"), "--chip", shared("data/sana-fe/arch/loihi.yaml"));
  }

  static List<Object> delayedXor() {
    return List.of(
        example("delayed-xor/network.yaml"),
        "--input",
        example("delayed-xor/input.csv"),
        "--target",
        example("delayed-xor/target.csv"));
  }
}
