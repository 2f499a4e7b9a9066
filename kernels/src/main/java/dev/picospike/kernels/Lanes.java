package dev.picospike.kernels;

import dev.picospike.fixedpoint.RandomWords;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** What the vector kernels share. Loading this class needs the Vector API. */
final class Lanes {
  static final VectorSpecies<Integer> SPECIES =
      IntVector.SPECIES_PREFERRED.length() > Kernels.MAX_LANES
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;
  static final int COUNT = SPECIES.length();

  private static final int[] INDEX_PRODUCTS = new int[COUNT];

  static {
    for (int lane = 0; lane < COUNT; lane++) {
      INDEX_PRODUCTS[lane] = lane * RandomWords.INDEX_MULTIPLIER;
    }
  }

  private Lanes() {}

  static Kernels kernels() {
    return new Kernels(
        true,
        new VectorDeliveryKernel(),
        new VectorLifKernel(),
        new VectorGradientKernel(),
        new VectorRuleKernel());
  }

  static IntVector load(int[] values, int at) {
    return IntVector.fromArray(SPECIES, values, at);
  }

  /** Clamps a whole number of vectors to min..max, and returns how many values changed. */
  static int saturate(int[] values, int at, int length, int min, int max) {
    IntVector changed = IntVector.zero(SPECIES);
    for (int i = at; i < at + length; i += COUNT) {
      IntVector value = load(values, i);
      IntVector clamped =
          value.lanewise(VectorOperators.MIN, max).lanewise(VectorOperators.MAX, min);
      clamped.intoArray(values, i);
      changed = changed.add(value.sub(clamped).abs().lanewise(VectorOperators.MIN, 1));
    }
    return changed.reduceLanes(VectorOperators.ADD);
  }

  /**
   * Writes {@link RandomWords#word} of first, first + 1 and so on, for a whole number of vectors.
   */
  static void randomWords(int[] words, int length, long key, int first) {
    IntVector products = load(INDEX_PRODUCTS, 0);
    for (int i = 0; i < length; i += COUNT) {
      IntVector x = products.add((first + i) * RandomWords.INDEX_MULTIPLIER + (int) key);
      x =
          x.lanewise(VectorOperators.XOR, x.lanewise(VectorOperators.LSHR, 16))
              .mul(RandomWords.FIRST_MULTIPLIER)
              .lanewise(VectorOperators.XOR, (int) (key >>> 32));
      x =
          x.lanewise(VectorOperators.XOR, x.lanewise(VectorOperators.LSHR, 15))
              .mul(RandomWords.SECOND_MULTIPLIER);
      x.lanewise(VectorOperators.XOR, x.lanewise(VectorOperators.LSHR, 16)).intoArray(words, i);
    }
  }
}
