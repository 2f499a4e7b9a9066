package dev.picospike;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.Commands;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.frontend.ClassifyCommand;
import dev.picospike.studies.frontend.EvaluateCommand;
import dev.picospike.studies.frontend.MapCommand;
import dev.picospike.studies.frontend.PredictCommand;
import dev.picospike.studies.frontend.ReplayCommand;
import dev.picospike.studies.frontend.RunCommand;
import dev.picospike.studies.frontend.SweepCommand;
import dev.picospike.studies.options.ChipOptions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A run, a replay, an evaluation, a mapping, a classification, a prediction or a sweep, ready to be
 * carried out. It is immutable. It takes the options of the command of the same name, and gives the
 * same results:
 *
 * <pre>{@code
 * StudyResult result =
 *     Study.run(network).on(chip).with("steps", 500).with("record", "spikes").execute();
 * long[] steps = result.table("spikes").longs("step");
 * }</pre>
 *
 * <p>Bad input is an {@link IllegalArgumentException}, with the message that the command gives.
 */
public final class Study {
  private static final String SWEEP_FILE = "(study).yaml";

  private final Command command;
  private final Given given;
  private final @Nullable Chip chip;
  private final Path folder;

  private Study(Command command, Given given, @Nullable Chip chip, Path folder) {
    this.folder = folder;
    this.command = command;
    this.given = given;
    this.chip = chip;
  }

  private Study(Command command, Given given) {
    this(command, given, null, Path.of(""));
  }

  /** Returns any command by its name, with no option yet: not even its {@code network}. */
  public static Study of(String command) {
    List<String> names = Commands.ALL.stream().map(known -> known.usage().name()).toList();
    if (!names.contains(command)) {
      throw Origin.NONE.error(
          "there is no command " + Names.quote(command) + ".", Names.suggest(command, names));
    }
    return new Study(Commands.ALL.get(names.indexOf(command)), Given.NONE);
  }

  /** Runs a network, for its spikes, energy and time. */
  public static Study run(Network network) {
    return new Study(new RunCommand(), network.given);
  }

  /** Prices a trace, from a run with the option {@code trace}, on another chip or mapping. */
  public static Study replay(Path trace) {
    return new Study(new ReplayCommand(), Given.NONE).with("trace", trace);
  }

  /** Tests a trained network on a folder of recordings, laid out as FOLDER/LABEL/RECORDING. */
  public static Study evaluate(Network network, Path samples) {
    return new Study(new EvaluateCommand(null), network.given).with("samples", samples);
  }

  /**
   * Tests a trained network on samples, which are fetched one at a time and on any thread. A sweep
   * goes through them once for each design.
   */
  public static Study evaluate(Network network, Iterable<Sample> samples) {
    return new Study(new EvaluateCommand(null), network.given).withSamples(samples);
  }

  /** Finds a mapping of neurons to cores. The option {@code output} also saves it as a file. */
  public static Study map(Network network) {
    return new Study(new MapCommand(), network.given);
  }

  /**
   * Trains a classifier on the chip, and tests it. Give it {@code train} or {@code model}, and
   * {@code test}.
   */
  public static Study classify() {
    return new Study(new ClassifyCommand(), Given.NONE);
  }

  /** Learns a series online, and predicts each next sample. Give it {@code series}. */
  public static Study predict() {
    return new Study(new PredictCommand(), Given.NONE);
  }

  /** Sweeps the designs of a study file. */
  public static Study sweep(Path studyFile) {
    return new Study(new SweepCommand(Commands.WORKLOADS, null), Given.NONE)
        .with("study", studyFile);
  }

  /**
   * Sweeps a run, an evaluation, a classification or a prediction.
   *
   * @param plan a study file's keys but for its command and options: {@code sweep}, and any of
   *     {@code objectives}, {@code constraints}, {@code confirm}, {@code seeds} and {@code search}
   */
  public static Study sweep(Study base, Settings plan) {
    if (!(base.command instanceof Workload workload)) {
      throw Origin.NONE.error(
          "a study cannot run " + Names.quote(base.command.usage().name()) + ".",
          "Sweep a run, an evaluation, a classification or a prediction.");
    }
    new Fields(plan.node, "the sweep")
        .refuse("the study that is swept gives it", "format", "command", "options");
    Given all = base.everything();
    Node.Mapping options = new Node.Mapping();
    all.values()
        .forEach((name, texts) -> options.put(name, Node.list(texts.stream().map(Node::of))));
    String file =
        Documents.yaml(
            new Node.Mapping()
                .put("format", 1)
                .put("command", workload.usage().name())
                .put("options", options)
                .putAll(plan.node));
    return new Study(
        new SweepCommand(List.of(workload), null),
        new Given(Map.of(), all.files())
            .withFile("study", SWEEP_FILE, file.getBytes(StandardCharsets.UTF_8)),
        null,
        base.folder);
  }

  /** Returns this study on a chip. Without one it uses {@code loihi}, or a trace's own. */
  public Study on(Chip other) {
    option(ChipOptions.CHIP.name());
    return new Study(command, given, other, folder);
  }

  /**
   * Returns this study with an option, named as on the command line but without its dashes. A value
   * replaces an earlier one, except that each {@code set} adds to the others.
   */
  public Study with(String option, String value) {
    Option known = option(option);
    return new Study(
        command,
        known.kind() == Option.Kind.REPEATED || known.kind() == Option.Kind.POSITIONALS
            ? given.adding(known.name(), value)
            : given.with(known.name(), value),
        chip,
        folder);
  }

  public Study with(String option, long value) {
    return with(option, Long.toString(value));
  }

  public Study with(String option, double value) {
    return with(option, Numbers.plain(value));
  }

  public Study with(String option, Path file) {
    return with(option, file.toString());
  }

  /**
   * Gives an option that names a file to read, such as {@code input}, that file's content instead.
   */
  public Study with(String option, byte[] content) {
    String name = option(option).name();
    return withFile("(" + name + ").data", content).with(name, "(" + name + ").data");
  }

  /** Gives the content of a file that an option or another file names, in place of the disk's. */
  public Study withFile(String name, byte[] content) {
    return new Study(
        command, given.and(new Given(Map.of(), Map.of(name, content.clone()))), chip, folder);
  }

  /** Gives an evaluation its samples, as {@link #evaluate(Network, Iterable)} takes them. */
  public Study withSamples(Iterable<Sample> samples) {
    return new Study(
        new EvaluateCommand(new GivenSamples(samples)),
        given.with(option("samples").name(), GivenSamples.NAME),
        chip,
        folder);
  }

  /** Returns this study with its options' paths relative to a folder, and not the working one. */
  public Study relativeTo(Path other) {
    return new Study(command, given, chip, other);
  }

  /**
   * Places a run's network, ready to be stepped. Its caller feeds it and reads it, so it takes only
   * the options that describe a design.
   */
  public LiveRun start() {
    if (!(command instanceof RunCommand)) {
      throw Origin.NONE.error(
          command.usage().name() + " cannot go step by step.", "Start a run, or execute this.");
    }
    Given all = complete();
    Arguments arguments = all.arguments(command, folder);
    arguments.refuse(
        "this run goes step by step",
        command.usage().options().stream()
            .filter(option -> !LiveRun.DESIGN.contains(option))
            .toArray(Option[]::new));
    return LiveRun.of(arguments, all.inputFiles(folder));
  }

  /**
   * Carries out the study. Its tables stay in memory, and the option {@code out} also writes them.
   */
  public StudyResult execute() {
    return execute((task, done, total) -> {});
  }

  /**
   * Carries out the study, and tells how far it has come. A run or a sweep that is stopped returns
   * what it has so far.
   *
   * @throws java.util.concurrent.CancellationException if any other study is stopped
   */
  public StudyResult execute(ProgressListener listener) {
    Given all = complete();
    return StudyResult.of(
        command,
        all.arguments(command, folder),
        all.inputFiles(folder),
        new ThrottledProgress(listener));
  }

  /** Returns all that was given, and refuses if the command needs more. */
  private Given complete() {
    Given all = everything();
    for (Option option : command.usage().options()) {
      // A mapping is also a table of the result, so it needs no file.
      boolean needed =
          option.isNeeded() && !(command instanceof MapCommand && option.name().equals("output"));
      if (needed && !all.values().containsKey(option.name())) {
        throw Origin.NONE.error(
            command.usage().name() + " needs the option '" + option.name() + "'.", "Give it.");
      }
    }
    return all;
  }

  /** The chip's own settings come first, so that a {@code set} of this study wins. */
  private Given everything() {
    if (chip != null && given.values().containsKey(ChipOptions.CHIP.name())) {
      throw Origin.NONE.error(
          "the chip is given twice.", "Give either a chip or the option 'chip'.");
    }
    return chip == null ? given : chip.given.and(given);
  }

  private Option option(String name) {
    List<Option> options = command.usage().options();
    return options.stream()
        .filter(option -> option.name().equals(name.replace('_', '-')))
        .findFirst()
        .orElseThrow(
            () ->
                Origin.NONE.error(
                    command.usage().name() + " has no option " + Names.quote(name) + ".",
                    Names.suggest(name, options.stream().map(Option::name).toList())));
  }
}
