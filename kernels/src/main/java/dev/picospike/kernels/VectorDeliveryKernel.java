package dev.picospike.kernels;

import static dev.picospike.kernels.Lanes.COUNT;
import static dev.picospike.kernels.Lanes.SPECIES;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MUL;
import static jdk.incubator.vector.VectorOperators.OR;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;

final class VectorDeliveryKernel extends DeliveryKernel {
  /** A window on this gives 1 in the lanes that a row covers. Masked loads are slow on JDK 17. */
  private static final int[] COVERED = new int[2 * COUNT];

  static {
    Arrays.fill(COVERED, 0, COUNT, 1);
  }

  @Override
  public void addRow(int[] inbox, int at, int[] weights, int from, int length, int shift) {
    int whole = length & -COUNT;
    for (int i = 0; i < whole; i += COUNT) {
      fromArray(SPECIES, weights, from + i)
          .lanewise(LSHL, shift)
          .lanewise(ADD, fromArray(SPECIES, inbox, at + i))
          .lanewise(OR, 1)
          .intoArray(inbox, at + i);
    }
    if (whole < length) {
      IntVector covered = fromArray(SPECIES, COVERED, whole + COUNT - length);
      fromArray(SPECIES, weights, from + whole)
          .lanewise(LSHL, shift)
          .lanewise(MUL, covered)
          .lanewise(ADD, fromArray(SPECIES, inbox, at + whole))
          .lanewise(OR, covered)
          .intoArray(inbox, at + whole);
    }
  }

  @Override
  public void addRows(
      int[] inbox,
      int at,
      int inboxStride,
      int[] weights,
      int from,
      int weightStride,
      int length,
      int rows) {
    for (int row = 0; row < rows; row++) {
      int to = at + row * inboxStride;
      int next = from + row * weightStride;
      int whole = length & -COUNT;
      for (int i = 0; i < whole; i += COUNT) {
        fromArray(SPECIES, weights, next + i)
            .lanewise(ADD, fromArray(SPECIES, inbox, to + i))
            .lanewise(OR, 1)
            .intoArray(inbox, to + i);
      }
      if (whole < length) {
        IntVector covered = fromArray(SPECIES, COVERED, whole + COUNT - length);
        fromArray(SPECIES, weights, next + whole)
            .lanewise(MUL, covered)
            .lanewise(ADD, fromArray(SPECIES, inbox, to + whole))
            .lanewise(OR, covered)
            .intoArray(inbox, to + whole);
      }
    }
  }

  @Override
  public void addScaledRow(int[] inbox, int at, int[] weights, int from, int length, int factor) {
    int whole = length & -COUNT;
    for (int i = 0; i < whole; i += COUNT) {
      fromArray(SPECIES, weights, from + i)
          .lanewise(MUL, factor)
          .lanewise(ADD, fromArray(SPECIES, inbox, at + i))
          .lanewise(OR, 1)
          .intoArray(inbox, at + i);
    }
    if (whole < length) {
      IntVector covered = fromArray(SPECIES, COVERED, whole + COUNT - length);
      fromArray(SPECIES, weights, from + whole)
          .lanewise(MUL, covered.lanewise(MUL, factor))
          .lanewise(ADD, fromArray(SPECIES, inbox, at + whole))
          .lanewise(OR, covered)
          .intoArray(inbox, at + whole);
    }
  }
}
