package dev.picospike.kernels;

import static dev.picospike.kernels.KernelPairs.agree;
import static dev.picospike.kernels.KernelPairs.both;
import static dev.picospike.kernels.KernelPairs.random;
import static dev.picospike.kernels.KernelPairs.repeated;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RuleKernelTest {
  @Test
  void addsAScaledProductToEachWeight() {
    for (Kernels kernels : both()) {
      RuleKernel rule = kernels.rule();
      int[] weights = repeated(10, -10, 99, 0);
      int[] sums = new int[32];
      int[] products = repeated(4);
      rule.begin(sums, weights, 0, 0, 32);
      rule.multiply(products, repeated(0, -3, 50, -1), 0, 0, 32, 1, -8, 7);
      assertThat(products).isEqualTo(repeated(4, -8, 28, 0));
      rule.accumulate(sums, products, 0, 32, 1, RuleKernel.FRACTION_BITS);
      // No sum has a fraction, so the random words change nothing.
      assertThat(rule.commit(sums, weights, 0, 0, 32, -100, 100, 5)).isEqualTo(8);
      assertThat(weights).isEqualTo(repeated(12, -14, 100, 0));
    }
  }

  @Test
  void vectorAgreesWithScalar() {
    agree(
        (kernels, length) -> {
          RuleKernel rule = kernels.rule();
          int[] weights = random(1, length, 255);
          int[] sums = new int[length + 1];
          int[] products = random(2, length, 1000);
          rule.begin(sums, weights, 3, 1, length + 1);
          rule.multiply(products, random(3, length, 127), 3, 1, length + 1, -5, -64, 63);
          rule.accumulate(sums, products, 1, length + 1, length % 40, length % 3);
          int[] accumulated = sums.clone();
          return new Object[] {
            rule.commit(sums, weights, 3, 1, length + 1, -200, 200, 77), accumulated, weights
          };
        });
  }
}
