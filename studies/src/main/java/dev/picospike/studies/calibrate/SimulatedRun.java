package dev.picospike.studies.calibrate;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.cost.Stage;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Header;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.Table;
import dev.picospike.studies.job.OutputFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the simulator counted in a measured run, as its result folder gives it.
 *
 * @param settings its chip's keys; none in a result of the first release
 * @param energyLines each line of its ledger, in picojoules
 * @param timing null if the run was not timed, or is older than the table that this needs
 */
record SimulatedRun(
    Measurement measurement,
    String chipName,
    Map<String, String> settings,
    double staticMilliwatts,
    int chipsUsed,
    List<Line> energyLines,
    @Nullable Timing timing) {
  static final String CORE_TABLE = "core_operations.csv";

  private static final String BUSIEST = "busiest_core_ns";
  private static final double LARGEST = 1e30;

  /** A line of the ledger: a count, and the energy or the time that the run paid for each. */
  record Line(String name, double count, double price) {}

  /** A line in one stage of one core, in nanoseconds. */
  record CoreLine(String place, Stage stage, Line line) {}

  /**
   * Where the time went, in nanoseconds over all steps.
   *
   * @param sending with the next two, the sum of each step's busiest core in that stage
   * @param linkShare the share of steps that a link or the broadcaster ended
   */
  record Timing(
      List<CoreLine> lines,
      double sending,
      double receiving,
      double learning,
      double compute,
      double stall,
      double linkShare,
      double steps,
      int tilesUsed) {}

  static SimulatedRun read(Measurement measurement, InputFiles files) {
    Path folder = measurement.folder();
    if (folder.endsWith(OutputFolder.SUMMARY)) {
      folder = InputFiles.folderOf(folder);
    }
    Origin row = measurement.origin();
    Path file = folder.resolve(OutputFolder.SUMMARY);
    Fields summary = new Fields(files.yaml(file, row), "the summary");
    summary.requireFormat(OutputFolder.FORMAT);
    if (!summary.has("operations") || !summary.has("chips_used")) {
      throw row.error(
          Names.quote(measurement.result()) + " is not the result of a run: it counts nothing.",
          "Name the --out folder of 'picospike run' or 'picospike replay'.");
    }
    if (summary.flag("interrupted", false)) {
      throw row.error(
          "the run in " + Names.quote(measurement.result()) + " was stopped before its end.",
          "Run it again, so that it counts all that was measured.");
    }
    List<Line> lines = new ArrayList<>();
    for (Node item : summary.items("operations")) {
      Fields line = new Fields(item, "an operation");
      lines.add(new Line(line.text("name"), amount(line, "count"), amount(line, "price_pj")));
    }
    Map<String, String> settings = new HashMap<>();
    if (summary.has("settings") && summary.node("settings") instanceof Node.Mapping mapping) {
      mapping.flatten().forEach((key, value) -> settings.put(key, value.text()));
    }
    boolean timed = summary.has(BUSIEST) && amount(summary, "chip_time_ns") > 0;
    Path table = folder.resolve(CORE_TABLE);
    return new SimulatedRun(
        measurement,
        summary.text("chip"),
        settings,
        summary.real("static_power_mw", 0, LARGEST, 0),
        summary.whole("chips_used", 0, Integer.MAX_VALUE),
        lines,
        timed && Files.exists(table) ? timing(summary, coreLines(table, row, files)) : null);
  }

  private static Timing timing(Fields summary, List<CoreLine> lines) {
    double steps = summary.real("steps", 1, LARGEST);
    double linkSteps = 0;
    for (Node item : summary.items("bottlenecks")) {
      Fields limiter = new Fields(item, "a bottleneck");
      linkSteps += limiter.text("stage").matches("link|broadcast") ? amount(limiter, "steps") : 0;
    }
    Fields busiest = summary.fields(BUSIEST);
    Fields time = summary.fields("time_ns");
    return new Timing(
        lines,
        amount(busiest, "sending"),
        amount(busiest, "receiving"),
        amount(busiest, "learning"),
        amount(time, "compute"),
        amount(time, "stall"),
        Math.min(1, linkSteps / steps),
        steps,
        summary.whole("tiles_used", 0, Integer.MAX_VALUE));
  }

  private static List<CoreLine> coreLines(Path file, Origin namedAt, InputFiles files) {
    Header header =
        Header.require(
            Table.read(files, file, namedAt),
            List.of("place", "operation", "stage", "count", "price_pj", "price_ns"),
            List.of(),
            files);
    List<CoreLine> lines = new ArrayList<>();
    header.forEach(
        row ->
            lines.add(
                new CoreLine(
                    row.text(header.column("place")),
                    Names.parse(
                        Stage.class, row.text(header.column("stage")), "stage", row.origin()),
                    new Line(
                        row.text(header.column("operation")),
                        row.real(header.column("count"), "count", 0, LARGEST),
                        row.real(header.column("price_ns"), "price_ns", 0, LARGEST)))));
    return lines;
  }

  private static double amount(Fields fields, String key) {
    return fields.real(key, 0, LARGEST);
  }

  /** Returns a figure of the run's own chip file, or NaN if the result does not give it. */
  double given(String key) {
    String text = settings.get(key);
    return text == null ? Double.NaN : Numbers.real(text, 0, LARGEST, key, measurement.origin());
  }
}
