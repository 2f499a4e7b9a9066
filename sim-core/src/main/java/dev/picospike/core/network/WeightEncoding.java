package dev.picospike.core.network;

import java.util.function.IntUnaryOperator;

/** How a chip stores the weights of a projection. */
public interface WeightEncoding {
  /** Returns the weight that the chip keeps for a written one. */
  int encode(int weight);

  int min();

  int max();

  /** Returns the bits that a stored weight takes. */
  int bits();

  /** Returns whether those bits were chosen, and do not merely follow from the weights. */
  default boolean declaresBits() {
    return true;
  }

  /** Weights that are used as written. */
  record Exact(int min, int max, boolean declaresBits) implements WeightEncoding {
    public Exact(int min, int max) {
      this(min, max, false);
    }

    @Override
    public int encode(int weight) {
      return weight;
    }

    @Override
    public int bits() {
      return Math.max(
          1,
          32 - Integer.numberOfLeadingZeros(Math.max(max, min < 0 ? ~min : 0)) + (min < 0 ? 1 : 0));
    }

    /** Returns the narrowest range that holds zero and so many weights. */
    public static Exact covering(IntUnaryOperator weights, int count) {
      int min = 0;
      int max = 0;
      for (int i = 0; i < count; i++) {
        min = Math.min(min, weights.applyAsInt(i));
        max = Math.max(max, weights.applyAsInt(i));
      }
      return new Exact(min, max);
    }
  }
}
