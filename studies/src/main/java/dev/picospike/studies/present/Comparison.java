package dev.picospike.studies.present;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.OutputFolder;
import dev.picospike.studies.report.ReportPage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Puts several results side by side. */
public final class Comparison {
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

  /** One of the results, with the name that it goes by. */
  public record Entry(String name, Node.Mapping summary, Node charts) {}

  private Comparison() {}

  public static Outcome compare(List<Path> folders, OutputFolder out, Job job) {
    List<Entry> entries = new ArrayList<>();
    for (Path folder : folders) {
      if (InputFiles.isSame(folder, out.path())) {
        throw Origin.of(folder)
            .error(
                "the report would replace this result, which has a report.html already.",
                "Choose another --out.");
      }
      Node summary = job.files().yaml(folder.resolve(OutputFolder.SUMMARY), Origin.NONE);
      new Fields(summary, "the summary").requireFormat(OutputFolder.FORMAT);
      entries.add(
          new Entry(
              folder.toString(),
              (Node.Mapping) summary,
              Files.exists(folder.resolve(ReportPage.DATA))
                  ? job.files().yaml(folder.resolve(ReportPage.DATA), Origin.NONE)
                  : new Node.Mapping()));
    }
    return of(entries);
  }

  /** Compares results that are in memory. */
  public static Outcome of(List<Entry> entries) {
    List<Map<String, Node.Scalar>> figures =
        entries.stream().map(entry -> entry.summary().flatten()).toList();
    Stream<Node> results =
        entries.stream()
            .map(entry -> ReportPage.result(entry.name(), entry.summary(), entry.charts()));
    TextTable table =
        new TextTable("l" + "r".repeat(entries.size()))
            .row(
                Stream.concat(Stream.of(""), entries.stream().map(Entry::name))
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
            .put("compared", Node.list(entries.stream().map(entry -> Node.of(entry.name())))),
        table.toString(),
        new Node.Mapping().put(ReportPage.RESULTS, Node.list(results)));
  }
}
