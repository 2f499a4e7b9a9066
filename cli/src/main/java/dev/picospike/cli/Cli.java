package dev.picospike.cli;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.OutputException;
import dev.picospike.noc.DeadlockException;
import dev.picospike.noc.NocSettingsException;
import dev.picospike.studies.Commands;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Resources;
import dev.picospike.studies.present.Outcome;
import java.io.File;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Parses a command line, carries it out, and turns whatever goes wrong into a sentence and an exit
 * code.
 */
final class Cli {
  private static final int BAD_INPUT = 2;
  private static final int FAILED = 1;
  private static final String COMPLETION = "completion";

  private final PrintStream out;
  private final PrintStream err;
  private final TerminalProgress progress;

  Cli(PrintStream out, PrintStream err, TerminalProgress progress) {
    this.out = out;
    this.err = err;
    this.progress = progress;
  }

  int execute(String... words) {
    try {
      int code = parseAndRun(words);
      return out.checkError()
          ? fail(
              "cannot write to standard output: the disk may be full, or the pipe closed.", FAILED)
          : code;
    } catch (ParameterException wrong) {
      err.println(wrong.getMessage());
      UnmatchedArgumentException.printSuggestions(
          wrong, new PrintWriter(err, true, Charset.defaultCharset()));
      return fail(
          "Try '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.",
          BAD_INPUT);
    } catch (InputException | NocSettingsException | DeadlockException wrong) {
      return fail(wrong.getMessage(), BAD_INPUT);
    } catch (OutputException failure) {
      return fail(failure.getMessage(), FAILED);
    } catch (CancellationException stopped) {
      return fail("Stopped.", FAILED);
    } catch (OutOfMemoryError full) {
      return fail(
          "the Java heap of "
              + Names.count(Runtime.getRuntime().maxMemory() >> 20)
              + " MB is too small for this.\nGive it more, such as PICOSPIKE_OPTS=-Xmx16g.",
          BAD_INPUT);
    } catch (RuntimeException | StackOverflowError | LinkageError bug) {
      if (Boolean.getBoolean("picospike.debug")) {
        throw bug;
      }
      return fail(
          "Picospike failed on a fault of its own: "
              + bug
              + "\nPlease report it. PICOSPIKE_OPTS=-Dpicospike.debug=true shows where.",
          FAILED);
    }
  }

  private int fail(@Nullable String message, int code) {
    progress.clear();
    err.println(message);
    return code;
  }

  private int parseAndRun(String[] words) {
    // Describing only the command that is named keeps the start short.
    List<Command> named =
        Commands.ALL.stream()
            .filter(command -> words.length > 0 && command.usage().name().equals(words[0]))
            .toList();
    CommandLine line = describe(named.isEmpty() ? Commands.ALL : named);
    ParseResult root = line.parseArgs(words);
    ParseResult parsed = root.hasSubcommand() ? root.subcommand() : root;
    if (root.isVersionHelpRequested()) {
      out.println("picospike " + Resources.version());
    } else if (parsed.isUsageHelpRequested() || root.isUsageHelpRequested()) {
      parsed.commandSpec().commandLine().usage(out);
    } else if (parsed.commandSpec().name().equals(COMPLETION)) {
      out.print(AutoComplete.bash("picospike", line));
    } else if (named.isEmpty()) {
      line.usage(err);
      return BAD_INPUT;
    } else {
      return run(named.get(0), parsed);
    }
    return 0;
  }

  private int run(Command command, ParseResult parsed) {
    Arguments arguments = Arguments.none(Path.of(""));
    for (Option option : command.usage().options()) {
      ArgSpec given =
          isPositional(option)
              ? parsed.matchedPositionals().stream()
                  .filter(spec -> spec.paramLabel().equals(option.label()))
                  .findFirst()
                  .orElse(null)
              : parsed.matchedOption("--" + option.name());
      for (String text : given == null ? List.<String>of() : given.originalStringValues()) {
        arguments = arguments.with(option, text);
      }
    }
    InputFiles files = new InputFiles();
    Outcome outcome = Commands.execute(command, arguments, files, progress);
    progress.clear();
    out.print(outcome.text());

    out.flush();
    files.notes().forEach(note -> err.println("warning: " + note));
    return outcome.failure() == null ? 0 : fail(outcome.failure(), BAD_INPUT);
  }

  private static boolean isPositional(Option option) {
    return option.kind().compareTo(Option.Kind.POSITIONAL) >= 0;
  }

  private static CommandLine describe(List<Command> commands) {
    CommandSpec root =
        spec(
                "Simulates Loihi-like chips bit for bit, and prices every spike.",
                "picospike run examples/balanced/network.yaml")
            .name("picospike");
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    for (Command command : commands) {
      CommandSpec spec = spec(command.usage().summary(), command.usage().example());
      for (Option option : command.usage().options()) {
        add(option, spec);
      }
      root.addSubcommand(command.usage().name(), spec);
    }
    root.addSubcommand(
        COMPLETION, spec("Print completion for bash and zsh.", "source <(picospike completion)"));
    return new CommandLine(root).setExpandAtFiles(false).setInterpolateVariables(false);
  }

  private static CommandSpec spec(String summary, String example) {
    CommandSpec spec =
        CommandSpec.create()
            .addOption(
                OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Show this help.")
                    .build());
    spec.usageMessage()
        .description(summary)
        .footer("", "Example:", "  " + example)
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(110)
        .longOptionsMaxWidth(30);
    return spec;
  }

  private static void add(Option option, CommandSpec spec) {
    String description =
        option.description()
            + (option.fallback().isEmpty() ? "" : " Default: " + option.fallback() + ".");
    boolean many =
        option.kind() == Option.Kind.REPEATED || option.kind() == Option.Kind.POSITIONALS;
    Class<?> type =
        many ? String[].class : option.label().matches("FILE|DIR") ? File.class : String.class;
    if (isPositional(option)) {
      int index = spec.positionalParameters().size();
      spec.addPositional(
          PositionalParamSpec.builder()
              .paramLabel(option.label())
              .index(index + (many ? "..*" : ""))
              .arity(many ? "1..*" : option.isNeeded() ? "1" : "0..1")
              .required(option.isNeeded())
              .type(type)
              .description(description)
              .build());
    } else {
      spec.addOption(
          OptionSpec.builder("--" + option.name())
              .paramLabel(option.label())
              .arity("1")
              .required(option.isNeeded())
              .completionCandidates(option.choices().isEmpty() ? null : option.choices())
              .type(type)
              .description(description)
              .build());
    }
  }
}
