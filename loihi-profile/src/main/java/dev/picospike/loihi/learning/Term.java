package dev.picospike.loihi.learning;

import dev.picospike.kernels.RuleKernel;
import java.util.Arrays;

/**
 * gate * mantissa * 2^exponent * factors.
 *
 * @param epochMask for an epoch gate: it is open when the epoch's number has none of these bits
 */
record Term(Gate gate, int epochMask, int mantissa, int exponent, Factor[] factors) {
  private static final int MANTISSA_BITS = 4;
  private static final int PRODUCT_BITS = 15;

  /** What makes a term act, and when its traces are read. */
  enum Gate {
    SOURCE,
    TARGET,
    EPOCH
  }

  /** Returns the bits that a product loses because it is too wide. Nothing makes up for them. */
  int rightShift() {
    int bits = MANTISSA_BITS;
    for (Factor factor : factors) {
      bits += factor.variable().bits;
    }
    return Math.max(0, bits - PRODUCT_BITS);
  }

  int leftShift() {
    return exponent + RuleKernel.FRACTION_BITS;
  }

  double largestProduct() {
    return Arrays.stream(factors)
        .mapToDouble(Factor::largest)
        .reduce(Math.abs(mantissa), (left, right) -> left * right);
  }
}
