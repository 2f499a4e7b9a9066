package dev.picospike.kernels;

import static dev.picospike.kernels.KernelPairs.agree;
import static dev.picospike.kernels.KernelPairs.both;
import static dev.picospike.kernels.KernelPairs.random;
import static dev.picospike.kernels.KernelPairs.repeated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.fixedpoint.Overflow;
import dev.picospike.fixedpoint.WordFormat;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class LifKernelTest {
  private static LifLanes lanes(
      int size, int[] current, int[] voltage, IntUnaryOperator keep, int limit) {
    return lanes(size, current, voltage, keep, neuron -> limit);
  }

  private static LifLanes lanes(
      int size, int[] current, int[] voltage, IntUnaryOperator keep, IntUnaryOperator limit) {
    LaneValues none = LaneValues.of(size, neuron -> 0);
    return new LifLanes(
        size,
        new LifLanes.Leaky(current, LaneValues.of(size, keep), none, 4095),
        new LifLanes.Leaky(voltage, LaneValues.of(size, neuron -> 3072), none, 4095),
        new LifLanes.Bounds(
            LaneValues.of(size, neuron -> -limit.applyAsInt(neuron)),
            LaneValues.of(size, limit),
            new long[(size + 63) / 64]),
        6,
        new WordFormat(24, Overflow.WRAP),
        new long[(size + 63) / 64]);
  }

  @Test
  void decaysTowardZeroAndIntegrates() {
    for (Kernels kernels : both()) {
      LifLanes lanes =
          lanes(32, repeated(101, -101, 0, 0), repeated(10, -10, 0, 0), neuron -> 2048, 100);
      int[] inbox = repeated(2 * 1 + 1, 0, 0, 2 * -2 + 1);
      assertThat(kernels.lif().integrate(lanes, LaneValues.of(32, neuron -> 1), inbox, 0, 0, 32))
          .isZero();
      assertThat(lanes.current().values()).isEqualTo(repeated(50 + 64, -50, 0, -128));
      assertThat(lanes.voltage().values()).isEqualTo(repeated(7 + 114 + 1, -7 - 50 + 1, 1, -127));
      assertThat(lanes.bounds().crossed()).containsExactly(0x99999999L);
      assertThat(lanes.updated()).containsExactly(0xBBBBBBBBL);
      assertThat(inbox).containsOnly(0);
    }
  }

  @Test
  void oneNeuronThatDiffersKeepsItsOwnBounds() {
    for (Kernels kernels : both()) {
      LifLanes lanes =
          lanes(32, repeated(0), repeated(0), neuron -> 0, neuron -> neuron == 31 ? 10 : 100);
      kernels.lif().integrate(lanes, LaneValues.of(32, neuron -> 0), repeated(3), 0, 0, 32);
      assertThat(lanes.bounds().crossed()).containsExactly(1L << 31);
    }
  }

  @Test
  void wrapsACurrentAndCountsIt() {
    for (Kernels kernels : both()) {
      LifLanes lanes = lanes(32, repeated(1 << 23, 0), repeated(0), neuron -> 4096, 100);
      assertThat(
              kernels.lif().integrate(lanes, LaneValues.of(32, neuron -> 0), repeated(3), 0, 0, 32))
          .isEqualTo(16);
      assertThat(lanes.current().values()).isEqualTo(repeated(64 - (1 << 23), 64));
    }
  }

  @Test
  void findsEveryOverflowAtTheEdgeOfTheWord() {
    int half = 1 << 22;
    for (Kernels kernels :
        List.of(Kernels.scalar(), KernelPairs.vector(), Kernels.handingOver().copy())) {
      for (int current : new int[] {half - 1, half, half + 65, 1 - half, -half, -half - 1}) {
        for (int input : new int[] {half / 64 - 1, half / 64, -half / 64, -half / 64 - 1}) {
          LifLanes lanes = lanes(32, repeated(current), repeated(0), neuron -> 4096, 100);
          int sum = current + 64 * input;
          assertThat(
                  kernels
                      .lif()
                      .integrate(
                          lanes, LaneValues.of(32, neuron -> 0), repeated(2 * input + 1), 0, 0, 32))
              .isEqualTo(sum > 2 * half || sum <= -2 * half ? 32 : 0);
          assertThat(lanes.current().values()).containsOnly(((sum - 1) << 8 >> 8) + 1);
        }
      }
    }
  }

  @Test
  void vectorAgreesWithScalar() {
    for (IntUnaryOperator keep :
        List.<IntUnaryOperator>of(
            neuron -> 0, neuron -> 4096, neuron -> 1000, neuron -> neuron * 37 % 4097)) {
      for (int largestInput : new int[] {1000, 1 << 19}) {
        agree(
            (kernels, size) -> {
              LifLanes lanes =
                  lanes(size, random(1, size, 1 << 20), random(2, size, 3), keep, 1 << 18);
              int overflows =
                  kernels
                      .lif()
                      .integrate(
                          lanes,
                          LaneValues.of(size, neuron -> neuron),
                          random(3, size, largestInput),
                          0,
                          0,
                          size);
              return new Object[] {
                overflows,
                Arrays.copyOf(lanes.current().values(), size),
                Arrays.copyOf(lanes.voltage().values(), size),
                BitSet.valueOf(lanes.bounds().crossed()).get(0, size),
                BitSet.valueOf(lanes.updated()).get(0, size)
              };
            });
      }
    }
  }
}
