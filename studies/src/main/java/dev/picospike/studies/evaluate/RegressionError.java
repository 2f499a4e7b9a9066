package dev.picospike.studies.evaluate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How far a regression's outputs lie from their targets, over all samples, frames and outputs.
 *
 * @param r2 one minus the squared error over the targets' variance, averaged over the outputs; not
 *     a number if some output's target never varies
 */
public record RegressionError(double meanSquared, double meanAbsolute, double r2) {
  public double rootMeanSquared() {
    return Math.sqrt(meanSquared);
  }

  public static RegressionError of(List<Inference> inferences) {
    List<double[]> targets =
        inferences.stream().flatMap(inference -> inference.targets().stream()).toList();
    List<double[]> outputs =
        inferences.stream().flatMap(inference -> inference.outputs().stream()).toList();
    int width = targets.get(0).length;
    double squared = 0;
    double absolute = 0;
    double r2 = 0;
    for (int neuron = 0; neuron < width; neuron++) {
      int own = neuron;
      double[] errors =
          IntStream.range(0, targets.size())
              .mapToDouble(row -> outputs.get(row)[own] - targets.get(row)[own])
              .toArray();
      DoubleSummaryStatistics wanted =
          targets.stream().mapToDouble(row -> row[own]).summaryStatistics();
      double variance =
          meanSquare(targets.stream().mapToDouble(row -> row[own] - wanted.getAverage()));
      double error = meanSquare(Arrays.stream(errors));
      squared += error;
      absolute += Arrays.stream(errors).map(Math::abs).average().orElseThrow();
      r2 += wanted.getMin() == wanted.getMax() ? Double.NaN : 1 - error / variance;
    }
    return new RegressionError(squared / width, absolute / width, r2 / width);
  }

  private static double meanSquare(DoubleStream values) {
    return values.map(value -> value * value).average().orElseThrow();
  }
}
