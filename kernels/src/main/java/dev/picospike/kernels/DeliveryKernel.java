package dev.picospike.kernels;

/**
 * Adds rows of weights to an inbox. An inbox word holds twice the sum, and its lowest bit says that
 * something arrived, since a neuron pays for an update even when its inputs cancel.
 */
public class DeliveryKernel {
  DeliveryKernel() {}

  /**
   * Adds weights shifted left by shift, which is at least 1. Both arrays need {@link
   * Kernels#MAX_LANES} words of slack.
   */
  public void addRow(int[] inbox, int at, int[] weights, int from, int length, int shift) {
    for (int i = 0; i < length; i++) {
      inbox[at + i] = (inbox[at + i] + (weights[from + i] << shift)) | 1;
    }
  }

  /**
   * Adds several rows of one length, as a spike into a convolution does. The weights are shifted
   * already. Each row lies a stride further on than the last, in the inbox and in the weights.
   */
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
      addRow(inbox, at + row * inboxStride, weights, from + row * weightStride, length, 0);
    }
  }

  /** Adds weights times an even factor, for a graded spike. The arrays need the same slack. */
  public void addScaledRow(int[] inbox, int at, int[] weights, int from, int length, int factor) {
    for (int i = 0; i < length; i++) {
      inbox[at + i] = (inbox[at + i] + weights[from + i] * factor) | 1;
    }
  }
}
