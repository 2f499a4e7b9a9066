package dev.picospike.core.machine;

import dev.picospike.core.Origin;
import dev.picospike.kernels.Kernels;
import dev.picospike.kernels.WarmUp;

/** Which kernels to use. They give the same bits. */
public enum KernelChoice {
  /** The vector kernels where the JVM offers them, once a run is long enough to compile them. */
  AUTO,
  VECTOR,
  SCALAR;

  /** Prepares the vector kernels in the background, while files are still being read. */
  public void warmUp() {
    if (this == VECTOR) {
      WarmUp.start();
    } else if (this == AUTO) {
      WarmUp.loadClasses();
    }
  }

  /** Starts compiling at once for a run that is known to be long enough. */
  public void expect(long neurons, long steps) {
    if (this == AUTO && steps > WarmUp.BREAK_EVEN_UPDATES / Math.max(1, neurons)) {
      WarmUp.start();
    }
  }

  public Kernels create() {
    if (this == VECTOR && !Kernels.vectorAvailable()) {
      throw Origin.NONE.error(
          "this JVM does not offer the Vector API.",
          "Start it with --add-modules jdk.incubator.vector, or choose the scalar kernel.");
    }
    if (this == SCALAR || !Kernels.vectorAvailable()) {
      return Kernels.scalar();
    }
    return this == AUTO ? Kernels.handingOver() : Kernels.vector();
  }
}
