package dev.picospike.studies.frontend;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.OutputFolder;
import dev.picospike.studies.present.Comparison;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.present.ResolvedSettings;
import dev.picospike.studies.sweep.Sweep;
import dev.picospike.studies.sweep.SweepReport;
import dev.picospike.studies.sweep.SweepResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Merges the shards of a sweep, or puts results side by side. */
public final class ReportCommand implements Command {
  private static final Option FOLDERS =
      Option.of("folders", Option.Kind.POSITIONALS, "DIR", "Folders from --out.");
  private static final Option OUT =
      Option.value(Option.OUT.name(), "DIR", "report", "Folder for the report.");

  @Override
  public Usage usage() {
    return new Usage(
        "report",
        "Compare results, or merge the shards of a sweep.",
        "picospike report run-a run-b --out comparison",
        List.of(FOLDERS, OUT));
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    List<Path> folders =
        arguments.all(FOLDERS).stream()
            .map(name -> InputFiles.path(arguments.folder(), name.text(), Origin.NONE))
            .toList();
    SweepResult merged = Sweep.merge(folders, job);
    if (merged != null) {
      Outcome outcome = SweepReport.of(merged, job);
      ResolvedSettings.in(outcome.summary()).putAll(sharedSettings(folders));
      return outcome;
    }
    OutputFolder out = requireNonNull(job.out());
    Sweep.requireNoneIn(out.path());
    return Comparison.compare(folders, out, job);
  }

  /** The shards of a sweep agree in their settings. One that was killed has left none. */
  private static Node.Mapping sharedSettings(List<Path> shards) {
    Node.Mapping settings = new Node.Mapping();
    shards.stream()
        .map(shard -> shard.resolve(OutputFolder.SUMMARY))
        .filter(Files::isRegularFile)
        .findFirst()
        .map(file -> new InputFiles().yaml(file, Origin.NONE).entries("the summary"))
        .map(summary -> summary.get(ResolvedSettings.FIELD))
        .ifPresent(stored -> stored.entries(ResolvedSettings.FIELD).forEach(settings::put));
    settings.entries().remove("shard");
    return settings;
  }
}
