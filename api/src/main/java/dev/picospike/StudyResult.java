package dev.picospike;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.network.Probe;
import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.Commands;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.Progress;
import dev.picospike.studies.present.Comparison;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.table.MemoryTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** What a study found: its summary, its tables and its report. */
public final class StudyResult {
  private final String command;
  private final Outcome outcome;
  private final Map<String, MemoryTable> tables;
  private final List<String> warnings;

  private StudyResult(
      String command, Outcome outcome, Map<String, MemoryTable> tables, List<String> warnings) {
    this.command = command;
    this.outcome = outcome;
    this.tables = tables;
    this.warnings = warnings;
  }

  static StudyResult of(Command command, Arguments arguments, InputFiles files, Progress progress) {
    Map<String, MemoryTable> tables = new TreeMap<>();
    Outcome outcome =
        Commands.execute(
            command,
            arguments,
            files,
            progress,
            name -> {
              MemoryTable table = new MemoryTable();
              tables.put(name.replaceFirst("\\.csv$", ""), table);
              return table;
            });
    if (outcome.failure() != null) {
      throw Origin.NONE.error(outcome.failure(), "");
    }
    return new StudyResult(command.usage().name(), outcome, tables, files.notes());
  }

  /**
   * Puts results side by side, as the command {@code report} does.
   *
   * @param results by the names that they go by, in the map's order
   */
  public static StudyResult compare(Map<String, StudyResult> results) {
    if (results.size() < 2) {
      throw Origin.NONE.error("there is nothing to compare.", "Give at least two results.");
    }
    List<Comparison.Entry> entries = new ArrayList<>();
    results.forEach(
        (name, result) ->
            entries.add(new Comparison.Entry(name, result.outcome.summary(), result.charts())));
    return presenting(
        "report",
        List.of(),
        Arguments.none(Path.of("")),
        new InputFiles(),
        job -> Comparison.of(entries));
  }

  /** Returns a result that has been worked out already, as a command would present it. */
  static StudyResult presenting(
      String name,
      List<Option> options,
      Arguments given,
      InputFiles files,
      Function<Job, Outcome> presenter) {
    Command command =
        new Command() {
          @Override
          public Usage usage() {
            return new Usage(name, "", "", options);
          }

          @Override
          public Outcome run(Arguments arguments, Job job) {
            return presenter.apply(job);
          }
        };
    return of(command, given, files, Progress.SILENT);
  }

  /** Returns the text of {@code summary.json}. */
  public String summaryJson() {
    return Documents.json(outcome.summary(), true);
  }

  /**
   * Returns a number of the summary, by its keys joined with dots: {@code energy_pj.total}. One
   * that has no value, such as the energy for each of no spikes, is NaN.
   */
  public double figure(String name) {
    Map<String, Node.Scalar> figures = outcome.summary().flatten();
    figures
        .values()
        .removeIf(
            value ->
                !value.isNull() && (value.quoted() || Numbers.decimalOrNull(value.text()) == null));
    Node.Scalar figure = figures.get(name);
    if (figure == null) {
      throw Origin.NONE.error(
          "this result has no figure " + Names.quote(name) + ".",
          Names.suggest(name, figures.keySet()));
    }
    return figure.isNull() ? Double.NaN : Double.parseDouble(figure.text());
  }

  /**
   * Returns the names of the tables, which are those of the command's CSV files without {@code
   * .csv}.
   */
  public List<String> tableNames() {
    return List.copyOf(tables.keySet());
  }

  /**
   * Returns a table, such as {@code spikes}, {@code populations}, {@code cores} or a sweep's {@code
   * results}.
   */
  public Table table(String name) {
    MemoryTable table = tables.get(name);
    if (table == null) {
      boolean recordable = Arrays.stream(Probe.values()).map(Names::of).anyMatch(name::equals);
      throw Origin.NONE.error(
          "this result has no table " + Names.quote(name) + ".",
          recordable
              ? "A run has it if its option 'record' names it."
              : Names.suggest(name, tables.keySet()));
    }
    return new Table(table);
  }

  /** Returns what was rounded, assumed or left unused. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns {@code report.html}, a page that needs no other file. */
  public String reportHtml() {
    return Commands.page(command, outcome.summary(), charts());
  }

  private Node.Mapping charts() {
    Node.Mapping charts = outcome.charts();
    return charts == null ? new Node.Mapping() : charts;
  }

  /** Returns what the command prints. */
  @Override
  public String toString() {
    return outcome.text();
  }
}
