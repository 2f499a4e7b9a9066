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
  private final boolean allZero;

  private LaneValues(int[][] blocks, boolean allZero) {
    this.blocks = blocks;
    this.allZero = allZero;
  }

  public static LaneValues of(int size, IntUnaryOperator valueAt) {
    int[][] blocks = zeroBlocks(size);
    int anyBits = 0;
    for (int block = 0; block < blocks.length; block++) {
      int length = Math.min(BLOCK, size - block * BLOCK);
      for (int i = 0; i < length; i++) {
        blocks[block][i] = valueAt.applyAsInt(block * BLOCK + i);
        anyBits |= blocks[block][i];
      }
      if (block > 0 && Arrays.equals(blocks[block], 0, length, blocks[block - 1], 0, length)) {
        blocks[block] = blocks[block - 1];
      }
    }
    return new LaneValues(blocks, anyBits == 0);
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

  boolean isAllZero() {
    return allZero;
  }

  public int get(int neuron) {
    return block(neuron)[neuron & (BLOCK - 1)];
  }

  public void set(int neuron, int value) {
    block(neuron)[neuron & (BLOCK - 1)] = value;
  }
}
