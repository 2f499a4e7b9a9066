package dev.picospike.studies.calibrate;

import dev.picospike.core.cost.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A run's time at any times of the operations, without running it again. A step is the busiest
 * sender or receiver with its stalls, then the slowest learner, then the barrier. Each "busiest" is
 * a {@link SoftMaximum} over the cores' totals that is exact at the run's own prices.
 *
 * <p>The last two unknowns are the barrier's: a factor on the chip's table, and a time added to it.
 */
final class RunTime implements Observation {
  private final double measured;
  private final Work sending;
  private final Work receiving;
  private final Work learning;
  private final SoftMaximum either;

  /** Stalls behind other cores grow with the cores' work, by this factor. */
  private final double stretch;

  /** The steps that a link ended take what they took, as links are not fitted. */
  private final double fixedNanoseconds;

  private final double barrierNanoseconds;
  private final double barrierCount;

  /** One stage of every core: for each, how often it pays each unknown. */
  private record Work(List<double[]> counts, SoftMaximum busiest) {
    double[] slopes(double[] values) {
      double[] weights =
          busiest.weights(counts.stream().mapToDouble(core -> dot(core, values)).toArray());
      double[] slopes = new double[values.length];
      for (int core = 0; core < weights.length; core++) {
        double[] paid = counts.get(core);
        for (int i = 0; i < paid.length; i++) {
          slopes[i] += weights[core] * paid[i];
        }
      }
      return slopes;
    }
  }

  /**
   * @param barrierNanoseconds one barrier by the starting chip's table
   * @param slowdown how much the run's node and supply slow the barrier
   */
  RunTime(
      SimulatedRun run,
      SimulatedRun.Timing timing,
      PriceBook book,
      double barrierNanoseconds,
      double slowdown) {
    measured = run.measurement().timeNanoseconds();
    sending = work(run, timing, book, Set.of(Stage.PREPARE, Stage.SEND), timing.sending());
    receiving = work(run, timing, book, Set.of(Stage.RECEIVE), timing.receiving());
    learning = work(run, timing, book, Set.of(Stage.LEARN), timing.learning());
    double spikes = Math.max(0, timing.compute() - timing.learning());
    either = SoftMaximum.matching(new double[] {timing.sending(), timing.receiving()}, spikes);
    double linkShare = spikes == 0 ? 1 : timing.linkShare();
    stretch = spikes == 0 ? 1 : (1 - linkShare) * (spikes + timing.stall()) / spikes;
    fixedNanoseconds = linkShare * (spikes + timing.stall());
    this.barrierNanoseconds = barrierNanoseconds;
    barrierCount = timing.steps() * slowdown;
  }

  private static Work work(
      SimulatedRun run,
      SimulatedRun.Timing timing,
      PriceBook book,
      Set<Stage> stages,
      double busiestNanoseconds) {
    Map<String, double[]> counts = new LinkedHashMap<>();
    Map<String, Double> totals = new LinkedHashMap<>();
    for (SimulatedRun.CoreLine line : timing.lines()) {
      if (stages.contains(line.stage())) {
        Map<Integer, Double> charges = book.charges(line.line(), run);
        double[] paid =
            Arrays.copyOf(counts.getOrDefault(line.place(), new double[0]), book.used().size());
        charges.forEach((price, count) -> paid[price] += count);
        counts.put(line.place(), paid);
        totals.merge(line.place(), line.line().count() * line.line().price(), Double::sum);
      }
    }
    return new Work(
        new ArrayList<>(counts.values()),
        SoftMaximum.matching(
            totals.values().stream().mapToDouble(total -> total).toArray(), busiestNanoseconds));
  }

  /** Returns the unknowns that cores pay as they receive. */
  Set<Integer> receivingUnknowns() {
    Set<Integer> unknowns = new TreeSet<>();
    for (double[] core : receiving.counts()) {
      for (int i = 0; i < core.length; i++) {
        if (core[i] > 0) {
          unknowns.add(i);
        }
      }
    }
    return unknowns;
  }

  @Override
  public double measured() {
    return measured;
  }

  @Override
  public Tangent at(double[] values) {
    double[] send = sending.slopes(values);
    double[] receive = receiving.slopes(values);
    double[] weights = either.weights(new double[] {dot(send, values), dot(receive, values)});
    double[] slopes = learning.slopes(values);
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] += stretch * (weights[0] * send[i] + weights[1] * receive[i]);
    }
    slopes[slopes.length - 2] = barrierCount * barrierNanoseconds;
    slopes[slopes.length - 1] = barrierCount;
    return new Tangent(slopes, fixedNanoseconds);
  }

  private static double dot(double[] counts, double[] values) {
    double sum = 0;
    for (int i = 0; i < counts.length; i++) {
      sum += counts[i] * values[i];
    }
    return sum;
  }
}
