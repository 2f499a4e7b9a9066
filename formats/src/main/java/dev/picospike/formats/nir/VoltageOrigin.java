package dev.picospike.formats.nir;

import dev.picospike.core.Numbers;
import dev.picospike.loihi.ResetMode;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Chooses where a layer's voltages start, and which voltage the chip stores as 0. NIR says neither,
 * and Loihi cannot store a negative threshold.
 */
final class VoltageOrigin {
  /** The key of a node's metadata under which our own exports keep the first voltages. */
  static final String START_KEY = "v_initial";

  private VoltageOrigin() {}

  /** Takes the node that integrates, and returns its dynamics as the chip counts voltages. */
  static Dynamics apply(NirNode node, int[] shape, Dynamics dynamics, Consumer<String> notes) {
    double[] thresholds = dynamics.thresholds();
    double[] resets = dynamics.resets();
    int size = thresholds.length;
    boolean leaks = node.has("v_leak");
    double[] leakLevels = node.each("v_leak", shape, 0);
    double[] rests =
        Dynamics.each(
            size,
            i ->
                leaks && (leakLevels[i] <= thresholds[i] || dynamics.reset() == ResetMode.NONE)
                    ? leakLevels[i]
                    : resets[i]);
    boolean stored = node.metadata().tensors().containsKey(START_KEY);
    boolean fromRest =
        !stored
            && IntStream.range(0, size)
                .anyMatch(i -> !countsFromZero(leaks, leakLevels[i], resets[i], thresholds[i]));
    double[] starts =
        stored ? node.ofMetadata().each(START_KEY, shape) : fromRest ? rests : new double[size];
    double[] origins = Dynamics.each(size, i -> Math.min(fromRest ? rests[i] : 0, thresholds[i]));
    if (dynamics.reset() == ResetMode.SOFT
        && IntStream.range(0, size).anyMatch(i -> origins[i] != 0 && origins[i] == thresholds[i])) {
      throw node.error(
          "rests at or above its threshold, so a spike has nothing to subtract.",
          "Use --reset zero.");
    }
    if (Arrays.stream(origins).anyMatch(origin -> origin != 0)) {
      notes.accept(
          "the voltages of node '"
              + node.name()
              + "' "
              + (fromRest ? "start at rest, and " : "")
              + "are stored and recorded as the distance from "
              + (Arrays.stream(origins).allMatch(origin -> origin == origins[0])
                  ? Numbers.rounded(origins[0], 6)
                  : "each neuron's rest, or from its threshold where that is lower")
              + ".");
    }
    return dynamics.shifted(starts, origins);
  }

  /** Returns whether 0 is a voltage that the neuron works around, as in most frameworks. */
  private static boolean countsFromZero(
      boolean leaks, double rest, double reset, double threshold) {
    if (threshold < 0) {
      return false;
    }
    return leaks
        ? Math.min(rest, reset) <= 0 && (rest != reset || rest == 0)
        : reset <= threshold / 2;
  }
}
