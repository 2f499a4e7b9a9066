package dev.picospike.studies.calibrate;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Gives each factor the values at which the runs are still fitted about as well, when all others
 * may move to make up for it: its 95 % profile interval. Only the runs count, and not the pull
 * toward the starting chip.
 */
final class Intervals {
  private static final double UPPER_QUANTILE = 0.975;

  /** A factor that can be this many times the common scale has no limit worth giving. */
  private static final double UNLIMITED = 1e3;

  private static final int BISECTIONS = 34;

  /** Another factor stands in for this one if it makes up for so much of a change. */
  private static final double STANDS_IN = 0.3;

  private final LeastSquares system;
  private final double scale;
  private final double[] best;
  private final double allowance;
  private final double limit;

  /**
   * @param isWide whether it is wider than the value, or than the starting chip's
   * @param standIns the factors that make it wide: their counts go with its own in every run, or it
   *     would be narrow with them held still
   */
  record Interval(double low, double high, boolean isWide, List<Integer> standIns) {}

  Intervals(LeastSquares system, int runs, double scale) {
    this.system = system;
    this.scale = scale;
    best = system.solve();
    double least = system.squaredError(best);
    long used = IntStream.range(0, best.length).filter(factor -> best[factor] > 0).count();
    double spare = (double) Math.max(1, runs - Math.min(used, system.rank()));
    double quantile = new TDistribution(spare).inverseCumulativeProbability(UPPER_QUANTILE);
    allowance =
        quantile * quantile * Math.max(least / spare, PriceFit.LEAST_NOISE * PriceFit.LEAST_NOISE);
    limit = least + allowance;
  }

  Interval of(int factor, double fitted) {
    double far = Math.max(UNLIMITED * scale, 2 * best[factor]);
    double low = Math.min(fitted, edge(factor, 0));
    double reach = edge(factor, far);
    double high = reach == far ? Double.POSITIVE_INFINITY : Math.max(fitted, reach);
    double size = fitted > 0.01 * scale ? fitted : scale;
    boolean isWide = high - low > size;
    boolean wideAlone = 2 * Math.sqrt(allowance) > size * system.columnLength(factor);
    List<Integer> standIns = isWide ? system.makingUp(factor) : List.of();
    if (isWide && !wideAlone && standIns.isEmpty()) {
      standIns = standIns(factor, low, reach);
    }
    return new Interval(low, high, isWide, standIns);
  }

  /** Returns how far toward an end a factor can go. */
  private double edge(int factor, double end) {
    if (fits(factor, end)) {
      return end;
    }
    double inside = best[factor];
    double outside = end;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (inside + outside) / 2;
      if (fits(factor, middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }

  private boolean fits(int factor, double value) {
    return system.squaredError(system.solveHolding(factor, value)) <= limit;
  }

  private List<Integer> standIns(int factor, double low, double high) {
    double[] below = system.solveHolding(factor, low);
    double[] above = system.solveHolding(factor, high);
    double[] given =
        IntStream.range(0, best.length)
            .mapToDouble(other -> (below[other] - above[other]) * system.columnLength(other))
            .toArray();
    double most = 0;
    for (double amount : given) {
      most = Math.max(most, amount);
    }
    double enough = STANDS_IN * most;
    return IntStream.range(0, best.length)
        .filter(other -> other != factor && given[other] > enough)
        .boxed()
        .toList();
  }
}
