package dev.picospike.loihi;

import dev.picospike.fixedpoint.Decay;
import java.util.Arrays;

/**
 * A neuron's parameters before rounding, by neuron. A keep is the share of a state that is left
 * after one step of decay.
 */
public record IdealLif(
    double[] currentKeeps,
    double[] voltageKeeps,
    double[] biases,
    double[] thresholds,
    double[] resets) {
  public static IdealLif of(LifModel model) {
    return model.ideal() != null
        ? model.ideal()
        : new IdealLif(
            keeps(model.currentDecays()),
            keeps(model.voltageDecays()),
            reals(model.biases()),
            Arrays.stream(model.threshold().levels())
                .mapToDouble(level -> level == LifModel.NEVER ? Double.POSITIVE_INFINITY : level)
                .toArray(),
            reals(model.threshold().resets()));
  }

  private static double[] keeps(int[] decays) {
    return Arrays.stream(decays).mapToDouble(decay -> 1 - (double) decay / Decay.ONE).toArray();
  }

  private static double[] reals(int[] values) {
    return Arrays.stream(values).asDoubleStream().toArray();
  }
}
