package dev.picospike.kernels;

import static dev.picospike.kernels.Lanes.COUNT;
import static dev.picospike.kernels.Lanes.SPECIES;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ABS;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MUL;
import static jdk.incubator.vector.VectorOperators.NEG;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.SUB;

import dev.picospike.fixedpoint.Decay;
import jdk.incubator.vector.IntVector;

/**
 * Takes each block of neurons through a few loops, in place.
 *
 * <p>The loops call no method of ours: in a long loop the compiler stops inlining those, and then
 * allocates every vector that they return. Comparisons are sign bits, because JDK 17 cannot turn a
 * mask into bits fast.
 */
final class VectorLifKernel extends LifKernel {
  /** The neurons whose marks share a word: its low half says updated, and its high half crossed. */
  private static final int GROUP = Kernels.MAX_LANES;

  private static final int GROUPS_PER_WORD = Long.SIZE / GROUP;
  private static final long LOW_HALVES = 0x0000FFFF0000FFFFL;

  private static final int[] UPDATED_BITS = new int[LaneValues.BLOCK];
  private static final int[] CROSSED_BITS = new int[LaneValues.BLOCK];

  static {
    for (int i = 0; i < LaneValues.BLOCK; i++) {
      UPDATED_BITS[i] = 1 << (i % GROUP);
      CROSSED_BITS[i] = UPDATED_BITS[i] << GROUP;
    }
  }

  private final int[] marks = new int[LaneValues.BLOCK];
  private final int[] groups = new int[LaneValues.BLOCK / GROUP];

  @Override
  public int integrate(LifLanes lanes, LaneValues bias, int[] inbox, int at, int first, int to) {
    boolean alike =
        lanes.current().keep().isAllZero()
            && lanes.voltage().keep().isAlike()
            && lanes.voltage().addend().isAlike()
            && lanes.bounds().lower().isAlike()
            && lanes.bounds().upper().isAlike();
    int overflows = 0;
    for (int from = first; from < to; from += LaneValues.BLOCK) {
      int length = Math.min(LaneValues.BLOCK, Kernels.padded(to) - from);
      if (mayOverflow(lanes, inbox, at, from, length)) {
        overflows += super.integrate(lanes, bias, inbox, at, from, Math.min(to, from + length));
      } else {
        if (!lanes.current().keep().isAllZero()) {
          decay(lanes.current(), from, length);
        }
        if (alike) {
          advanceAlike(lanes, bias.block(from), inbox, at + from, from, length);
        } else {
          advance(lanes, bias.block(from), inbox, at + from, from, length);
        }
        gatherMarks(lanes.updated(), lanes.bounds().crossed(), from, length);
      }
    }
    return overflows;
  }

  /** A current cannot overflow if it and its input each lie within half the word. */
  private static boolean mayOverflow(LifLanes lanes, int[] inbox, int at, int from, int length) {
    int halfWordBits = Math.max(0, lanes.currentFormat().bits() - 2);
    // An inbox word is twice the input, so it may have one bit more.
    int inboxBits = Math.max(0, halfWordBits - lanes.inputShift() + 1);
    return sizes(inbox, at + from, length) >>> inboxBits != 0
        || (!lanes.current().keep().isAllZero()
            && sizes(lanes.current().values(), from, length) >>> halfWordBits != 0);
  }

  /** Returns a number whose highest bit is that of the largest absolute value. */
  private static int sizes(int[] values, int from, int length) {
    IntVector sizes = IntVector.zero(SPECIES);
    for (int i = 0; i < length; i += COUNT) {
      sizes = sizes.lanewise(OR, fromArray(SPECIES, values, from + i).lanewise(ABS));
    }
    return sizes.reduceLanes(OR);
  }

  /** This is {@link Decay#apply}, lane by lane. */
  private static void decay(LifLanes.Leaky leaky, int from, int length) {
    int[] values = leaky.values();
    int[] keeps = leaky.keep().block(from);
    int[] addends = leaky.addend().block(from);
    int negativeAddend = leaky.negativeAddend();
    for (int i = 0; i < length; i += COUNT) {
      IntVector value = fromArray(SPECIES, values, from + i);
      IntVector keep = fromArray(SPECIES, keeps, i);
      value
          .lanewise(AND, Decay.ONE - 1)
          .lanewise(MUL, keep)
          .lanewise(ADD, value.lanewise(ASHR, 31).lanewise(AND, negativeAddend))
          .lanewise(ADD, fromArray(SPECIES, addends, i))
          .lanewise(ASHR, Decay.BITS)
          .lanewise(ADD, value.lanewise(ASHR, Decay.BITS).lanewise(MUL, keep))
          .intoArray(values, from + i);
    }
  }

  /** Moves the input into the current, and that into the decayed voltage, and marks each neuron. */
  private void advance(LifLanes lanes, int[] biases, int[] inbox, int at, int from, int length) {
    int[] currents = lanes.current().values();
    int[] voltages = lanes.voltage().values();
    int[] keeps = lanes.voltage().keep().block(from);
    int[] addends = lanes.voltage().addend().block(from);
    int[] lower = lanes.bounds().lower().block(from);
    int[] upper = lanes.bounds().upper().block(from);
    int[] marked = marks;
    int negativeAddend = lanes.voltage().negativeAddend();
    int shift = lanes.inputShift();
    // A current that keeps nothing was not decayed, so it is masked away here.
    int kept = lanes.current().keep().isAllZero() ? 0 : -1;
    for (int i = 0; i < length; i += COUNT) {
      IntVector word = fromArray(SPECIES, inbox, at + i);
      IntVector before = fromArray(SPECIES, voltages, from + i);
      IntVector keep = fromArray(SPECIES, keeps, i);
      IntVector current =
          fromArray(SPECIES, currents, from + i)
              .lanewise(AND, kept)
              .lanewise(ADD, word.lanewise(ASHR, 1).lanewise(LSHL, shift));
      IntVector voltage =
          before
              .lanewise(AND, Decay.ONE - 1)
              .lanewise(MUL, keep)
              .lanewise(ADD, before.lanewise(ASHR, 31).lanewise(AND, negativeAddend))
              .lanewise(ADD, fromArray(SPECIES, addends, i))
              .lanewise(ASHR, Decay.BITS)
              .lanewise(ADD, before.lanewise(ASHR, Decay.BITS).lanewise(MUL, keep))
              .lanewise(ADD, current.lanewise(ADD, fromArray(SPECIES, biases, i)));
      IntVector either = before.lanewise(OR, word);
      IntVector updated =
          either
              .lanewise(NEG)
              .lanewise(OR, either)
              .lanewise(ASHR, 31)
              .lanewise(AND, fromArray(SPECIES, UPDATED_BITS, i));
      IntVector crossed =
          fromArray(SPECIES, upper, i)
              .lanewise(SUB, voltage)
              .lanewise(OR, voltage.lanewise(SUB, fromArray(SPECIES, lower, i)))
              .lanewise(ASHR, 31)
              .lanewise(AND, fromArray(SPECIES, CROSSED_BITS, i));
      IntVector.zero(SPECIES).intoArray(inbox, at + i);
      current.intoArray(currents, from + i);
      voltage.intoArray(voltages, from + i);
      updated.lanewise(OR, crossed).intoArray(marked, i);
    }
  }

  /**
   * The same, for neurons that share their leak and bounds and keep no current. It reads half as
   * much. It repeats the arithmetic, since these loops can call no method of ours.
   */
  private void advanceAlike(
      LifLanes lanes, int[] biases, int[] inbox, int at, int from, int length) {
    int[] currents = lanes.current().values();
    int[] voltages = lanes.voltage().values();
    IntVector keep = IntVector.broadcast(SPECIES, lanes.voltage().keep().get(from));
    int addend = lanes.voltage().addend().get(from);
    int lower = lanes.bounds().lower().get(from);
    IntVector upper = IntVector.broadcast(SPECIES, lanes.bounds().upper().get(from));
    int[] marked = marks;
    int negativeAddend = lanes.voltage().negativeAddend();
    int shift = lanes.inputShift();
    for (int i = 0; i < length; i += COUNT) {
      IntVector word = fromArray(SPECIES, inbox, at + i);
      IntVector before = fromArray(SPECIES, voltages, from + i);
      IntVector current = word.lanewise(ASHR, 1).lanewise(LSHL, shift);
      IntVector voltage =
          before
              .lanewise(AND, Decay.ONE - 1)
              .lanewise(MUL, keep)
              .lanewise(ADD, before.lanewise(ASHR, 31).lanewise(AND, negativeAddend))
              .lanewise(ADD, addend)
              .lanewise(ASHR, Decay.BITS)
              .lanewise(ADD, before.lanewise(ASHR, Decay.BITS).lanewise(MUL, keep))
              .lanewise(ADD, current.lanewise(ADD, fromArray(SPECIES, biases, i)));
      IntVector either = before.lanewise(OR, word);
      IntVector updated =
          either
              .lanewise(NEG)
              .lanewise(OR, either)
              .lanewise(ASHR, 31)
              .lanewise(AND, fromArray(SPECIES, UPDATED_BITS, i));
      IntVector crossed =
          upper
              .lanewise(SUB, voltage)
              .lanewise(OR, voltage.lanewise(SUB, lower))
              .lanewise(ASHR, 31)
              .lanewise(AND, fromArray(SPECIES, CROSSED_BITS, i));
      IntVector.zero(SPECIES).intoArray(inbox, at + i);
      current.intoArray(currents, from + i);
      voltage.intoArray(voltages, from + i);
      updated.lanewise(OR, crossed).intoArray(marked, i);
    }
  }

  /** Joins the marks of each group, and then the four groups of each word. */
  private void gatherMarks(long[] updated, long[] crossed, int from, int length) {
    int[] marked = marks;
    int[] joined = groups;
    int count = length / GROUP;
    for (int group = 0; group < count; group++) {
      int i = group * GROUP;
      IntVector both = fromArray(SPECIES, marked, i);
      if (COUNT < GROUP) {
        both = both.lanewise(OR, fromArray(SPECIES, marked, i + COUNT));
      }
      if (2 * COUNT < GROUP) {
        both =
            both.lanewise(OR, fromArray(SPECIES, marked, i + 2 * COUNT))
                .lanewise(OR, fromArray(SPECIES, marked, i + 3 * COUNT));
      }
      joined[group] = both.reduceLanes(OR);
    }
    for (int group = count; group % GROUPS_PER_WORD != 0; group++) {
      joined[group] = 0;
    }
    for (int group = 0; group < count; group += GROUPS_PER_WORD) {
      long even = Integer.toUnsignedLong(joined[group]) | (long) joined[group + 2] << Integer.SIZE;
      long odd =
          Integer.toUnsignedLong(joined[group + 1]) | (long) joined[group + 3] << Integer.SIZE;
      int word = (from + group * GROUP) >>> 6;
      updated[word] |= (even & LOW_HALVES) | (odd & LOW_HALVES) << GROUP;
      crossed[word] |= (even >>> GROUP & LOW_HALVES) | (odd & ~LOW_HALVES);
    }
  }
}
