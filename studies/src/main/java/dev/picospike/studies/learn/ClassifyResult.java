package dev.picospike.studies.learn;

import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.Meter;
import dev.picospike.studies.codes.Confusion;
import dev.picospike.studies.setup.EngineFacts;
import org.jspecify.annotations.Nullable;

/**
 * How a classifier did on its test samples.
 *
 * @param meter of the test alone
 * @param training null for a classifier that was loaded
 */
public record ClassifyResult(
    Meter meter, EngineFacts engine, Confusion confusion, @Nullable Training training) {
  /**
   * What the training took and gave.
   *
   * @param accuracies for each epoch, the share of training samples that the network got right
   * @param baselineAccuracy of softmax regression, on the same test samples
   */
  public record Training(int samples, double[] accuracies, Costs costs, double baselineAccuracy) {
    public int epochs() {
      return accuracies.length;
    }

    public double picojoulesPerSample() {
      return costs.totalPicojoules() / epochs() / samples;
    }
  }
}
