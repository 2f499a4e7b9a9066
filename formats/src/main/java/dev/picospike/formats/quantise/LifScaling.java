package dev.picospike.formats.quantise;

import dev.picospike.formats.layers.UserLayers;
import dev.picospike.loihi.IdealLif;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.Threshold;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Multiplies all the voltages of a leaky integrator by one scale, within Loihi's ranges. */
public final class LifScaling {
  private static final double MANTISSA = 1 << LifModel.MANTISSA_SHIFT;

  /** A quarter of the voltage's range, so that it can overshoot and go negative. */
  public static final double MAX_LEVEL = LifModel.MAX_THRESHOLD / 4.0 * MANTISSA;

  public static final double MAX_BIAS = LifModel.MAX_BIAS << LifModel.MAX_BIAS_EXPONENT;

  private final LifModel model;
  private final IdealLif ideal;

  /** The thresholds, where one that is set out of reach counts as none. */
  private final double[] thresholds;

  LifScaling(LifModel model) {
    this.model = model;
    ideal = IdealLif.of(model);
    thresholds =
        IntStream.range(0, model.biases().length)
            .mapToDouble(
                i ->
                    UserLayers.canFire(model, i) ? ideal.thresholds()[i] : Double.POSITIVE_INFINITY)
            .toArray();
  }

  /** Returns the largest size among the values that are finite. */
  public static double largest(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  /** Returns the nearest bias that a mantissa and an exponent can hold. */
  public static double nearestBias(double bias) {
    double grain =
        Math.scalb(
            1.0,
            Math.max(0, Math.getExponent(Math.abs(bias) / LifModel.MAX_BIAS * (1 - 1e-9)) + 1));
    return Math.rint(bias / grain) * grain;
  }

  /** Returns the state units that a weight of 1 adds. */
  double weightUnit() {
    return model.mantissas() ? MANTISSA : 1;
  }

  /** Returns the largest threshold in state units, or 0 if it never fires. */
  double level() {
    return largest(thresholds);
  }

  double largestBias() {
    return largest(ideal.biases());
  }

  /** Returns whether its parameters need no rounding at a scale of 1. */
  boolean isWhole() {
    return Stream.of(thresholds, ideal.resets())
            .flatMapToDouble(Arrays::stream)
            .allMatch(value -> Double.isInfinite(value) || value % weightUnit() == 0)
        && Arrays.stream(ideal.biases()).allMatch(bias -> bias % 1 == 0);
  }

  boolean holdsBiases() {
    return largestBias() <= (model.mantissas() ? MAX_BIAS : LifModel.MAX_STATE);
  }

  double greatestScale() {
    double reach =
        Stream.of(model.reverse().levels(), model.reverse().resets(), model.initialVoltages())
            .flatMapToInt(Arrays::stream)
            .mapToDouble(value -> Math.abs((double) value))
            .reduce(Math.max(level(), largest(ideal.resets())), Math::max);
    return Math.min(MAX_LEVEL / reach, (model.mantissas() ? MAX_BIAS : MAX_LEVEL) / largestBias());
  }

  LifModel times(double scale) {
    Threshold reverse = model.reverse();
    int[] levels = rounded(thresholds, scale, weightUnit());
    Arrays.setAll(
        levels, i -> Double.isFinite(thresholds[i]) ? levels[i] : model.threshold().levels()[i]);
    return new LifModel(
        model.mantissas(),
        model.currentDecays(),
        model.voltageDecays(),
        Arrays.stream(ideal.biases())
            .mapToInt(
                bias ->
                    (int) (model.mantissas() ? nearestBias(bias * scale) : Math.rint(bias * scale)))
            .toArray(),
        model.refractory(),
        model.losesInput(),
        new Threshold(
            levels, model.threshold().modes(), rounded(ideal.resets(), scale, weightUnit())),
        new Threshold(
            rounded(reals(reverse.levels()), scale, weightUnit()),
            reverse.modes(),
            rounded(reals(reverse.resets()), scale, weightUnit())),
        rounded(reals(model.initialVoltages()), scale, 1),
        model.alwaysUpdated(),
        new IdealLif(
            ideal.currentKeeps(),
            ideal.voltageKeeps(),
            scaled(ideal.biases(), scale),
            scaled(thresholds, scale),
            scaled(ideal.resets(), scale)),
        model.periodicReset());
  }

  private static double[] reals(int[] values) {
    return Arrays.stream(values).asDoubleStream().toArray();
  }

  public static double[] scaled(double[] values, double scale) {
    return Arrays.stream(values).map(value -> value * scale).toArray();
  }

  private static int[] rounded(double[] values, double scale, double unit) {
    return Arrays.stream(values)
        .mapToInt(value -> (int) (Math.rint(value * scale / unit) * unit))
        .toArray();
  }
}
