package dev.picospike.loihi.learning;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import java.util.Arrays;
import java.util.stream.Stream;

/** How often each neuron of a population has fired in this epoch, and when last. */
final class EpochSpikes {
  final int[] counts;

  /** For each neuron, 1 if it has fired in this epoch, and otherwise 0. */
  final int[] fired;

  final int[] lastPhases;

  private final PopulationActivity activity;

  EpochSpikes(PopulationActivity activity) {
    this.activity = activity;
    counts = new int[activity.order().size()];
    fired = new int[counts.length];
    lastPhases = new int[counts.length];
  }

  void note(int phase) {
    for (int i = 0; i < activity.spikeCount(); i++) {
      int neuron = activity.spikes()[i];
      counts[neuron]++;
      fired[neuron] = 1;
      lastPhases[neuron] = phase;
    }
  }

  void clear() {
    Arrays.fill(counts, 0);
    Arrays.fill(fired, 0);
  }

  void state(StateCodec codec) {
    Stream.of(counts, fired, lastPhases).forEach(codec::ints);
  }
}
