package dev.picospike.studies.job;

import java.util.Arrays;

/** A mean and a sample standard deviation, which is 0 for a single value. */
public record Spread(double mean, double deviation) {
  public static Spread of(double[] values) {
    boolean alike = Arrays.stream(values).allMatch(value -> value == values[0]);
    double mean =
        alike && values.length > 0 ? values[0] : Arrays.stream(values).average().orElse(Double.NaN);
    return new Spread(
        mean,
        Math.sqrt(
            Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
                / Math.max(1, values.length - 1)));
  }
}
