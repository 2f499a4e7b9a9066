package dev.picospike.studies.sweep;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.OutputFolder;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.present.TextTable;
import dev.picospike.studies.report.ReportPage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns finished points into results.csv, the terminal's table and the report's data. */
final class SweepResults {
  private static final String FILE = "results.csv";

  private static final int MOST_SHOWN = 12;
  private static final int MOST_CHARTED = 10_000;

  private final Plan plan;
  private final Collection<PointResult> points;
  private final Set<Long> front;
  private final int[] figures;

  SweepResults(Journal.Contents contents) {
    plan = contents.plan();
    points = contents.points().values();
    front = Pareto.front(plan, points);
    figures =
        IntStream.range(0, plan.figures().size())
            .filter(figure -> !plan.values().containsKey(plan.figures().get(figure)))
            .toArray();
  }

  private List<String> header() {
    Stream<String> names = Arrays.stream(figures).mapToObj(plan.figures()::get);
    return Stream.of(
            plan.values().keySet().stream(),
            Stream.of("status", "pareto"),
            plan.seeds() > 1 ? names.flatMap(name -> Stream.of(name, name + "_sd")) : names)
        .flatMap(Function.identity())
        .toList();
  }

  private List<String> row(PointResult result) {
    List<String> row = new ArrayList<>();
    int[] indices = plan.indices(result.point());
    plan.values().values().forEach(values -> row.add(values.get(indices[row.size()])));
    row.addAll(List.of(result.status(), Boolean.toString(front.contains(result.point()))));
    for (int figure : figures) {
      for (double[] values :
          plan.seeds() > 1
              ? List.of(result.means(), result.deviations())
              : List.of(result.means())) {
        row.add(
            result.isOk() && Double.isFinite(values[figure]) ? Numbers.plain(values[figure]) : "");
      }
    }
    return row;
  }

  /**
   * Makes sure of a sweep's files. Beside its journal they are ours, even if a kill left no
   * summary.
   */
  static void claim(OutputFolder out, boolean hasJournal) {
    List<String> names = List.of(FILE, ReportPage.FILE, ReportPage.DATA, OutputFolder.SUMMARY);
    if (!hasJournal) {
      out.claim(names);
    }
    out.adopt(names);
  }

  Outcome write(Job job, boolean stopped) {
    List<String> header = header();
    job.table(
        FILE,
        csv -> {
          csv.row(header);
          points.forEach(result -> csv.row(row(result)));
        });
    long ok = points.stream().filter(PointResult::isOk).count();
    if (points.size() < plan.expected()) {
      job.files()
          .note(
              Names.count(points.size())
                  + " of the study's "
                  + Names.count(plan.expected())
                  + " points are here, so the Pareto front may yet change. Run the rest, and merge"
                  + " shards with picospike report.");
    }
    List<String> shown =
        Stream.concat(plan.values().keySet().stream(), plan.objectives().keySet().stream())
            .toList();
    TextTable table = new TextTable("r".repeat(shown.size())).row(shown.toArray(String[]::new));
    points.stream()
        .filter(result -> front.contains(result.point()))
        .limit(MOST_SHOWN)
        .map(this::row)
        .forEach(
            row ->
                table.row(
                    shown.stream()
                        .map(
                            name ->
                                plan.values().containsKey(name)
                                    ? row.get(header.indexOf(name))
                                    : Numbers.rounded(
                                        Double.parseDouble(row.get(header.indexOf(name))), 5))
                        .toArray(String[]::new)));
    Node.Mapping summary =
        new Node.Mapping()
            .put("workload", plan.command())
            .put("points", points.size())
            .put("points_ok", ok)
            .put("pareto_points", front.size())
            .put("complete", !stopped && points.size() >= plan.expected())
            .put("study_sha256", plan.fingerprint());
    int stride = points.size() / MOST_CHARTED + 1;
    int[] seen = {0};
    Node rows =
        Node.list(
            points.stream()
                .filter(
                    result ->
                        seen[0]++ % stride == 0
                            || (front.contains(result.point()) && front.size() <= MOST_CHARTED))
                .map(result -> Node.list(row(result).stream().map(Node::of))));
    String text =
        Names.count(points.size())
            + " design points: "
            + Names.count(ok)
            + " ran, and "
            + Names.count(points.size() - ok)
            + " were refused.\n"
            + (front.isEmpty()
                ? ""
                : "\n"
                    + (front.size() > MOST_SHOWN ? MOST_SHOWN + " of the " : "The ")
                    + Names.count(front.size())
                    + " on the Pareto front:\n"
                    + table);
    return new Outcome(
        summary,
        text,
        new Node.Mapping()
            .put(
                "sweep",
                plan.write()
                    .put("columns", Node.list(header.stream().map(Node::of)))
                    .put("rows", rows)));
  }
}
