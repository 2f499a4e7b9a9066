package dev.picospike.studies.recording;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The spikes of a run's first steps, from a sample of each population. A population is cut into
 * equal runs of neurons, and one is drawn from each run. An even stride would line up with the
 * width of a convolution, and show only its border.
 */
public final class RasterSample implements StepObserver {
  private static final int MAX_STEPS = 300;
  private static final int MAX_ROWS_EACH = 64;
  private static final int MAX_ROWS = 1024;
  private static final int MAX_SPIKES = 30_000;

  /** The draw is the same in every run, so that two runs of a network show the same neurons. */
  private static final long SEED = 1;

  private final long firstStep;
  private final int[] sizes;

  /** By population and row: the neuron that is shown. */
  private final int[][] neurons;

  private final int[] spikes;
  private int length;
  private int steps;

  RasterSample(NetworkSpec network, long firstStep) {
    this.firstStep = firstStep;
    sizes = network.populations().stream().mapToInt(Population::size).toArray();
    int rows = Math.max(1, Math.min(MAX_ROWS_EACH, MAX_ROWS / Math.max(1, sizes.length)));
    SplittableRandom random = new SplittableRandom(SEED);
    neurons =
        Arrays.stream(sizes)
            .mapToObj(size -> draw(size, Math.min(size, rows), random))
            .toArray(int[][]::new);
    // The room beyond the limit lets the last step be sampled whole.
    spikes = new int[3 * (MAX_SPIKES + rows * sizes.length)];
  }

  private static int[] draw(int size, int rows, SplittableRandom random) {
    int[] drawn = new int[rows];
    Arrays.setAll(
        drawn, row -> random.nextInt(firstOf(row, size, rows), firstOf(row + 1, size, rows)));
    return drawn;
  }

  private static int firstOf(int row, int size, int rows) {
    return (int) (((long) row * size + rows - 1) / rows);
  }

  @Override
  public void booked(long step, Activity activity, Meter meter) {
    if (steps >= MAX_STEPS || length >= 3 * MAX_SPIKES) {
      return;
    }
    steps++;
    for (int population = 0; population < sizes.length; population++) {
      PopulationActivity own = activity.population(population);
      for (int i = 0; i < own.spikeCount() && length < spikes.length; i++) {
        int neuron = own.spikes()[i];
        int row = (int) ((long) neuron * neurons[population].length / sizes[population]);
        if (neurons[population][row] == neuron) {
          spikes[length++] = (int) (step - firstStep);
          spikes[length++] = population;
          spikes[length++] = row;
        }
      }
    }
  }

  /** Returns how many steps were sampled. */
  public int steps() {
    return steps;
  }

  /** Returns the sampled neurons of a population, by row. */
  public int[] neurons(int population) {
    return neurons[population].clone();
  }

  /** Returns three numbers for each spike: its step, its population and its row in that. */
  public int[] spikes() {
    return Arrays.copyOf(spikes, length);
  }
}
