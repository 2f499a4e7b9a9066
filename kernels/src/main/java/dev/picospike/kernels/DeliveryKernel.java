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

  /** Adds weights times an even factor, for a graded spike. The arrays need the same slack. */
  public void addScaledRow(int[] inbox, int at, int[] weights, int from, int length, int factor) {
    for (int i = 0; i < length; i++) {
      inbox[at + i] = (inbox[at + i] + weights[from + i] * factor) | 1;
    }
  }
}
