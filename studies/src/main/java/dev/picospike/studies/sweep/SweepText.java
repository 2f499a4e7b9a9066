package dev.picospike.studies.sweep;

import dev.picospike.core.Names;
import dev.picospike.studies.present.TextTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** A sweep for the terminal: how many designs ran, the best by each objective, and the front. */
final class SweepText {
  private static final int MOST_SHOWN = 12;

  private final SweepResult sweep;
  private final Plan plan;

  private SweepText(SweepResult sweep) {
    this.sweep = sweep;
    plan = sweep.plan;
  }

  static String of(SweepResult sweep) {
    SweepText text = new SweepText(sweep);
    return text.counts() + text.best() + text.front();
  }

  private String counts() {
    long ran = sweep.points.stream().filter(PointResult::isOk).count();
    StringBuilder text =
        new StringBuilder(
            Names.count(sweep.points.size())
                + " design points: "
                + Names.count(ran)
                + " ran, and "
                + Names.count(sweep.points.size() - ran)
                + " were refused.\n");
    sweep.points.stream()
        .filter(result -> !result.isOk())
        .findFirst()
        .ifPresent(
            result ->
                text.append(
                    "The first refused, " + design(result) + ": " + result.status() + "\n"));
    if (!plan.constraints().isEmpty()) {
      long feasible = sweep.points.stream().filter(sweep::isFeasible).count();
      text.append("Within the constraints: " + Names.count(feasible) + ".\n");
      sweep.points.stream()
          .filter(result -> feasible == 0 && result.isOk())
          .min(Comparator.comparingDouble(plan::violation))
          .ifPresent(
              result ->
                  text.append(
                      "The nearest is "
                          + design(result)
                          + ", with "
                          + plan.constraints().keySet().stream()
                              .map(figure -> figure + " " + shown(result, figure))
                              .collect(Collectors.joining(", "))
                          + ".\n"));
    }
    if (sweep.isConfirmed() && !sweep.front.isEmpty() && sweep.retimedFront.isEmpty()) {
      text.append("Under cycle timing, no design of the front runs within the constraints.\n");
    }
    return text.toString();
  }

  private String best() {
    TextTable table = new TextTable("lrl");
    plan.objectives()
        .forEach(
            (objective, least) -> {
              List<PointResult> best = sweep.best(objective);
              if (!best.isEmpty()) {
                table.row(
                    (least ? "Least " : "Most ") + objective,
                    shown(best.get(0), objective),
                    design(best.get(0))
                        + (best.size() > 1
                            ? " (and " + Names.count(best.size() - 1) + " more)"
                            : ""));
              }
            });
    String rows = table.toString();
    return rows.isEmpty()
        ? ""
        : "\nThe best design for each objective"
            + (sweep.isConfirmed() ? ", under cycle timing" : "")
            + ":\n"
            + rows;
  }

  private String front() {
    if (sweep.front.isEmpty()) {
      return "";
    }
    List<String> objectives = List.copyOf(plan.objectives().keySet());
    List<String> header = new ArrayList<>(plan.values().keySet());
    for (String objective : objectives) {
      header.addAll(plan.confirms() ? List.of(objective, "(cycle)") : List.of(objective));
    }
    TextTable table = new TextTable("r".repeat(header.size())).row(header.toArray(String[]::new));
    sweep.points.stream()
        .filter(result -> sweep.front.contains(result.point()))
        .limit(MOST_SHOWN)
        .forEach(
            result -> {
              List<String> row = new ArrayList<>(plan.design(result.point()).values());
              PointResult again = sweep.retimed.get(result.point());
              for (String objective : objectives) {
                row.add(shown(result, objective));
                if (plan.confirms()) {
                  row.add(again == null ? "-" : shown(again, objective));
                }
              }
              table.row(row.toArray(String[]::new));
            });
    return "\n"
        + (sweep.front.size() > MOST_SHOWN ? MOST_SHOWN + " of the " : "The ")
        + Names.count(sweep.front.size())
        + " on the Pareto front:\n"
        + table;
  }

  private String design(PointResult result) {
    return plan.design(result.point()).entrySet().stream()
        .map(setting -> setting.getKey() + "=" + setting.getValue())
        .collect(Collectors.joining(", "));
  }

  private String shown(PointResult result, String figure) {
    return TextTable.figure(figure, plan.figure(result, figure));
  }
}
