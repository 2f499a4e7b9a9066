package dev.picospike.studies.sweep;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The finished designs of a study, and what they show. */
public final class SweepResult {
  final Plan plan;
  final Collection<PointResult> points;
  final Set<Long> front;

  /** The points of the front that have been run again under cycle timing. */
  final SortedMap<Long, PointResult> retimed;

  /** Those of them that no other of them beats under cycle timing. */
  final Set<Long> retimedFront;

  private final boolean stopped;

  SweepResult(Points finished, boolean stopped) {
    plan = finished.plan();
    points = List.copyOf(finished.done().values());
    front = Pareto.front(plan, points);
    retimed = new TreeMap<>(finished.retimed());
    retimed.keySet().retainAll(front);
    retimedFront = Pareto.front(plan, retimed.values());
    this.stopped = stopped;
  }

  boolean isComplete() {
    return !stopped && points.size() >= plan.expected() && (!plan.confirms() || isConfirmed());
  }

  /** Returns whether the whole front has been timed again. */
  boolean isConfirmed() {
    return plan.confirms() && retimed.size() == front.size();
  }

  boolean isFeasible(PointResult result) {
    return result.isOk() && plan.violation(result) == 0;
  }

  /**
   * Returns the designs within the constraints that are best by one objective: more than one if
   * they tie. Once the front is confirmed, its cycle timings decide.
   */
  List<PointResult> best(String objective) {
    double sign = requireNonNull(plan.objectives().get(objective)) ? 1 : -1;
    Set<Long> unbeaten = isConfirmed() ? retimedFront : front;
    List<PointResult> candidates =
        (isConfirmed() ? retimed.values() : points)
            .stream()
                .filter(this::isFeasible)
                .filter(result -> !Double.isNaN(plan.figure(result, objective)))
                .toList();
    double least =
        candidates.stream()
            .mapToDouble(result -> sign * plan.figure(result, objective))
            .min()
            .orElse(Double.NaN);
    return candidates.stream()
        .filter(result -> sign * plan.figure(result, objective) == least)
        .sorted(Comparator.comparing(result -> !unbeaten.contains(result.point())))
        .toList();
  }

  /**
   * Returns the keys that moved no figure: all designs that ran and differ only in such a key gave
   * the same figures. A key is left out if there are no two such designs.
   */
  List<String> keysWithoutEffect() {
    List<String> keys = List.copyOf(plan.values().keySet());
    return IntStream.range(0, keys.size()).filter(this::movesNoFigure).mapToObj(keys::get).toList();
  }

  private boolean movesNoFigure(int axis) {
    Map<List<Integer>, double[]> byOtherKeys = new HashMap<>();
    boolean compared = false;
    for (PointResult result : points) {
      if (result.isOk()) {
        int[] indices = plan.indices(result.point());
        indices[axis] = 0;
        double[] other =
            byOtherKeys.putIfAbsent(Arrays.stream(indices).boxed().toList(), result.means());
        if (other != null && !Arrays.equals(other, result.means())) {
          return false;
        }
        compared |= other != null;
      }
    }
    return compared;
  }
}
