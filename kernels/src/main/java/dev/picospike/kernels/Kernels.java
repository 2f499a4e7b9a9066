package dev.picospike.kernels;

/**
 * One implementation of every hot loop. Kernels keep scratch space, so each population has its own.
 */
public record Kernels(
    boolean isVector,
    DeliveryKernel delivery,
    LifKernel lif,
    GradientKernel gradient,
    RuleKernel rule) {
  /** The most lanes that a kernel uses. Padded arrays carry this much slack on any host. */
  public static final int MAX_LANES = 16;

  public static Kernels scalar() {
    return new Kernels(
        false, new DeliveryKernel(), new LifKernel(), new GradientKernel(), new RuleKernel());
  }

  /** Returns the vector kernels; check {@link #vectorAvailable} first. */
  public static Kernels vector() {
    return Lanes.kernels();
  }

  /** Returns the vector kernels with a scalar start, which suits runs of any length. */
  public static Kernels handingOver() {
    Kernels vector = vector();
    return new Kernels(
        true, new Handover.Delivery(), new Handover.Lif(), vector.gradient, vector.rule);
  }

  /** Returns whether the JVM has the Vector API, and the processor has lanes for it. */
  public static boolean vectorAvailable() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() && Lanes.COUNT >= 4;
  }

  /** Rounds a length up to whole vectors. */
  public static int padded(int length) {
    return (length + MAX_LANES - 1) & -MAX_LANES;
  }

  /** Returns the same kernels with scratch space of their own. */
  public Kernels copy() {
    if (lif instanceof Handover.Lif) {
      return handingOver();
    }
    return isVector ? vector() : scalar();
  }

  public String name() {
    return isVector ? "vector" : "scalar";
  }
}
