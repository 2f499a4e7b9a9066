package dev.picospike.studies.learn;

import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.network.NetworkSpec;
import java.util.Arrays;

/**
 * Counts the spikes of hidden neurons, to find those that have <em>locked on</em>: they fire
 * whatever their input is, and so cost energy and say nothing.
 */
final class LockOn {
  /** A neuron has locked on if it fires in at least this share of the steps. */
  static final double SHARE = 0.9;

  /** Fewer steps than this may all have a spike by chance. */
  private static final int LEAST_STEPS = 20;

  private final PopulationActivity[] hidden;
  private final long[][] spikes;
  private long steps;

  LockOn(Engine engine) {
    NetworkSpec network = engine.network();
    int[] populations = network.populationsWhere(model -> !model.isInput() && !model.isVisible());
    hidden =
        Arrays.stream(populations)
            .mapToObj(engine.activity()::population)
            .toArray(PopulationActivity[]::new);
    spikes =
        Arrays.stream(populations)
            .mapToObj(index -> new long[network.populations().get(index).size()])
            .toArray(long[][]::new);
  }

  /** Takes in the step that the engine has just made. */
  void watch() {
    steps++;
    for (int layer = 0; layer < hidden.length; layer++) {
      for (int i = 0; i < hidden[layer].spikeCount(); i++) {
        spikes[layer][hidden[layer].spikes()[i]]++;
      }
    }
  }

  /** Forgets the steps so far. */
  void restart() {
    steps = 0;
    Arrays.stream(spikes).forEach(counts -> Arrays.fill(counts, 0));
  }

  /** Returns how many hidden neurons have locked on. */
  long neurons() {
    return steps < LEAST_STEPS
        ? 0
        : Arrays.stream(spikes)
            .flatMapToLong(Arrays::stream)
            .filter(count -> count >= SHARE * steps)
            .count();
  }
}
