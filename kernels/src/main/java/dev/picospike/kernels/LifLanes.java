package dev.picospike.kernels;

import dev.picospike.fixedpoint.WordFormat;

/**
 * A population of leaky integrators, laid out for {@link LifKernel}.
 *
 * @param inputShift the left shift that turns a weight into a current
 * @param updated the kernel sets a bit here for each neuron that had a voltage or an input
 */
public record LifLanes(
    int size,
    Leaky current,
    Leaky voltage,
    Bounds bounds,
    int inputShift,
    WordFormat currentFormat,
    long[] updated) {
  /**
   * A state that decays in every step.
   *
   * @param values one for each neuron, padded to whole vectors
   * @param keep the share that a step keeps, in 4096ths
   * @param addend what rounding adds before the fraction is dropped
   * @param negativeAddend what it adds as well where the value is negative
   */
  public record Leaky(int[] values, LaneValues keep, LaneValues addend, int negativeAddend) {}

  /**
   * The voltages between which a neuron neither fires, resets nor overflows.
   *
   * @param crossed the kernel sets a bit here for each neuron that left lower..upper
   */
  public record Bounds(LaneValues lower, LaneValues upper, long[] crossed) {}
}
