package dev.picospike.studies;

import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.frontend.CalibrateCommand;
import dev.picospike.studies.frontend.CheckCommand;
import dev.picospike.studies.frontend.ChipsCommand;
import dev.picospike.studies.frontend.ClassifyCommand;
import dev.picospike.studies.frontend.ConvertCommand;
import dev.picospike.studies.frontend.EvaluateCommand;
import dev.picospike.studies.frontend.MapCommand;
import dev.picospike.studies.frontend.PredictCommand;
import dev.picospike.studies.frontend.ReplayCommand;
import dev.picospike.studies.frontend.ReportCommand;
import dev.picospike.studies.frontend.RunCommand;
import dev.picospike.studies.frontend.SweepCommand;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.Memo;
import dev.picospike.studies.job.OutputFolder;
import dev.picospike.studies.job.Progress;
import dev.picospike.studies.job.Resources;
import dev.picospike.studies.paper.ReproduceCommand;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.present.ResolvedSettings;
import dev.picospike.studies.report.ReportPage;
import dev.picospike.studies.sweep.Sweep;
import dev.picospike.studies.table.TableSink;
import dev.picospike.studies.traffic.NocCommand;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The commands. A new one is registered here. */
public final class Commands {
  /** Those that a study can sweep. */
  public static final List<Workload> WORKLOADS =
      List.of(
          new RunCommand(),
          new NocCommand(),
          new ClassifyCommand(),
          new PredictCommand(),
          new EvaluateCommand(null));

  public static final List<Command> ALL =
      Stream.<Command>concat(
              WORKLOADS.stream(),
              Stream.of(
                  new CheckCommand(),
                  new MapCommand(),
                  new ChipsCommand(),
                  new CalibrateCommand(),
                  new ConvertCommand(),
                  new ReplayCommand(),
                  new SweepCommand(WORKLOADS, null),
                  new ReportCommand(),
                  new ReproduceCommand()))
          .toList();

  private Commands() {}

  /** Carries out a command, and writes its summary and report into any --out. */
  public static Outcome execute(
      Command command, Arguments given, InputFiles files, Progress progress) {
    return execute(command, given, files, progress, null);
  }

  /** Does the same, and also hands every table to a sink of the caller's. */
  public static Outcome execute(
      Command command,
      Arguments given,
      InputFiles files,
      Progress progress,
      @Nullable TableSink kept) {
    Arguments arguments = given;
    for (Option option : command.usage().options()) {
      if (option.name().equals(Option.OUT.name()) && !option.fallback().isEmpty()) {
        arguments = arguments.orElse(option, option.fallback());
      }
    }
    try (OutputFolder out =
        arguments.has(Option.OUT) ? new OutputFolder(arguments.path(Option.OUT), files) : null) {
      if (out != null) {
        prepare(out, command);
      }
      TableSink tables = out == null ? kept : kept == null ? out : out.and(kept);
      Outcome outcome =
          command.run(
              arguments,
              new Job(
                  files,
                  out,
                  tables,
                  progress,
                  Memo.NONE,
                  Runtime.getRuntime().availableProcessors()));
      if (tables == null) {
        return outcome;
      }
      Node.Mapping summary = wholeSummary(command, arguments, outcome.summary(), files);
      Node.Mapping charts = outcome.charts();
      if (out == null) {
        return new Outcome(summary, outcome.text(), charts, outcome.failure());
      }
      if (charts != null) {
        out.write(ReportPage.DATA, Documents.json(charts, false));
        out.write(ReportPage.FILE, page(command.usage().name(), summary, charts));
      }
      out.commit(summary);
      return new Outcome(
          summary,
          outcome.text() + "\nResults are in " + out.path() + "\n",
          charts,
          outcome.failure());
    }
  }

  /** Puts what every summary has around a command's own fields. */
  private static Node.Mapping wholeSummary(
      Command command, Arguments arguments, Node.Mapping own, InputFiles files) {
    Node.Mapping hashes = new Node.Mapping();
    files.hashes().forEach(hashes::put);
    Node.Mapping summary =
        new Node.Mapping()
            .put("format", OutputFolder.FORMAT)
            .put("version", Resources.version())
            .put("command", command.usage().name())
            .put("seed", arguments.seed())
            .putAll(own);
    // What the study worked out, such as a default number of steps, replaces what it was given.
    Node.Mapping settings =
        arguments.resolved(command.usage().options()).putAll(ResolvedSettings.in(summary));
    summary.entries().remove(ResolvedSettings.FIELD);
    return summary
        .put(ResolvedSettings.FIELD, settings)
        .put(OutputFolder.HASHES, hashes)
        .put("warnings", Node.list(files.notes().stream().map(Node::of)));
  }

  /** Returns report.html for a command's summary and charts. */
  public static String page(String command, Node.Mapping summary, Node.Mapping charts) {
    Node results = charts.entries().get(ReportPage.RESULTS);
    return ReportPage.of(
        results == null
            ? List.of(ReportPage.result(command, summary, charts))
            : results.items("results"));
  }

  private static void prepare(OutputFolder out, Command command) {
    // Only these two know what to do with a sweep's journal.
    if (!(command instanceof SweepCommand || command instanceof ReportCommand)) {
      Sweep.requireNoneIn(out.path());
      out.claim(List.of(OutputFolder.SUMMARY));
    }
    out.probe();
  }
}
