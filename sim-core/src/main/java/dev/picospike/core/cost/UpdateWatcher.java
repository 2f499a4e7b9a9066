package dev.picospike.core.cost;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.network.NetworkSpec;

/**
 * Reports the neurons that start or stop being updated. Most do neither in a step, so this is
 * cheap.
 */
public final class UpdateWatcher {
  private final int[] offsets;
  private final long[][] previous;
  private final Listener listener;

  /** Hears of one neuron, by running number, with a change of +1 or -1. */
  public interface Listener {
    void changed(int neuron, int change);
  }

  public UpdateWatcher(NetworkSpec network, Listener listener) {
    this.listener = listener;
    offsets = network.offsets();
    previous =
        network.populations().stream()
            .map(
                population ->
                    new long[population.model().onChip() ? (population.size() + 63) / 64 : 0])
            .toArray(long[][]::new);
  }

  public void watch(Activity activity, int population) {
    watch(activity.population(population), previous[population], offsets[population]);
  }

  private void watch(PopulationActivity activity, long[] before, int offset) {
    long[] now = activity.updated();
    for (int word = 0; word < before.length; word++) {
      for (long changed = now[word] ^ before[word]; changed != 0; changed &= changed - 1) {
        int bit = Long.numberOfTrailingZeros(changed);
        listener.changed(
            offset + activity.neuronOf(word * 64 + bit), 2 * (int) (now[word] >>> bit & 1) - 1);
      }
      before[word] = now[word];
    }
  }
}
