package dev.picospike.core.chip;

import java.util.ArrayList;
import java.util.List;

/**
 * What the parts of a chip do for one operation. Build one from {@link #NONE}, and have {@link
 * Datasheet#priceOf} price it:
 *
 * <pre>Actions.NONE.reads(Memory.NEURONS, 48).multiplies(2, 24, 12).adds(3, 24)</pre>
 */
public record Actions(List<Action> list) {
  public static final Actions NONE = new Actions(List.of());

  /** The memories of a core. */
  public enum Memory {
    /** Weights, indices, delays and learning state. */
    SYNAPSES,
    /** The state and the parameters of each neuron. */
    NEURONS,
    /** The input that each neuron is due in this step and the next few. */
    ACCUMULATORS,
    AXONS_IN,
    AXONS_OUT,
    SIGMOID_TABLE
  }

  /** One kind of action, which a core's circuits or the network's can estimate. */
  public sealed interface Action {}

  /** A read or a write of some bits. Less than a word pays its share of one. */
  record Access(Memory memory, boolean writes, double bits) implements Action {}

  record Add(double count, int bits) implements Action {}

  record Multiply(double count, int leftBits, int rightBits) implements Action {}

  record Latch(int bits) implements Action {}

  /** Flits that pass a router's buffer and its crossbar. */
  record Route(int flits) implements Action {}

  /** Bits that travel the length of so many links. */
  record Travel(int bits, double links) implements Action {}

  record LeaveChip(int bits) implements Action {}

  public Actions reads(Memory memory, double bits) {
    return and(new Access(memory, false, bits));
  }

  public Actions writes(Memory memory, double bits) {
    return and(new Access(memory, true, bits));
  }

  /** Adds a read of some bits, and their write. */
  public Actions updates(Memory memory, double bits) {
    return reads(memory, bits).writes(memory, bits);
  }

  /** Comparisons, shifts and bitwise operations count as adds. */
  public Actions adds(double count, int bits) {
    return and(new Add(count, bits));
  }

  public Actions multiplies(double count, int leftBits, int rightBits) {
    return and(new Multiply(count, leftBits, rightBits));
  }

  public Actions plus(Actions other) {
    List<Action> both = new ArrayList<>(list);
    both.addAll(other.list);
    return new Actions(List.copyOf(both));
  }

  Actions and(Action action) {
    return plus(new Actions(List.of(action)));
  }
}
