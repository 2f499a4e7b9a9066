package dev.picospike.studies.recording;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.network.NetworkSpec;
import java.util.Arrays;

/** The spikes of a run's first steps, from evenly spaced neurons of each population. */
public final class RasterSample implements StepObserver {
  private static final int STEPS = 300;
  private static final int NEURONS = 64;
  private static final int MAX_SPIKES = 30_000;

  private final long firstStep;
  private final int[] strides;
  private final int[] spikes = new int[3 * MAX_SPIKES];
  private int length;

  RasterSample(NetworkSpec network, long firstStep) {
    this.firstStep = firstStep;
    strides =
        network.populations().stream()
            .mapToInt(population -> (population.size() - 1) / NEURONS + 1)
            .toArray();
  }

  @Override
  public void booked(long step, Activity activity, Meter meter) {
    // A step is sampled whole or not at all.
    if (step - firstStep >= STEPS || length + 3L * NEURONS * strides.length > spikes.length) {
      return;
    }
    for (int population = 0; population < strides.length; population++) {
      PopulationActivity own = activity.population(population);
      for (int i = 0; i < own.spikeCount(); i++) {
        if (own.spikes()[i] % strides[population] == 0) {
          spikes[length++] = (int) (step - firstStep);
          spikes[length++] = population;
          spikes[length++] = own.spikes()[i] / strides[population];
        }
      }
    }
  }

  /** Returns, for each population, how far apart its sampled neurons are. */
  public int[] strides() {
    return strides.clone();
  }

  /** Returns three numbers for each spike: its step, its population and its row in that. */
  public int[] spikes() {
    return Arrays.copyOf(spikes, length);
  }
}
