package dev.picospike.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.testing.TestFiles;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Both forms of the kernels, and seeded data to compare them on. */
final class KernelPairs {
  /** Lengths around every edge of a vector and of a block. */
  static final int[] LENGTHS = {1, 3, 4, 7, 8, 9, 15, 16, 17, 63, 64, 65, 511, 512, 513, 1100};

  private KernelPairs() {}

  static Kernels vector() {
    TestFiles.require(Kernels.vectorAvailable(), "the Vector API");
    return Kernels.vector();
  }

  static List<Kernels> both() {
    return List.of(Kernels.scalar(), vector());
  }

  /** Returns values in -limit..limit, with a vector's slack after them. */
  static int[] random(long seed, int length, int limit) {
    return new SplittableRandom(seed)
        .ints(length + 2L * Kernels.MAX_LANES, -limit, limit + 1)
        .toArray();
  }

  /** Repeats a few values until they fill two vectors, so that the vector loop sees them too. */
  static int[] repeated(int... values) {
    return IntStream.range(0, 2 * Kernels.MAX_LANES).map(i -> values[i % values.length]).toArray();
  }

  /** Checks that a trial gives the same arrays on both forms, at each length. */
  static void agree(BiFunction<Kernels, Integer, Object[]> trial) {
    for (int length : LENGTHS) {
      assertThat(trial.apply(vector(), length))
          .as("length " + length)
          .isEqualTo(trial.apply(Kernels.scalar(), length));
    }
  }
}
