package dev.picospike.studies.sweep;

import dev.picospike.core.Names;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.present.ResolvedSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Presents a sweep: its summary, its warnings, results.csv and the data of its charts. */
public final class SweepReport {
  private static final int MOST_CHARTED = 10_000;

  private SweepReport() {}

  public static Outcome of(SweepResult sweep, Job job) {
    Plan plan = sweep.plan;
    SweepTable table = new SweepTable(sweep);
    job.table(SweepTable.FILE, table::write);
    List<String> idle = sweep.keysWithoutEffect();
    warnings(sweep, idle).forEach(job.files()::note);
    Node.Mapping summary =
        new Node.Mapping()
            .put("workload", plan.command())
            .put("points", sweep.points.size())
            .put("points_ok", sweep.points.stream().filter(PointResult::isOk).count())
            .put("points_feasible", sweep.points.stream().filter(sweep::isFeasible).count())
            .put("pareto_points", sweep.front.size())
            .put("complete", sweep.isComplete())
            .put("study_sha256", plan.fingerprint())
            .put(
                "best",
                Node.list(
                    plan.objectives().keySet().stream()
                        .flatMap(objective -> best(sweep, objective).stream())))
            .put("keys_without_effect", Node.list(idle.stream().map(Node::of)));
    return new Outcome(
        summary, SweepText.of(sweep), new Node.Mapping().put("sweep", chart(sweep, table)));
  }

  private static List<String> warnings(SweepResult sweep, List<String> idle) {
    Plan plan = sweep.plan;
    List<String> warnings = new ArrayList<>();
    if (sweep.points.size() < plan.expected()) {
      warnings.add(
          Names.count(sweep.points.size())
              + " of the study's "
              + Names.count(plan.expected())
              + " points are here, so the Pareto front may yet change. Run the rest, and merge"
              + " shards with picospike report.");
    }
    if (plan.confirms() && !sweep.isConfirmed()) {
      warnings.add(
          "only "
              + Names.count(sweep.retimed.size())
              + " of the front's "
              + Names.count(sweep.front.size())
              + " designs have been timed again. Run the sweep again for the rest.");
    }
    if (!idle.isEmpty()) {
      warnings.add(String.join(" and ", idle) + " moved no figure of the designs that ran.");
    }
    List<PointResult> ran = sweep.points.stream().filter(PointResult::isOk).toList();
    Stream.concat(plan.objectives().keySet().stream(), plan.constraints().keySet().stream())
        .distinct()
        .filter(
            figure ->
                !ran.isEmpty()
                    && ran.stream().allMatch(result -> Double.isNaN(plan.figure(result, figure))))
        .forEach(
            figure ->
                warnings.add("no design has a value for " + figure + ", so there is no front."));
    return warnings;
  }

  private static Optional<Node> best(SweepResult sweep, String objective) {
    List<PointResult> best = sweep.best(objective);
    return best.stream()
        .findFirst()
        .map(
            result -> {
              Node.Mapping design = new Node.Mapping();
              sweep
                  .plan
                  .design(result.point())
                  .forEach((key, value) -> design.put(key, ResolvedSettings.value(value)));
              return new Node.Mapping()
                  .put("objective", objective)
                  .put("value", sweep.plan.figure(result, objective))
                  .put("design", design)
                  .put("ties", best.size() - 1);
            });
  }

  /** Past a limit, the page gets the front and an even sample of the other designs. */
  private static Node chart(SweepResult sweep, SweepTable table) {
    int stride = sweep.points.size() / MOST_CHARTED + 1;
    List<Node> rows = new ArrayList<>();
    int seen = 0;
    for (PointResult result : sweep.points) {
      if (seen++ % stride == 0
          || (sweep.front.contains(result.point()) && sweep.front.size() <= MOST_CHARTED)) {
        rows.add(Node.list(table.row(result).stream().map(Node::of)));
      }
    }
    return sweep
        .plan
        .write()
        .put("columns", Node.list(table.header().stream().map(Node::of)))
        .put("rows", Node.list(rows.stream()));
  }
}
