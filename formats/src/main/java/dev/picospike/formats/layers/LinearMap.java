package dev.picospike.formats.layers;

import dev.picospike.core.network.Connectivity;

/**
 * A linear function from one layer to another. It keeps a convolution's form for as long as it can.
 */
public sealed interface LinearMap permits KernelMap, SparseMap {
  SparseMap sparse();

  /** Returns the function that applies this, and then the next. */
  default LinearMap then(LinearMap next) {
    if (this instanceof SparseMap first && first.isIdentity()) {
      return next;
    }
    LinearMap joined =
        this instanceof KernelMap first && next instanceof KernelMap second
            ? first.joined(second)
            : null;
    return joined != null ? joined : sparse().times(next.sparse());
  }

  /** Multiplies each output by its own factor. */
  LinearMap scaled(double[] factors);

  /** Returns the synapses and their weights. */
  Wired wire(int delay);

  /** Synapses with real weights, by weight index. */
  record Wired(Connectivity connectivity, double[] weights) {}
}
