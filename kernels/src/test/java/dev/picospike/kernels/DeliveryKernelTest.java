package dev.picospike.kernels;

import static dev.picospike.kernels.KernelPairs.agree;
import static dev.picospike.kernels.KernelPairs.both;
import static dev.picospike.kernels.KernelPairs.random;
import static dev.picospike.kernels.KernelPairs.repeated;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DeliveryKernelTest {
  @Test
  void addsTwiceTheWeightAndMarksOnlyTheRow() {
    for (Kernels kernels : both()) {
      int[] inbox = new int[32];
      inbox[2] = 7;
      kernels.delivery().addRow(inbox, 1, repeated(9, 5, -3, 0), 1, 3, 1);
      // The second word held a sum of 3, which cancels, and still says that something arrived.
      assertThat(inbox).startsWith(0, 11, 1, 1, 0, 0, 0, 0, 0, 0);
    }
  }

  @Test
  void vectorAgreesWithScalar() {
    agree(
        (kernels, length) -> {
          int[] inbox = random(1, length, 1 << 20);
          kernels.delivery().addRow(inbox, 3, random(2, length, 255), 5, length, 1 + length % 8);
          return new Object[] {inbox};
        });
  }
}
