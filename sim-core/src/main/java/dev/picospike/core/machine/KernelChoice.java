package dev.picospike.core.machine;

import dev.picospike.core.Origin;
import dev.picospike.kernels.Kernels;
import dev.picospike.kernels.WarmUp;

/** Which kernels to use. They give the same bits. */
public enum KernelChoice {
  /** The vector kernels where the JVM offers them. */
  AUTO,
  VECTOR,
  SCALAR;

  /** Has the vector kernels compiled in the background, while files are still being read. */
  public void warmUp() {
    if (this != SCALAR) {
      WarmUp.start();
    }
  }

  public Kernels create() {
    if (this == VECTOR && !Kernels.vectorAvailable()) {
      throw Origin.NONE.error(
          "this JVM does not offer the Vector API.",
          "Start it with --add-modules jdk.incubator.vector, or choose the scalar kernel.");
    }
    return this != SCALAR && Kernels.vectorAvailable() ? Kernels.vector() : Kernels.scalar();
  }
}
