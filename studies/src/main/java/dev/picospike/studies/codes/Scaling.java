package dev.picospike.studies.codes;

import java.util.List;
import java.util.stream.IntStream;

/** Maps each feature's range in the training data onto 0..1. */
public record Scaling(double[] lows, double[] highs) {
  public static Scaling of(List<float[]> samples) {
    int features = samples.get(0).length;
    return new Scaling(
        IntStream.range(0, features)
            .mapToDouble(i -> samples.stream().mapToDouble(sample -> sample[i]).min().orElseThrow())
            .toArray(),
        IntStream.range(0, features)
            .mapToDouble(i -> samples.stream().mapToDouble(sample -> sample[i]).max().orElseThrow())
            .toArray());
  }

  /** A value outside the range takes its nearer end, since no code has room for it. */
  public double apply(int feature, double value) {
    return highs[feature] == lows[feature]
        ? 0
        : Math.max(0, Math.min(1, (value - lows[feature]) / (highs[feature] - lows[feature])));
  }

  public boolean isOutside(int feature, double value) {
    return value < lows[feature] || value > highs[feature];
  }
}
