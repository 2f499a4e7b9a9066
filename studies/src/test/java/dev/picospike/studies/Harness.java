package dev.picospike.studies;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.core.InputException;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.OutputException;
import dev.picospike.noc.DeadlockException;
import dev.picospike.noc.NocSettingsException;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.fixtures.CommandFiles;
import dev.picospike.studies.job.Progress;
import dev.picospike.studies.present.Outcome;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/** Carries out commands as the command line does, but without its parser. */
public final class Harness extends CommandFiles {
  private Harness() {}

  /** Takes words, paths and lists of them. A word that starts with a dash is split at spaces. */
  public static Result attempt(Object... words) {
    Iterator<String> rest = flatten(Arrays.asList(words)).iterator();
    String name = rest.next();
    Command command =
        Commands.ALL.stream()
            .filter(known -> known.usage().name().equals(name))
            .findFirst()
            .orElseThrow();
    InputFiles files = new InputFiles();
    try {
      Outcome outcome =
          Commands.execute(command, parse(command.usage().options(), rest), files, Progress.SILENT);
      String warnings =
          files.notes().stream()
              .map(note -> "warning: " + note + "\n")
              .collect(Collectors.joining());
      return outcome.failure() == null
          ? new Result(0, outcome.text(), warnings)
          : new Result(2, outcome.text(), warnings + outcome.failure() + "\n");
    } catch (InputException | NocSettingsException | DeadlockException refused) {
      return new Result(2, "", refused.getMessage() + "\n");
    } catch (OutputException failure) {
      return new Result(1, "", failure.getMessage() + "\n");
    }
  }

  private static Arguments parse(List<Option> options, Iterator<String> words) {
    Arguments arguments = Arguments.none(Path.of(""));
    Iterator<Option> positionals =
        options.stream()
            .filter(option -> option.kind().compareTo(Option.Kind.POSITIONAL) >= 0)
            .iterator();
    Option positional = null;
    while (words.hasNext()) {
      String word = words.next();
      if (word.startsWith("--")) {
        Option option =
            options.stream()
                .filter(known -> word.equals("--" + known.name()))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no option " + word));
        arguments = arguments.with(option, words.next());
      } else {
        positional = positionals.hasNext() ? positionals.next() : positional;
        arguments = arguments.with(positional, word);
      }
    }
    return arguments;
  }

  public static Result succeed(Object... words) {
    Result result = attempt(words);
    assertThat(result.code()).as(result.err()).isZero();
    return result;
  }

  /** Runs a command into a folder, and returns its summary. */
  public static JsonNode summary(Path out, Object... words) {
    succeed(Arrays.asList(words), "--out", out);
    return json(out.resolve("summary.json"));
  }

  /** Returns the message of a command that must be refused as bad input. */
  public static String refuse(Object... words) {
    Result result = attempt(words);
    assertThat(result.code()).as(result.out() + result.err()).isEqualTo(2);
    assertThat(result.err()).doesNotContain("Exception", "\tat ");
    return result.err();
  }
}
