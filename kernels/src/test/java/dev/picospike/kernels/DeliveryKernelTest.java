package dev.picospike.kernels;

import static dev.picospike.kernels.KernelPairs.agree;
import static dev.picospike.kernels.KernelPairs.both;
import static dev.picospike.kernels.KernelPairs.random;
import static dev.picospike.kernels.KernelPairs.repeated;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeliveryKernelTest {
  @Test
  void addsRowsAStrideApart() {
    for (Kernels kernels : both()) {
      for (int length : new int[] {3, 16, 21}) {
        int[] weights = IntStream.range(0, 100).map(i -> 2 * i).toArray();
        int[] inbox = new int[100];
        int[] expected = new int[100];
        for (int i = 0; i < length; i++) {
          expected[1 + i] = 2 * (50 + i) + 1;
          expected[31 + i] = 2 * (25 + i) + 1;
        }
        kernels.delivery().addRows(inbox, 1, 30, weights, 50, -25, length, 2);
        assertThat(inbox).isEqualTo(expected);
      }
    }
  }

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
