package dev.picospike.loihi;

import java.util.Arrays;

/** A level and what follows from passing it, each by neuron and in state units. */
public record Threshold(int[] levels, ResetMode[] modes, int[] resets) {
  public static Threshold uniform(int size, int level, ResetMode mode) {
    Threshold threshold = new Threshold(new int[size], new ResetMode[size], new int[size]);
    Arrays.fill(threshold.levels, level);
    Arrays.fill(threshold.modes, mode);
    return threshold;
  }

  long reset(int neuron, long voltage) {
    return modes[neuron].apply(voltage, levels[neuron], resets[neuron]);
  }
}
