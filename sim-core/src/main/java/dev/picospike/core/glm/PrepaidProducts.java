package dev.picospike.core.glm;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.network.Projection;
import java.util.Arrays;

/**
 * The spikes of a projection that are on their way. Each has paid for a synaptic event, which
 * covers one product of weight and trace in the step in which it arrives.
 */
final class PrepaidProducts {
  private final String name;
  private final int rows;
  private final int rowWords;

  /** A bit for each axon, in a row for each step of arrival, modulo the rows. */
  private final long[] arrivals;

  PrepaidProducts(Projection projection) {
    name = "prepaid products of " + projection.name();
    rows = projection.connectivity().maxDelay() + 1;
    rowWords = (projection.connectivity().sources() + Long.SIZE - 1) / Long.SIZE;
    arrivals = new long[rows * rowWords];
  }

  /** Notes the spikes that leave in a step. */
  void add(long step, PopulationActivity fired) {
    int row = (int) ((step + rows - 1) % rows) * rowWords;
    for (int i = 0; i < fired.spikeCount(); i++) {
      int axon = fired.spikes()[i];
      arrivals[row + axon / Long.SIZE] |= 1L << axon;
    }
  }

  /** Takes a product from each axon whose spike arrives in a step. Returns how many it took. */
  int settle(long step, int[] productsByAxon) {
    int row = (int) (step % rows) * rowWords;
    int taken = 0;
    for (int word = 0; word < rowWords; word++) {
      for (long bits = arrivals[row + word]; bits != 0; bits &= bits - 1) {
        int axon = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        if (productsByAxon[axon] > 0) {
          productsByAxon[axon]--;
          taken++;
        }
      }
      arrivals[row + word] = 0;
    }
    return taken;
  }

  void clear() {
    Arrays.fill(arrivals, 0);
  }

  /** Without a delay, no spike is on its way between two steps. */
  void state(StateCodec codec) {
    if (rows > 1) {
      codec.named(name, arrivals);
    }
  }
}
