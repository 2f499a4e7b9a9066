package dev.picospike.kernels;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A parameter for each neuron, stored in blocks. Equal blocks in a row are one array, so a value
 * that all neurons share stays in the first-level cache.
 */
public final class LaneValues {
  private static final int BLOCK_BITS = 9;

  /** The neurons that a vector kernel takes through all its loops before the next ones. */
  public static final int BLOCK = 1 << BLOCK_BITS;

  private final int[][] blocks;
  private final boolean alike;

  private LaneValues(int[][] blocks, boolean alike) {
    this.blocks = blocks;
    this.alike = alike;
  }

  public static LaneValues of(int size, IntUnaryOperator valueAt) {
    int[][] blocks = zeroBlocks(size);
    boolean alike = true;
    for (int block = 0; block < blocks.length; block++) {
      int length = Math.min(BLOCK, size - block * BLOCK);
      for (int i = 0; i < length; i++) {
        blocks[block][i] = valueAt.applyAsInt(block * BLOCK + i);
        alike &= blocks[block][i] == blocks[0][0];
      }
      if (block > 0 && Arrays.equals(blocks[block], 0, length, blocks[block - 1], 0, length)) {
        blocks[block] = blocks[block - 1];
      }
    }
    return new LaneValues(blocks, alike);
  }

  /** Returns zeros that {@link #set} may change. */
  public static LaneValues varying(int size) {
    return new LaneValues(zeroBlocks(size), false);
  }

  private static int[][] zeroBlocks(int size) {
    return new int[(size + BLOCK - 1) / BLOCK][Math.min(BLOCK, Kernels.padded(size))];
  }

  /** Returns the block that holds a neuron. */
  int[] block(int neuron) {
    return blocks[neuron >>> BLOCK_BITS];
  }

  /** Returns whether all neurons have one value, and always will. */
  boolean isAlike() {
    return alike;
  }

  boolean isAllZero() {
    return alike && get(0) == 0;
  }

  public int get(int neuron) {
    return block(neuron)[neuron & (BLOCK - 1)];
  }

  public void set(int neuron, int value) {
    block(neuron)[neuron & (BLOCK - 1)] = value;
  }
}
