package dev.picospike.studies.calibrate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits prices to runs: least squares on relative errors, with no price below zero. What the runs
 * leave open is settled by a weak pull toward the starting chip's proportions. A price that doubles
 * costs as much as one run that is off by the noise, so the pull fades as the noise does.
 */
final class PriceFit {
  /** Below this relative noise, the three decimals of a chip file decide. */
  static final double LEAST_NOISE = 1e-5;

  private static final double FIRST_NOISE = 0.02;
  private static final int MAX_ROUNDS = 40;
  private static final int MAX_HALVINGS = 6;
  private static final double SETTLED = 1e-6;

  /** How far a second and a third start lean toward and away from the leaning unknowns. */
  private static final double LEAN = 3;

  private final List<Unknown> unknowns;
  private final List<? extends Observation> runs;
  private final Factors factors;
  private final double scale;
  private final double[] centre;
  private final Solution best;

  private record Solution(double[] factors, double noise) {}

  /**
   * @param leaning unknowns that can hide behind the others, as a core's receiving hides behind its
   *     sending. If there are any, the search also starts with them high and with them low.
   */
  PriceFit(List<Unknown> unknowns, List<? extends Observation> runs, List<Integer> leaning) {
    this.unknowns = unknowns;
    this.runs = runs;
    factors = new Factors(unknowns, runs);
    scale = commonScale(unknowns, runs);
    centre = factors.start(scale);
    List<Solution> found =
        (leaning.isEmpty() ? List.of(1.0) : List.of(1.0, LEAN, 1 / LEAN))
            .stream().map(lean -> search(leaned(leaning, lean))).toList();
    double noise = found.stream().mapToDouble(Solution::noise).min().orElseThrow();
    best =
        found.stream()
            .min(Comparator.comparingDouble(solution -> cost(solution.factors(), noise)))
            .orElseThrow();
  }

  /** Returns the median of the measured figures over the starting chip's. */
  static double commonScale(List<Unknown> unknowns, List<? extends Observation> runs) {
    double[] starts = unknowns.stream().mapToDouble(Unknown::start).toArray();
    double[] ratios =
        runs.stream()
            .mapToDouble(run -> run.measured() / run.modelled(starts))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return ratios.length == 0 ? 1 : ratios[ratios.length / 2];
  }

  private double[] leaned(List<Integer> leaning, double lean) {
    return IntStream.range(0, centre.length)
        .mapToDouble(
            factor -> centre[factor] * (leaning.containsAll(factors.members(factor)) ? lean : 1))
        .toArray();
  }

  /** Takes Gauss-Newton steps, and estimates the noise afresh after each. */
  private Solution search(double[] first) {
    double[] now = first;
    double noise = FIRST_NOISE;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      LeastSquares system = factors.system(factors.values(now));
      double[] next = system.solveNear(centre, pull(noise));
      double before = cost(now, noise);
      for (int halving = 0; halving < MAX_HALVINGS && cost(next, noise) > before; halving++) {
        for (int i = 0; i < next.length; i++) {
          next[i] = (next[i] + now[i]) / 2;
        }
      }
      double gain = before - cost(next, noise);
      now = gain > 0 ? next : now;
      double spare = Math.max(1, runs.size() - system.decidedByRows(now, pull(noise)));
      double estimate = Math.max(LEAST_NOISE, Math.sqrt(squaredError(now) / spare));
      boolean settled = gain <= SETTLED * before && Math.abs(estimate / noise - 1) < 0.01;
      noise = estimate;
      if (settled) {
        break;
      }
    }
    return new Solution(now, noise);
  }

  private double pull(double noise) {
    return noise * noise / (scale * scale);
  }

  private double cost(double[] at, double noise) {
    double distance = 0;
    for (int i = 0; i < at.length; i++) {
      distance += (at[i] - centre[i]) * (at[i] - centre[i]);
    }
    return squaredError(at) + pull(noise) * distance;
  }

  private double squaredError(double[] at) {
    double[] values = factors.values(at);
    double sum = 0;
    for (Observation run : runs) {
      double error = run.modelled(values) / run.measured() - 1;
      sum += error * error;
    }
    return sum;
  }

  /** Returns a value for each unknown. */
  double[] values() {
    return factors.values(best.factors());
  }

  /** Returns each unknown with its interval. */
  List<FittedPrice> prices() {
    Intervals intervals = new Intervals(factors.system(values()), runs.size(), scale);
    FittedPrice[] prices = new FittedPrice[unknowns.size()];
    for (int factor = 0; factor < factors.count(); factor++) {
      Intervals.Interval interval = intervals.of(factor, best.factors()[factor]);
      List<Integer> members = factors.members(factor);
      for (int unknown : members) {
        prices[unknown] = price(unknown, best.factors()[factor], interval, members);
      }
    }
    return Arrays.asList(prices);
  }

  private FittedPrice price(
      int index, double factor, Intervals.Interval interval, List<Integer> sharing) {
    Unknown unknown = unknowns.get(index);
    double unit = factors.unit(index);
    // Prices of several families that share a factor were not fitted each by itself.
    boolean tied = sharing.stream().map(each -> unknowns.get(each).family()).distinct().count() > 1;
    List<String> others =
        IntStream.concat(
                sharing.stream().mapToInt(each -> each).filter(each -> tied && each != index),
                interval.standIns().stream()
                    .flatMapToInt(other -> factors.members(other).stream().mapToInt(each -> each)))
            .mapToObj(each -> unknowns.get(each).name())
            .toList();
    return new FittedPrice(
        unknown.name(),
        unknown.start(),
        unit * factor,
        tied ? 0 : unit * interval.low(),
        tied || unit == 0 ? Double.POSITIVE_INFINITY : unit * interval.high(),
        !others.isEmpty()
            ? FittedPrice.Status.CONFUSED
            : interval.isWide() ? FittedPrice.Status.TOO_SMALL : FittedPrice.Status.DETERMINED,
        others);
  }
}
