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
    for (int i = 0; i < length; i += Lanes.COUNT) {
      IntVector covered = Lanes.load(COVERED, Math.max(0, i + Lanes.COUNT - length));
      IntVector row =
          Lanes.load(weights, from + i)
              .lanewise(VectorOperators.LSHL, shift)
              .lanewise(VectorOperators.MUL, covered);
      Lanes.load(inbox, at + i)
          .lanewise(VectorOperators.ADD, row)
          .lanewise(VectorOperators.OR, covered)
          .intoArray(inbox, at + i);
    }
  }
}
