package dev.picospike.studies.present;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.OutputFolder;
import dev.picospike.studies.report.ReportPage;
import dev.picospike.studies.report.SettingDifferences;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
          "energy_delay_pj_ns",
          "area_mm2.total",
          "energy_per_spike_pj",
          "accuracy",
          "final_correct",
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
    SettingDifferences settings =
        SettingDifferences.of(entries.stream().map(Entry::summary).toList());
    Stream<Node> results =
        entries.stream()
            .map(entry -> ReportPage.result(entry.name(), entry.summary(), entry.charts()));
    return new Outcome(
        new Node.Mapping()
            .put("compared", Node.list(entries.stream().map(entry -> Node.of(entry.name()))))
            .put("settings_that_differ", settings.write()),
        (entries.size() > 1 ? settingsText(entries, settings) + "\n" : "") + figuresText(entries),
        new Node.Mapping().put(ReportPage.RESULTS, Node.list(results)));
  }

  private static String settingsText(List<Entry> entries, SettingDifferences settings) {
    String caveat =
        settings.complete()
            ? ""
            : "A result was stored without its settings, so only a few could be compared.\n";
    if (settings.differences().isEmpty()) {
      return "No setting differs.\n" + caveat;
    }
    TextTable table = new TextTable("l".repeat(1 + entries.size()));
    row(table, "Settings that differ", entries.stream().map(Entry::name));
    settings
        .differences()
        .forEach(setting -> row(table, setting.name(), setting.values().stream()));
    return table + caveat;
  }

  /** Each result after the first is followed by its ratio to the first. */
  private static String figuresText(List<Entry> entries) {
    List<Map<String, Node.Scalar>> figures =
        entries.stream().map(entry -> entry.summary().flatten()).toList();
    TextTable table = new TextTable("lr" + "rr".repeat(entries.size() - 1));
    row(
        table,
        "Figures",
        withRatios(entries.size(), index -> entries.get(index).name(), index -> "ratio"));
    for (String figure : COMPARED) {
      double[] values = figures.stream().mapToDouble(own -> valueOf(own.get(figure))).toArray();
      if (Arrays.stream(values).anyMatch(Double::isFinite)) {
        row(
            table,
            figure,
            withRatios(
                values.length,
                index -> words(figure, values[index]),
                index -> ratio(values[index] / values[0])));
      }
    }
    return table.toString();
  }

  private static Stream<String> withRatios(
      int count, IntFunction<String> cell, IntFunction<String> ratio) {
    return IntStream.range(0, count)
        .boxed()
        .flatMap(
            index ->
                index == 0
                    ? Stream.of(cell.apply(0))
                    : Stream.of(cell.apply(index), ratio.apply(index)));
  }

  private static void row(TextTable table, String name, Stream<String> cells) {
    table.row(Stream.concat(Stream.of(name), cells).toArray(String[]::new));
  }

  private static double valueOf(Node.@Nullable Scalar scalar) {
    BigDecimal value = scalar == null ? null : Numbers.decimalOrNull(scalar.text());
    return value == null ? Double.NaN : value.doubleValue();
  }

  private static String words(String figure, double value) {
    return figure.matches("steps|counts\\..*") && Double.isFinite(value)
        ? Names.count((long) value)
        : TextTable.figure(figure, value);
  }

  private static String ratio(double ratio) {
    return Double.isFinite(ratio) ? Numbers.rounded(ratio, 4) + "x" : "-";
  }
}
