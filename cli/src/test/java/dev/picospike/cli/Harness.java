package dev.picospike.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.studies.fixtures.CommandFiles;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** Runs the command line in this JVM. */
final class Harness extends CommandFiles {

  private Harness() {}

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
}
