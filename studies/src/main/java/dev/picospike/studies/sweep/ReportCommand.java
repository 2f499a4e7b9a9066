package dev.picospike.studies.sweep;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.Yaml;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Outcome;
import dev.picospike.studies.command.OutputFolder;
import dev.picospike.studies.command.TextTable;
import dev.picospike.studies.report.ReportPage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Merges the shards of a sweep, or puts results side by side. */
public final class ReportCommand implements Command {
  private static final Option FOLDERS =
      Option.of("folders", Option.Kind.POSITIONALS, "DIR", "Folders from --out.");
  private static final Option OUT =
      Option.value(Option.OUT.name(), "DIR", "report", "Folder for the report.");
  private static final List<String> COMPARED =
      List.of(
          "steps",
          "cores_used",
          "counts.spikes",
          "counts.synaptic_events",
          "counts.messages",
          "energy_pj.total",
          "chip_time_ns",
          "energy_per_spike_pj",
          "accuracy",
          "energy_per_inference_pj",
          "mae",
          "latency_cycles",
          "accepted_rate");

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
      return compare(folders, requireNonNull(job.out()), job);
    }
    Plan plan = journals.stream().flatMap(List::stream).findFirst().orElseThrow().plan();
    List<Journal.Contents> merged = new ArrayList<>();
    for (int i = 0; i < folders.size(); i++) {
      Origin origin = Origin.of(folders.get(i).toString());
      if (journals.get(i).isEmpty()) {
        throw origin.error(
            "it holds no sweep, and the other folders do.",
            "Give the shards of one sweep, or results to compare.");
      }
      merged.add(Journal.merge(plan, journals.get(i), origin));
    }
    return new SweepResults(Journal.merge(plan, merged, Origin.NONE)).write(job);
  }

  private static Outcome compare(List<Path> folders, OutputFolder out, Job job) {
    List<Node> results = new ArrayList<>();
    List<Map<String, Node.Scalar>> figures = new ArrayList<>();
    for (Path folder : folders) {
      if (folder.toAbsolutePath().normalize().equals(out.path().toAbsolutePath().normalize())) {
        throw Origin.of(folder.toString())
            .error(
                "the report would replace this result, which has a report.html already.",
                "Choose another --out.");
      }
      Node summary = read(folder.resolve(OutputFolder.SUMMARY), job);
      new Fields(summary, "the summary").requireFormat(OutputFolder.FORMAT);
      figures.add(((Node.Mapping) summary).flatten());
      results.add(
          ReportPage.result(
              folder.toString(),
              summary,
              Files.exists(folder.resolve(ReportPage.DATA))
                  ? read(folder.resolve(ReportPage.DATA), job)
                  : new Node.Mapping()));
    }
    TextTable table =
        new TextTable("l" + "r".repeat(folders.size()))
            .row(
                Stream.concat(Stream.of(""), folders.stream().map(Path::toString))
                    .toArray(String[]::new));
    COMPARED.stream()
        .filter(figure -> figures.stream().anyMatch(own -> own.containsKey(figure)))
        .forEach(
            figure ->
                table.row(
                    Stream.concat(
                            Stream.of(figure),
                            figures.stream()
                                .map(own -> own.getOrDefault(figure, Node.of("-")).text()))
                        .toArray(String[]::new)));
    return new Outcome(
        new Node.Mapping()
            .put("compared", Node.list(folders.stream().map(folder -> Node.of(folder.toString())))),
        table.toString(),
        new Node.Mapping().put(ReportPage.RESULTS, Node.list(results.stream())));
  }

  private static Node read(Path file, Job job) {
    return Yaml.parse(job.files().text(file, Origin.NONE), Origin.of(file.toString()));
  }
}
