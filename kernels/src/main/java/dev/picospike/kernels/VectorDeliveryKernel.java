package dev.picospike.kernels;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

final class VectorDeliveryKernel extends DeliveryKernel {
  /** A window on this gives 1 in the lanes that a row covers. Masked loads are slow on JDK 17. */
  private static final int[] COVERED = new int[2 * Lanes.COUNT];

  static {
    Arrays.fill(COVERED, 0, Lanes.COUNT, 1);
  }

  @Override
  public void addRow(int[] inbox, int at, int[] weights, int from, int length, int shift) {
    int whole = length & -Lanes.COUNT;
    for (int i = 0; i < whole; i += Lanes.COUNT) {
      Lanes.load(weights, from + i)
          .lanewise(VectorOperators.LSHL, shift)
          .lanewise(VectorOperators.ADD, Lanes.load(inbox, at + i))
          .lanewise(VectorOperators.OR, 1)
          .intoArray(inbox, at + i);
    }
    if (whole < length) {
      IntVector covered = Lanes.load(COVERED, whole + Lanes.COUNT - length);
      Lanes.load(weights, from + whole)
          .lanewise(VectorOperators.LSHL, shift)
          .lanewise(VectorOperators.MUL, covered)
          .lanewise(VectorOperators.ADD, Lanes.load(inbox, at + whole))
          .lanewise(VectorOperators.OR, covered)
          .intoArray(inbox, at + whole);
    }
  }

  @Override
  public void addScaledRow(int[] inbox, int at, int[] weights, int from, int length, int factor) {
    int whole = length & -Lanes.COUNT;
    for (int i = 0; i < whole; i += Lanes.COUNT) {
      Lanes.load(weights, from + i)
          .lanewise(VectorOperators.MUL, factor)
          .lanewise(VectorOperators.ADD, Lanes.load(inbox, at + i))
          .lanewise(VectorOperators.OR, 1)
          .intoArray(inbox, at + i);
    }
    if (whole < length) {
      IntVector covered = Lanes.load(COVERED, whole + Lanes.COUNT - length);
      Lanes.load(weights, from + whole)
          .lanewise(VectorOperators.MUL, covered.lanewise(VectorOperators.MUL, factor))
          .lanewise(VectorOperators.ADD, Lanes.load(inbox, at + whole))
          .lanewise(VectorOperators.OR, covered)
          .intoArray(inbox, at + whole);
    }
  }
}
