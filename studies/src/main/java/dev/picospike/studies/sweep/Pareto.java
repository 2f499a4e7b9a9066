package dev.picospike.studies.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The points within the constraints that no other such point beats on every objective. */
final class Pareto {
  private Pareto() {}

  /** Returns a point's objectives, signed so that less is better, or null if it lacks one. */
  static double @Nullable [] losses(Plan plan, PointResult result) {
    double[] losses =
        !result.isOk()
            ? null
            : plan.objectives().entrySet().stream()
                .mapToDouble(
                    goal -> plan.figure(result, goal.getKey()) * (goal.getValue() ? 1 : -1) + 0.0)
                .toArray();
    return losses == null || losses.length == 0 || Arrays.stream(losses).anyMatch(Double::isNaN)
        ? null
        : losses;
  }

  static Set<Long> front(Plan plan, Collection<PointResult> results) {
    // In this order a point can only be beaten by one before it.
    Map<double[], List<Long>> byLosses = new TreeMap<>(Arrays::compare);
    for (PointResult result : results) {
      double[] losses = losses(plan, result);
      if (losses != null && plan.violation(result) == 0) {
        byLosses.computeIfAbsent(losses, unused -> new ArrayList<>()).add(result.point());
      }
    }
    List<double[]> unbeaten = new ArrayList<>();
    Set<Long> front = new HashSet<>();
    byLosses.forEach(
        (losses, points) -> {
          if (unbeaten.stream()
              .noneMatch(
                  rival ->
                      IntStream.range(0, losses.length)
                          .allMatch(goal -> rival[goal] <= losses[goal]))) {
            unbeaten.add(losses);
            front.addAll(points);
          }
        });
    return front;
  }
}
