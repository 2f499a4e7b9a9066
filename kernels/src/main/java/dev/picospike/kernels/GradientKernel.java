package dev.picospike.kernels;

import dev.picospike.fixedpoint.Decay;
import dev.picospike.fixedpoint.RandomWords;

/**
 * The loops of a probabilistic neuron over its synapses. Weights and traces have at most 16 bits
 * and eligibilities at most 20, so that every product fits a 32-bit lane. All rounding is
 * stochastic, with the word at a synapse's own index.
 */
public class GradientKernel {
  GradientKernel() {}

  /** Returns the exact sum of weight times trace. */
  public long dot(int[] weights, int at, int[] traces, int from, int length) {
    long sum = 0;
    for (int i = 0; i < length; i++) {
      sum += weights[at + i] * (long) traces[from + i];
    }
    return sum;
  }

  /**
   * Sets e to e * keep / 4096 + trace * error / 2^shift, within -limit..limit.
   *
   * @param error at most 2^15 in size
   * @param shift 1..30
   * @return how many values saturated
   */
  public int track(
      int[] eligibility,
      int at,
      int[] traces,
      int from,
      int length,
      int keep,
      int error,
      int shift,
      int limit,
      long key) {
    int saturations = 0;
    for (int i = 0; i < length; i++) {
      int word = RandomWords.word(key, at + i);
      int value =
          ((eligibility[at + i] * keep + (word & (Decay.ONE - 1))) >> Decay.BITS)
              + ((traces[from + i] * error + (word >>> (32 - shift))) >> shift);
      if (Math.abs(value) > limit) {
        value = value < 0 ? -limit : limit;
        saturations++;
      }
      eligibility[at + i] = value;
    }
    return saturations;
  }

  /**
   * Adds e * gain / 2^shift to each weight, within -limit..limit.
   *
   * @param gain at most 2^11 in size
   * @param shift 1..30
   * @return how many weights saturated
   */
  public int apply(
      int[] weights,
      int[] eligibility,
      int at,
      int length,
      int gain,
      int shift,
      int limit,
      long key) {
    int saturations = 0;
    for (int i = at; i < at + length; i++) {
      int value =
          weights[i]
              + ((eligibility[i] * gain + (RandomWords.word(key, i) >>> (32 - shift))) >> shift);
      if (Math.abs(value) > limit) {
        value = value < 0 ? -limit : limit;
        saturations++;
      }
      weights[i] = value;
    }
    return saturations;
  }
}
