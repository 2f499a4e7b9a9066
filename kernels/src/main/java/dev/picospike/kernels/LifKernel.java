package dev.picospike.kernels;

import dev.picospike.fixedpoint.Decay;

/** The part of a neuron's step that every neuron takes. Firing is rare, and left to the caller. */
public class LifKernel {
  LifKernel() {}

  /**
   * Decays and integrates, empties the inbox, and sets bits in crossed and updated. Voltages are
   * left unfitted. Bits past the last neuron may be set too.
   *
   * @param from the first neuron, a multiple of {@link LaneValues#BLOCK}
   * @param to the neuron after the last: such a multiple too, or the size
   * @return how many currents overflowed
   */
  public int integrate(LifLanes lanes, LaneValues bias, int[] inbox, int at, int from, int to) {
    int[] currents = lanes.current().values();
    int[] voltages = lanes.voltage().values();
    int overflows = 0;
    for (int i = from; i < to; i++) {
      int word = inbox[at + i];
      inbox[at + i] = 0;
      int before = voltages[i];
      long sum = decay(lanes.current(), i) + ((long) (word >> 1) << lanes.inputShift());
      int current = (int) sum;
      if (!lanes.currentFormat().holds(sum)) {
        current = lanes.currentFormat().fit(sum);
        overflows++;
      }
      int voltage = decay(lanes.voltage(), i) + current + bias.get(i);
      currents[i] = current;
      voltages[i] = voltage;
      if (voltage > lanes.bounds().upper().get(i) || voltage < lanes.bounds().lower().get(i)) {
        lanes.bounds().crossed()[i >>> 6] |= 1L << i;
      }
      lanes.updated()[i >>> 6] |= ((before | word) != 0 ? 1L : 0L) << i;
    }
    return overflows;
  }

  private static int decay(LifLanes.Leaky state, int neuron) {
    int value = state.values()[neuron];
    int addend = state.addend().get(neuron) + ((value >> 31) & state.negativeAddend());
    return Decay.apply(value, state.keep().get(neuron), addend);
  }
}
