package dev.picospike.cli;

import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.shared;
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
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Runs the command line in this JVM, and reads what it wrote. */
final class Harness {

  private Harness() {}

  /** What a command printed, and its exit code. */
  record Result(int code, String out, String err) {}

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
