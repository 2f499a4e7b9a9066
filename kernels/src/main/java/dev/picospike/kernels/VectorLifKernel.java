package dev.picospike.kernels;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MUL;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.SUB;

import dev.picospike.fixedpoint.Decay;
import dev.picospike.fixedpoint.WordFormat;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Works in short passes. One long loop passes the compiler's inlining budget, and every vector past
 * that point is boxed. Comparisons are sign bits, because JDK 17 cannot turn a mask into bits fast.
 */
final class VectorLifKernel extends LifKernel {
  /** Neurons in each pass: few enough to stay in the first-level cache. */
  private static final int BLOCK = 512;

  private static final int[] LANE_BITS = new int[Lanes.COUNT];

  static {
    for (int lane = 0; lane < Lanes.COUNT; lane++) {
      LANE_BITS[lane] = 1 << lane;
    }
  }

  private final int[] decayed = new int[BLOCK];
  private final int[] sums = new int[BLOCK];

  @Override
  public int integrate(LifLanes lanes, LaneValues bias, int[] inbox, int at) {
    int overflows = 0;
    for (int from = 0; from < lanes.size(); from += BLOCK) {
      int length = Math.min(BLOCK, Kernels.padded(lanes.size()) - from);
      decay(lanes.current(), from, length);
      if (sumCurrents(lanes, inbox, at + from, length)) {
        System.arraycopy(sums, 0, lanes.current().values(), from, length);
        markUpdated(lanes, inbox, at, from, length);
        Arrays.fill(inbox, at + from, at + from + length, 0);
        decay(lanes.voltage(), from, length);
        sumVoltages(lanes, bias, from, length);
      } else {
        overflows +=
            integrateRange(lanes, bias, inbox, at, from, Math.min(lanes.size(), from + BLOCK));
      }
    }
    return overflows;
  }

  private void decay(LifLanes.Leaky leaky, int from, int length) {
    int[] state = leaky.values();
    LaneValues keeps = leaky.keep();
    LaneValues addends = leaky.addend();
    int negativeAddend = leaky.negativeAddend();
    if ((keeps.indexMask | addends.indexMask) != 0) {
      decayEach(state, from, length, keeps, addends, negativeAddend);
    } else if (keeps.values[0] == 0) {
      Arrays.fill(decayed, 0, length, 0);
    } else if (keeps.values[0] == Decay.ONE) {
      System.arraycopy(state, from, decayed, 0, length);
    } else {
      decayAlike(state, from, length, keeps.values[0], addends.values[0], negativeAddend);
    }
  }

  private void decayAlike(
      int[] state, int from, int length, int keep, int addend, int negativeAddend) {
    IntVector keeps = IntVector.broadcast(Lanes.SPECIES, keep);
    IntVector addends = IntVector.broadcast(Lanes.SPECIES, addend);
    for (int i = 0; i < length; i += Lanes.COUNT) {
      decayed(Lanes.load(state, from + i), keeps, addends, negativeAddend).intoArray(decayed, i);
    }
  }

  private void decayEach(
      int[] state, int from, int length, LaneValues keeps, LaneValues addends, int negativeAddend) {
    for (int i = 0; i < length; i += Lanes.COUNT) {
      decayed(
              Lanes.load(state, from + i),
              Lanes.load(keeps.values, (from + i) & keeps.indexMask),
              Lanes.load(addends.values, (from + i) & addends.indexMask),
              negativeAddend)
          .intoArray(decayed, i);
    }
  }

  private static IntVector decayed(
      IntVector value, IntVector keep, IntVector addend, int negativeAddend) {
    IntVector low =
        value
            .lanewise(AND, Decay.ONE - 1)
            .lanewise(MUL, keep)
            .lanewise(
                ADD, value.lanewise(ASHR, 31).lanewise(AND, negativeAddend).lanewise(ADD, addend))
            .lanewise(ASHR, Decay.BITS);
    return value.lanewise(ASHR, Decay.BITS).lanewise(MUL, keep).lanewise(ADD, low);
  }

  /** Returns false if any current may overflow, which the scalar loop then deals with. */
  private boolean sumCurrents(LifLanes lanes, int[] inbox, int at, int length) {
    int shift = lanes.inputShift();
    IntVector largestInput = IntVector.zero(Lanes.SPECIES);
    IntVector largestSum = largestInput;
    for (int i = 0; i < length; i += Lanes.COUNT) {
      IntVector input = Lanes.load(inbox, at + i).lanewise(ASHR, 1);
      IntVector sum = input.lanewise(LSHL, shift).lanewise(ADD, Lanes.load(decayed, i));
      sum.intoArray(sums, i);
      largestInput = largestInput.lanewise(OR, input.lanewise(VectorOperators.ABS));
      largestSum = largestSum.lanewise(OR, sum.lanewise(VectorOperators.ABS));
    }
    return largestInput.reduceLanes(OR) >>> (WordFormat.MAX_BITS - shift) == 0
        && largestSum.reduceLanes(OR) >>> (lanes.currentFormat().bits() - 1) == 0;
  }

  private static void markUpdated(LifLanes lanes, int[] inbox, int at, int from, int length) {
    int[] voltage = lanes.voltage().values();
    long[] updated = lanes.updated();
    IntVector laneBits = Lanes.load(LANE_BITS, 0);
    for (int i = from; i < from + length; i += Lanes.COUNT) {
      IntVector either = Lanes.load(voltage, i).lanewise(OR, Lanes.load(inbox, at + i));
      IntVector nonZero =
          either.lanewise(VectorOperators.NEG).lanewise(OR, either).lanewise(ASHR, 31);
      updated[i >>> 6] |= (long) nonZero.lanewise(AND, laneBits).reduceLanes(OR) << i;
    }
  }

  private void sumVoltages(LifLanes lanes, LaneValues bias, int from, int length) {
    int[] voltages = lanes.voltage().values();
    long[] crossed = lanes.bounds().crossed();
    LaneValues lower = lanes.bounds().lower();
    LaneValues upper = lanes.bounds().upper();
    IntVector laneBits = Lanes.load(LANE_BITS, 0);
    for (int i = 0; i < length; i += Lanes.COUNT) {
      int neuron = from + i;
      IntVector voltage =
          Lanes.load(decayed, i)
              .lanewise(ADD, Lanes.load(sums, i))
              .lanewise(ADD, Lanes.load(bias.values, neuron & bias.indexMask));
      voltage.intoArray(voltages, neuron);
      IntVector above = Lanes.load(upper.values, neuron & upper.indexMask).lanewise(SUB, voltage);
      IntVector below = voltage.lanewise(SUB, Lanes.load(lower.values, neuron & lower.indexMask));
      crossed[neuron >>> 6] |=
          (long)
                  above
                      .lanewise(OR, below)
                      .lanewise(ASHR, 31)
                      .lanewise(AND, laneBits)
                      .reduceLanes(OR)
              << neuron;
    }
  }
}
