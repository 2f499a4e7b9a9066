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
    int overflows = 0;
    for (int first = from; first < to; first += Long.SIZE) {
      overflows += integrateWord(lanes, bias, inbox, at, first, Math.min(to, first + Long.SIZE));
    }
    return overflows;
  }

  /** Takes the neurons that share a word of bits. A short loop is compiled early in a run. */
  private static int integrateWord(
      LifLanes lanes, LaneValues bias, int[] inbox, int at, int from, int to) {
    int overflows = addInput(lanes, inbox, at, from, to);
    int[] currents = lanes.current().values();
    int[] voltages = lanes.voltage().values();
    int[] keeps = lanes.voltage().keep().block(from);
    int[] addends = lanes.voltage().addend().block(from);
    int[] biases = bias.block(from);
    int[] lower = lanes.bounds().lower().block(from);
    int[] upper = lanes.bounds().upper().block(from);
    int negativeAddend = lanes.voltage().negativeAddend();
    int block = from & -LaneValues.BLOCK;
    long updated = 0;
    long crossed = 0;
    // The last neuron comes first, so that each bit can be shifted in from below.
    for (int lane = to - 1 - block; lane >= from - block; lane--) {
      int before = voltages[block + lane];
      int either = before | inbox[at + block + lane];
      inbox[at + block + lane] = 0;
      int voltage =
          Decay.apply(before, keeps[lane], addends[lane] + (before >> 31 & negativeAddend))
              + currents[block + lane]
              + biases[lane];
      voltages[block + lane] = voltage;
      // Comparisons are sign bits, because a branch on them could not be predicted.
      updated = updated << 1 | (either | -either) >>> 31;
      crossed = crossed << 1 | ((long) upper[lane] - voltage | (long) voltage - lower[lane]) >>> 63;
    }
    lanes.updated()[from >>> 6] |= updated;
    lanes.bounds().crossed()[from >>> 6] |= crossed;
    return overflows;
  }

  /** Decays the currents, adds the input to them, and returns how many overflowed. */
  private static int addInput(LifLanes lanes, int[] inbox, int at, int from, int to) {
    LifLanes.Leaky leaky = lanes.current();
    int[] currents = leaky.values();
    boolean keeps = !leaky.keep().isAllZero();
    int shift = lanes.inputShift();
    int overflows = 0;
    for (int i = from; i < to; i++) {
      long sum = (keeps ? decay(leaky, i) : 0) + ((long) (inbox[at + i] >> 1) << shift);
      currents[i] = (int) sum;
      if (!lanes.currentFormat().holds(sum)) {
        currents[i] = lanes.currentFormat().fit(sum);
        overflows++;
      }
    }
    return overflows;
  }

  private static int decay(LifLanes.Leaky state, int neuron) {
    int value = state.values()[neuron];
    int addend = state.addend().get(neuron) + ((value >> 31) & state.negativeAddend());
    return Decay.apply(value, state.keep().get(neuron), addend);
  }
}
