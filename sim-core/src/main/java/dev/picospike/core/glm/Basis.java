package dev.picospike.core.glm;

import dev.picospike.core.chip.ChipWords;
import java.util.Arrays;
import java.util.List;

/**
 * The filters between a spike train and its traces. Each adds its taps to the trace in the steps
 * after a spike, and keeps a share of the trace from step to step.
 *
 * @param taps [filter][steps since the spike]
 * @param keeps by filter
 */
public record Basis(double[][] taps, double[] keeps) {
  /** Passes each spike on for one step. */
  public static final Basis IDENTITY = delays(1);

  /** Passes each spike on for one step, at any height. */
  public static Basis pulse(double height) {
    return table(1, 1, (filter, lag) -> height);
  }

  /** One filter for each of so many steps of delay. */
  public static Basis delays(int count) {
    return table(count, count, (filter, lag) -> filter == lag ? 1 : 0);
  }

  /** A one-pole filter, gain * exp(-t / tau). An infinite tau integrates perfectly. */
  public static Basis exponential(double tauSteps, double gain) {
    return new Basis(new double[][] {{gain}}, new double[] {StrictMath.exp(-1 / tauSteps)});
  }

  /** exp(-t / slow) - exp(-t / fast), cut off after a duration. */
  public static Basis difference(double slowSteps, double fastSteps, int duration) {
    return table(
        1,
        duration,
        (filter, lag) -> StrictMath.exp(-lag / slowSteps) - StrictMath.exp(-lag / fastSteps));
  }

  /**
   * Raised cosines on a logarithmic time axis, so that they are narrow at short lags. They sum to
   * 1.
   */
  public static Basis raisedCosines(int count, int duration) {
    double spacing = StrictMath.log(Math.max(2, duration)) / Math.max(1, count - 1);
    return table(
        count,
        duration,
        (filter, lag) -> {
          double distance = StrictMath.log1p(lag) / spacing - filter;
          return Math.abs(distance) >= 1 ? 0 : (1 + StrictMath.cos(Math.PI * distance)) / 2;
        });
  }

  /**
   * Potentiation for a spike that is at least a conduction delay old, and depression for a younger
   * one.
   */
  public static Basis timingPair(int delaySteps, double tauSteps, int duration) {
    return table(
        2,
        duration,
        (filter, lag) ->
            (filter == 0) == (lag >= delaySteps)
                ? (filter == 0 ? 1 : -1) * StrictMath.exp(-Math.abs(lag - delaySteps) / tauSteps)
                : 0);
  }

  /** Joins bases, so that a synapse has a weight for every filter of each. */
  public static Basis joined(List<Basis> parts) {
    return new Basis(
        parts.stream().flatMap(part -> Arrays.stream(part.taps)).toArray(double[][]::new),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.keeps)).toArray());
  }

  private interface Tap {
    double at(int filter, int lag);
  }

  private static Basis table(int count, int duration, Tap tap) {
    double[][] taps = new double[count][duration];
    for (int filter = 0; filter < count; filter++) {
      for (int lag = 0; lag < duration; lag++) {
        taps[filter][lag] = tap.at(filter, lag);
      }
    }
    return new Basis(taps, new double[count]);
  }

  public int count() {
    return keeps.length;
  }

  public int duration() {
    return Arrays.stream(taps).mapToInt(filter -> filter.length).max().orElse(1);
  }

  /** Returns how many trace registers an axon needs. It needs none to pass a spike on as it is. */
  int registers() {
    return duration() == 1 && Arrays.stream(keeps).allMatch(keep -> keep == 0) ? 0 : count();
  }

  /** Returns the memory of an axon: its registers and its spike history. */
  int bits(ChipWords words) {
    return registers() * words.learning().trace().bits() + duration();
  }
}
