package dev.picospike.kernels;

import static dev.picospike.kernels.KernelPairs.agree;
import static dev.picospike.kernels.KernelPairs.both;
import static dev.picospike.kernels.KernelPairs.random;
import static dev.picospike.kernels.KernelPairs.repeated;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GradientKernelTest {
  @Test
  void dotIsExactPastThirtyTwoBits() {
    for (Kernels kernels : both()) {
      assertThat(kernels.gradient().dot(repeated(32767, -32767), 0, repeated(32767, -32767), 0, 32))
          .isEqualTo(32L * 32767 * 32767);
    }
  }

  @Test
  void tracksAndAppliesWithinTheLimit() {
    for (Kernels kernels : both()) {
      // Every quotient is whole, so the random words change nothing.
      int[] eligibility = repeated(100, -100, 1000, 0);
      assertThat(
              kernels
                  .gradient()
                  .track(eligibility, 0, repeated(4, 8, 400, -4), 0, 32, 2048, 6, 2, 1000, 9))
          .isEqualTo(8);
      assertThat(eligibility).isEqualTo(repeated(56, -38, 1000, -6));
      int[] weights = repeated(1, 2, 3, -495);
      assertThat(kernels.gradient().apply(weights, eligibility, 0, 32, 3, 1, 500, 9)).isEqualTo(16);
      assertThat(weights).isEqualTo(repeated(85, -55, 500, -500));
    }
  }

  @Test
  void vectorAgreesWithScalar() {
    agree(
        (kernels, length) -> {
          GradientKernel gradient = kernels.gradient();
          int[] weights = random(1, length, 32767);
          int[] traces = random(2, length, 32767);
          int[] eligibility = random(3, length, 1 << 18);
          return new Object[] {
            gradient.dot(weights, 3, traces, 5, length),
            gradient.track(eligibility, 3, traces, 5, length, 3000, -20000, 11, 1 << 18, 7),
            gradient.apply(weights, eligibility, 3, length, 1500, 14, 32767, 8),
            eligibility,
            weights
          };
        });
  }
}
