package dev.picospike.core.mapping;

import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.Row;

/**
 * The axons that reach each target of a projection. A convolution shares one axon among all
 * channels of a pixel, as Loihi's population axons do.
 */
final class FanIn {
  /** For each target, its stretch of {@link #axons}. Dense targets all share one. */
  private final int[] starts;

  private final int[] axons;
  private final boolean dense;

  FanIn(Connectivity connectivity) {
    dense = connectivity instanceof DenseConnectivity;
    if (dense) {
      starts = new int[] {0, connectivity.sources()};
      axons = new int[0];
      return;
    }
    int axonCount = connectivity.period();
    starts = new int[connectivity.targets() + 1];
    Row row = new Row(connectivity);
    for (int axon = 0; axon < axonCount; axon++) {
      for (int i = connectivity.row(axon, row) - 1; i >= 0; i--) {
        starts[row.targets[i]]++;
      }
    }
    for (int target = 1; target < starts.length; target++) {
      starts[target] += starts[target - 1];
    }
    axons = new int[starts[starts.length - 1]];
    for (int axon = 0; axon < axonCount; axon++) {
      for (int i = connectivity.row(axon, row) - 1; i >= 0; i--) {
        axons[--starts[row.targets[i]]] = axon;
      }
    }
  }

  boolean isDense() {
    return dense;
  }

  int from(int target) {
    return starts[dense ? 0 : target];
  }

  int to(int target) {
    return starts[dense ? 1 : target + 1];
  }

  int axon(int index) {
    return dense ? index : axons[index];
  }
}
