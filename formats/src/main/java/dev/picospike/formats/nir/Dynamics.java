package dev.picospike.formats.nir;

import dev.picospike.core.Numbers;
import dev.picospike.loihi.ResetMode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A layer's equations after a forward Euler step, in the graph's units and by neuron.
 *
 * @param gains what one unit of input adds to the current
 * @param drifts what is added to the voltage in each step
 * @param thresholds infinite where it never fires
 */
record Dynamics(
    double[] currentKeeps,
    double[] voltageKeeps,
    double[] gains,
    double[] drifts,
    double[] thresholds,
    double[] resets,
    ResetMode reset) {
  static final Set<String> SPIKING = Set.of("IF", "LIF", "CubaLIF", "Threshold");
  static final Set<String> ANALOGUE = Set.of("I", "LI", "CubaLI");
  static final List<String> TIME_CONSTANTS = List.of("tau", "tau_syn", "tau_mem");

  /** Files hold single precision, so a time constant of one step may fall just short of it. */
  private static final double SLACK = 1e-6;

  /** Takes a neuron node; any other node stands for a layer with no memory. */
  static Dynamics of(NirNode node, int[] shape, double timeStep, ResetMode reset) {
    boolean cuba = node.type().startsWith("Cuba");
    boolean leaky = node.type().contains("LI");
    boolean integrates = leaky || node.type().startsWith("I");
    int size = (int) Tensor.sizeOf(shape);
    double[] synaptic = cuba ? shares(node, "tau_syn", shape, timeStep) : filled(size, 1);
    double[] membrane =
        leaky
            ? shares(node, cuba ? "tau_mem" : "tau", shape, timeStep)
            : filled(size, integrates ? 0 : 1);
    double[] resistances = integrates ? node.each("r", shape) : filled(size, 1);
    double[] inputWeights = node.each("w_in", shape, 1);
    double[] rests = node.each("v_leak", shape, 0);
    double[] thresholds =
        SPIKING.contains(node.type())
            ? node.each(integrates ? "v_threshold" : "threshold", shape)
            : filled(size, Double.POSITIVE_INFINITY);
    return new Dynamics(
        each(size, i -> 1 - synaptic[i]),
        each(size, i -> 1 - membrane[i]),
        each(
            size,
            i ->
                inputWeights[i]
                    * synaptic[i]
                    * resistances[i]
                    * (integrates && !leaky ? timeStep : membrane[i])),
        each(size, i -> membrane[i] * rests[i]),
        thresholds,
        node.each("v_reset", shape, 0),
        integrates ? reset : ResetMode.NONE);
  }

  /** Returns an integrator with a threshold after it, which resets nothing. */
  Dynamics firingAbove(double[] levels) {
    return new Dynamics(currentKeeps, voltageKeeps, gains, drifts, levels, resets, ResetMode.NONE);
  }

  /**
   * The chip adds a bias to the voltage, so a constant input is taken at the level that its current
   * settles to.
   */
  double[] biases(double[] constant) {
    return each(gains.length, i -> drifts[i] + gains[i] * constant[i] / (1 - currentKeeps[i]));
  }

  private static double[] shares(NirNode node, String field, int[] shape, double timeStep) {
    double[] taus = node.each(field, shape);
    double least = Arrays.stream(taus).min().orElseThrow();
    if (least <= 0) {
      throw node.error(
          "has a "
              + field
              + " of "
              + Numbers.rounded(least, 4)
              + ", and a time constant must be positive.",
          "Check the training run, and export again.");
    }
    if (least < timeStep * (1 - SLACK)) {
      throw node.error(
          "has a "
              + field
              + " of "
              + Numbers.rounded(least, 4)
              + ", below the time step of "
              + Numbers.plain(timeStep)
              + ".",
          "Try --dt "
              + Numbers.plain(stepFor(least))
              + ", or whatever step it was trained with. Some exporters scale tau by dt by"
              + " mistake.");
    }
    return each(taus.length, i -> Math.min(1, timeStep / taus[i]));
  }

  /** Returns the largest power of ten that a time constant allows. */
  static double stepFor(double tau) {
    return BigDecimal.ONE
        .scaleByPowerOfTen((int) Math.floor(StrictMath.log10(tau * (1 + SLACK))))
        .doubleValue();
  }

  static double[] each(int size, IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).toArray();
  }

  private static double[] filled(int size, double value) {
    return each(size, unused -> value);
  }
}
