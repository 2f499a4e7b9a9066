package dev.picospike.studies.sweep;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.OutputFolder;
import dev.picospike.studies.present.Comparison;
import dev.picospike.studies.present.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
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
    List<List<Journal.Contents>> journals = folders.stream().map(Journal::readAll).toList();
    if (journals.stream().allMatch(List::isEmpty)) {
      SweepCommand.requireNoSweep(requireNonNull(job.out()).path());
      return Comparison.compare(folders, requireNonNull(job.out()), job);
    }
    Plan plan = journals.stream().flatMap(List::stream).findFirst().orElseThrow().plan();
    List<Journal.Contents> merged = new ArrayList<>();
    for (int i = 0; i < folders.size(); i++) {
      Origin origin = Origin.of(folders.get(i));
      if (journals.get(i).isEmpty()) {
        throw origin.error(
            "it holds no sweep, and the other folders do.",
            "Give the shards of one sweep, or results to compare.");
      }
      merged.add(Journal.merge(plan, journals.get(i), origin));
    }
    OutputFolder out = job.out();
    if (out != null) {
      List<Journal.Contents> there = Journal.readAll(out.path());
      merged.add(Journal.merge(plan, there, Origin.of(out.path())));
      SweepResults.claim(out, !there.isEmpty());
    }
    return new SweepResults(Journal.merge(plan, merged, Origin.NONE)).write(job, false);
  }
}
