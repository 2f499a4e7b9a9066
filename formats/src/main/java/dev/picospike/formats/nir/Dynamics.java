package dev.picospike.formats.nir;

import dev.picospike.core.InputException;
import dev.picospike.core.Numbers;
import dev.picospike.formats.hdf5.Tensor;
import dev.picospike.loihi.ResetMode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A layer's equations after a forward Euler step, in the graph's units and by neuron.
 *
 * @param gains what one unit of input adds to the current
 * @param drifts what is added to the voltage in each step
 * @param thresholds infinite where it never fires
 * @param starts the voltages before the first step
 */
record Dynamics(
    double[] currentKeeps,
    double[] voltageKeeps,
    double[] gains,
    double[] drifts,
    double[] thresholds,
    double[] resets,
    double[] starts,
    ResetMode reset) {
  static final Set<String> SPIKING = Set.of("IF", "LIF", "CubaLIF", "Threshold");
  static final Set<String> ANALOGUE = Set.of("I", "LI", "CubaLI");
  static final List<String> TIME_CONSTANTS = List.of("tau", "tau_syn", "tau_mem");

  /** Files hold single precision, so a time constant of one step may fall just short of it. */
  private static final double SLACK = 1e-6;

  static boolean isNeuron(NirNode node) {
    return SPIKING.contains(node.type()) || ANALOGUE.contains(node.type());
  }

  /** Takes a neuron node; any other node stands for a layer with no memory. */
  static Dynamics of(
      NirNode node, int[] shape, double timeStep, ResetMode reset, Consumer<String> notes) {
    boolean cuba = node.type().startsWith("Cuba");
    boolean leaky = node.type().contains("LI");
    boolean integrates = leaky || node.type().startsWith("I");
    int size = (int) Tensor.sizeOf(shape);
    double[] synaptic = cuba ? shares(node, "tau_syn", shape, timeStep) : filled(size, 1);
    double[] membrane =
        leaky
            ? shares(node, cuba ? "tau_mem" : "tau", shape, timeStep)
            : filled(size, integrates ? 0 : 1);
    double[] intoCurrent = gains(node, "w_in", node.each("w_in", shape, 1), synaptic, notes);
    double[] intoVoltage =
        integrates
            ? gains(
                node, "r", node.each("r", shape), leaky ? membrane : filled(size, timeStep), notes)
            : filled(size, 1);
    double[] rests = node.each("v_leak", shape, 0);
    double[] thresholds =
        SPIKING.contains(node.type())
            ? node.each(integrates ? "v_threshold" : "threshold", shape)
            : filled(size, Double.POSITIVE_INFINITY);
    return new Dynamics(
        each(size, i -> 1 - synaptic[i]),
        each(size, i -> 1 - membrane[i]),
        each(size, i -> intoCurrent[i] * intoVoltage[i]),
        each(size, i -> membrane[i] * rests[i]),
        thresholds,
        node.each("v_reset", shape, 0),
        new double[size],
        integrates ? reset : ResetMode.NONE);
  }

  /** For no decay snnTorch writes an infinite tau and factor, and means their ratio to stay. */
  private static double[] gains(
      NirNode node, String field, double[] factors, double[] shares, Consumer<String> notes) {
    if (IntStream.range(0, factors.length)
        .anyMatch(i -> Double.isInfinite(factors[i]) && shares[i] > 0)) {
      throw node.error(
          "has an infinite " + field + " without an infinite time constant.",
          "Check the training run, and export again.");
    }
    if (Arrays.stream(factors).anyMatch(Double::isInfinite)) {
      notes.accept(
          "node '"
              + node.name()
              + "' has an infinite time constant and "
              + field
              + ", as snnTorch writes for a decay factor of 1. There it is taken to add up its"
              + " input, with no leak.");
    }
    return each(factors.length, i -> Double.isInfinite(factors[i]) ? 1 : factors[i] * shares[i]);
  }

  /** Returns an integrator with a threshold after it, which resets nothing. */
  Dynamics firingAbove(double[] levels) {
    return new Dynamics(
        currentKeeps, voltageKeeps, gains, drifts, levels, resets, starts, ResetMode.NONE);
  }

  Dynamics withCurrentKeeps(double[] keeps) {
    return new Dynamics(keeps, voltageKeeps, gains, drifts, thresholds, resets, starts, reset);
  }

  /** Returns the same neurons from other first voltages, with voltages counted from origins. */
  Dynamics shifted(double[] first, double[] origins) {
    int size = gains.length;
    return new Dynamics(
        currentKeeps,
        voltageKeeps,
        gains,
        each(size, i -> withoutResidue(drifts[i] - (1 - voltageKeeps[i]) * origins[i], origins[i])),
        each(size, i -> thresholds[i] - origins[i]),
        each(size, i -> reset == ResetMode.NONE ? 0 : resets[i] - origins[i]),
        each(size, i -> first[i] - origins[i]),
        reset);
  }

  /** A difference that is only rounding must be no bias, or idle neurons would pay for updates. */
  private static double withoutResidue(double difference, double size) {
    return Math.abs(difference) <= 4 * Math.ulp(size) ? 0 : difference;
  }

  boolean filters() {
    return Arrays.stream(currentKeeps).anyMatch(keep -> keep > 0);
  }

  /**
   * The chip adds a bias to the voltage, so a constant input is taken at the level that its current
   * settles to.
   */
  double[] biases(NirNode node, double[] constant) {
    return each(
        gains.length, i -> drifts[i] + settled(node, gains[i] * constant[i], currentKeeps[i]));
  }

  /** Returns the level that a filter reaches when the same amount is added in every step. */
  static double settled(NirNode node, double added, double keep) {
    if (added != 0 && keep == 1) {
      throw node.error(
          "adds up a bias into a current that grows without end, and a chip's bias is constant.",
          "Move the bias to the voltage, or give the filter a leak.");
    }
    return added == 0 ? 0 : added / (1 - keep);
  }

  static String unfilteredBias(NirNode node) {
    return "the bias into node '"
        + node.name()
        + "' skips the synaptic filter, as a chip's does, and so has its full effect from the first"
        + " step.";
  }

  static InputException twoFilters(NirNode node) {
    return node.error(
        "needs two synaptic filters. A chip sends only spikes, and a neuron filters them once.",
        "Keep one filter, with one time constant, between two layers that fire.");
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
