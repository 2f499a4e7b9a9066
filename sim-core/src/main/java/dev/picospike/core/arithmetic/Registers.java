package dev.picospike.core.arithmetic;

import dev.picospike.core.StateCodec;
import dev.picospike.fixedpoint.WordFormat;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * An array of words in one {@link Arithmetic}: 32-bit integers on the chip, and doubles in its
 * twin. Hot loops take the array itself; all other code goes through {@link #get} and {@link #set}.
 */
public final class Registers {
  private final boolean fixed;
  private final int[] ints;
  private final double[] doubles;

  /** Makes so many registers that hold 0. */
  public Registers(Arithmetic arithmetic, int size) {
    fixed = arithmetic == Arithmetic.FIXED;
    ints = new int[fixed ? size : 0];
    doubles = new double[fixed ? 0 : size];
  }

  /** Makes so many rows of registers that hold 0. */
  public static Registers[] rows(Arithmetic arithmetic, int rows, int size) {
    return Stream.generate(() -> new Registers(arithmetic, size))
        .limit(rows)
        .toArray(Registers[]::new);
  }

  public int size() {
    return fixed ? ints.length : doubles.length;
  }

  public long get(int index) {
    return fixed ? ints[index] : Double.doubleToRawLongBits(doubles[index]);
  }

  /** Stores a word, which on the chip must fit 32 bits. */
  public void set(int index, long word) {
    if (fixed) {
      ints[index] = (int) word;
    } else {
      doubles[index] = Double.longBitsToDouble(word);
    }
  }

  public void add(int index, long word) {
    if (fixed) {
      ints[index] += (int) word;
    } else {
      doubles[index] += Double.longBitsToDouble(word);
    }
  }

  public boolean isZero(int index) {
    return fixed ? ints[index] == 0 : doubles[index] == 0;
  }

  /** Returns the chip's array, which is empty in the twin. */
  public int[] ints() {
    return ints;
  }

  /** Returns the twin's array, which is empty on the chip. */
  public double[] doubles() {
    return doubles;
  }

  public void clear() {
    Arrays.fill(ints, 0);
    Arrays.fill(doubles, 0);
  }

  /** Copies the words of other registers of the same size. */
  public void copyFrom(Registers other) {
    System.arraycopy(other.ints, 0, ints, 0, ints.length);
    System.arraycopy(other.doubles, 0, doubles, 0, doubles.length);
  }

  /** Makes every word fit a format, and counts those that did not. The twin has no formats. */
  public void fit(WordFormat format, Overflows overflows, Overflows.Word kind) {
    int min = format.min();
    int max = format.max();
    for (int i = 0; i < ints.length; i++) {
      if (ints[i] < min || ints[i] > max) {
        ints[i] = overflows.fit(kind, format, ints[i]);
      }
    }
  }

  public void state(StateCodec codec) {
    if (fixed) {
      codec.ints(ints);
    } else {
      codec.doubles(doubles);
    }
  }
}
