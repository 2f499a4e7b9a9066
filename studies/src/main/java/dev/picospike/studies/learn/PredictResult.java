package dev.picospike.studies.learn;

import dev.picospike.core.machine.Meter;
import dev.picospike.studies.setup.EngineFacts;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A series, and what the network predicted for each of its samples.
 *
 * @param spikes for each sample, those of the network while it was shown
 * @param firstTest the first sample that counts towards the error
 * @param picojoulesSoFar the energy spent by the end of each whole window of samples
 */
public record PredictResult(
    Meter meter,
    EngineFacts engine,
    double[] series,
    double[] predictions,
    long[] spikes,
    int firstTest,
    int windowSamples,
    double[] picojoulesSoFar) {
  /** Returns the mean absolute error over a stretch of samples, the last left out. */
  public double error(int from, int to) {
    return errorOf(sample -> predictions[sample], from, to);
  }

  /** Returns the same for a guess that each sample repeats the one before. */
  public double baselineError(int from, int to) {
    return errorOf(sample -> series[sample - 1], from, to);
  }

  private double errorOf(IntToDoubleFunction guess, int from, int to) {
    return IntStream.range(Math.max(1, from), to)
        .mapToDouble(sample -> Math.abs(series[sample] - guess.applyAsDouble(sample)))
        .average()
        .orElse(Double.NaN);
  }
}
