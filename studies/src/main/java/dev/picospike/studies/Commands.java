package dev.picospike.studies;

import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Memo;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Outcome;
import dev.picospike.studies.command.OutputFolder;
import dev.picospike.studies.command.Progress;
import dev.picospike.studies.command.Resources;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.evaluate.EvaluateCommand;
import dev.picospike.studies.learn.ClassifyCommand;
import dev.picospike.studies.learn.PredictCommand;
import dev.picospike.studies.map.MapCommand;
import dev.picospike.studies.paper.ReproduceCommand;
import dev.picospike.studies.report.ReportPage;
import dev.picospike.studies.run.CheckCommand;
import dev.picospike.studies.run.ChipsCommand;
import dev.picospike.studies.run.ConvertCommand;
import dev.picospike.studies.run.ReplayCommand;
import dev.picospike.studies.run.RunCommand;
import dev.picospike.studies.sweep.ReportCommand;
import dev.picospike.studies.sweep.SweepCommand;
import dev.picospike.studies.traffic.NocCommand;
import java.util.List;
import java.util.stream.Stream;

/** The commands. A new one is registered here. */
public final class Commands {
  /** Those that a study can sweep. */
  public static final List<Workload> WORKLOADS =
      List.of(
          new RunCommand(),
          new NocCommand(),
          new ClassifyCommand(),
          new PredictCommand(),
          new EvaluateCommand());

  public static final List<Command> ALL =
      Stream.<Command>concat(
              WORKLOADS.stream(),
              Stream.of(
                  new CheckCommand(),
                  new MapCommand(),
                  new ChipsCommand(),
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
    Option folder =
        command.usage().options().stream()
            .filter(
                option -> option.name().equals(Option.OUT.name()) && !option.fallback().isEmpty())
            .findFirst()
            .orElse(null);
    Arguments arguments = folder == null ? given : given.orElse(folder, folder.fallback());
    try (OutputFolder out =
        arguments.has(Option.OUT) ? new OutputFolder(arguments.path(Option.OUT), files) : null) {
      if (out != null) {
        prepare(out, command);
      }
      Outcome outcome =
          command.run(
              arguments,
              new Job(files, out, progress, Memo.NONE, Runtime.getRuntime().availableProcessors()));
      if (out != null) {
        Node.Mapping hashes = new Node.Mapping();
        files.hashes().forEach(hashes::put);
        Node.Mapping summary =
            new Node.Mapping()
                .put("format", OutputFolder.FORMAT)
                .put("version", Resources.version())
                .put("command", command.usage().name())
                .put("seed", arguments.seed())
                .putAll(outcome.summary())
                .put(OutputFolder.HASHES, hashes)
                .put("warnings", Node.list(files.notes().stream().map(Node::of)));
        Node.Mapping charts = outcome.charts();
        if (charts != null) {
          out.write(ReportPage.DATA, Documents.json(charts, false));
          out.write(
              ReportPage.FILE,
              ReportPage.of(
                  charts
                      .entries()
                      .getOrDefault(
                          ReportPage.RESULTS,
                          Node.list(
                              Stream.of(
                                  ReportPage.result(command.usage().name(), summary, charts))))
                      .items("results")));
        }
        out.commit(summary);
        return new Outcome(
            summary,
            outcome.text() + "\nResults are in " + out.path() + "\n",
            charts,
            outcome.failure());
      }
      return outcome;
    }
  }

  private static void prepare(OutputFolder out, Command command) {
    // Only these two know what to do with a sweep's journal.
    if (!(command instanceof SweepCommand || command instanceof ReportCommand)) {
      SweepCommand.requireNoSweep(out.path());
      out.claim(List.of(OutputFolder.SUMMARY));
    }
    out.probe();
  }
}
