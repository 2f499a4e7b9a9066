package dev.picospike.studies.calibrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The unknowns as a few factors. Each unknown is a unit times one factor, and its unit is its
 * starting value. Where the runs are too few to leave any over for the noise, the smallest prices
 * share one factor.
 */
final class Factors {
  /** The measurements that must be left over to estimate the noise from. */
  private static final int SPARE_RUNS = 2;

  private final List<Unknown> unknowns;
  private final List<? extends Observation> runs;
  private final double[] units;

  /** For each factor, the unknowns that it moves. */
  private final List<List<Integer>> members = new ArrayList<>();

  Factors(List<Unknown> unknowns, List<? extends Observation> runs) {
    this.unknowns = unknowns;
    this.runs = runs;
    double[] starts = unknowns.stream().mapToDouble(Unknown::start).toArray();
    double[] perUnit = largestSharesPerUnit(starts, runs);
    units = starts.clone();
    List<String> families = new ArrayList<>();
    for (int i = 0; i < units.length; i++) {
      Unknown unknown = unknowns.get(i);
      if (starts[i] == 0 && perUnit[i] > 0) {
        units[i] = unknown.shareIfFree() / perUnit[i];
      }
      String family = starts[i] == 0 ? unknown.name() : unknown.family();
      if (!families.contains(family)) {
        families.add(family);
        members.add(new ArrayList<>());
      }
      members.get(families.indexOf(family)).add(i);
    }
    members.sort(
        Comparator.comparingDouble(
            group -> -group.stream().mapToDouble(each -> units[each] * perUnit[each]).sum()));
    while (members.size() > 1 && system(starts).rank() > runs.size() - SPARE_RUNS) {
      List<Integer> smallest = members.remove(members.size() - 1);
      List<Integer> shared = members.get(members.size() - 1);
      shared.addAll(smallest);
      shared.forEach(each -> units[each] = starts[each]);
    }
  }

  /** Returns, for each unknown, the largest share of a run's modelled figure that 1 of it takes. */
  static double[] largestSharesPerUnit(double[] values, List<? extends Observation> runs) {
    double[] largest = new double[values.length];
    for (Observation run : runs) {
      double[] slopes = run.at(values).slopes();
      double modelled = run.modelled(values);
      double whole = modelled > 0 ? modelled : run.measured();
      Arrays.setAll(largest, each -> Math.max(largest[each], slopes[each] / whole));
    }
    return largest;
  }

  int count() {
    return members.size();
  }

  List<Integer> members(int factor) {
    return members.get(factor);
  }

  double unit(int unknown) {
    return units[unknown];
  }

  /** Returns the factors that give the starting values, times a scale. */
  double[] start(double scale) {
    return members.stream()
        .mapToDouble(
            group -> group.stream().anyMatch(each -> unknowns.get(each).start() > 0) ? scale : 0)
        .toArray();
  }

  double[] values(double[] factors) {
    double[] values = new double[units.length];
    for (int factor = 0; factor < factors.length; factor++) {
      for (int unknown : members.get(factor)) {
        values[unknown] = units[unknown] * factors[factor];
      }
    }
    return values;
  }

  /** Returns the runs as equations in the factors, near some values. Errors are relative. */
  LeastSquares system(double[] values) {
    double[][] rows = new double[runs.size()][];
    double[] targets = new double[runs.size()];
    for (int row = 0; row < rows.length; row++) {
      double measured = runs.get(row).measured();
      Observation.Tangent tangent = runs.get(row).at(values);
      rows[row] =
          IntStream.range(0, count())
              .mapToDouble(factor -> slope(tangent, factor) / measured)
              .toArray();
      targets[row] = 1 - tangent.offset() / measured;
    }
    return new LeastSquares(rows, targets);
  }

  private double slope(Observation.Tangent tangent, int factor) {
    double slope = 0;
    for (int unknown : members.get(factor)) {
      slope += tangent.slopes()[unknown] * units[unknown];
    }
    return slope;
  }
}
