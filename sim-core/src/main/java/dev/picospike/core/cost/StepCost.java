package dev.picospike.core.cost;

import java.util.Arrays;

/**
 * The counts, the dynamic energy and each site's busy time in one step. It is reused in the next.
 */
public final class StepCost {
  private static final int STAGES = Stage.values().length;

  /** One more than the counters, for the lines that have none. */
  final long[] counts = new long[Counter.values().length + 1];

  final long[] femtojoules = new long[Category.values().length];
  final long[] busyPicoseconds;

  StepCost(int sites) {
    busyPicoseconds = new long[sites * STAGES];
  }

  public long count(Counter counter) {
    return counts[counter.ordinal()];
  }

  public long energyFemtojoules(Category category) {
    return femtojoules[category.ordinal()];
  }

  public long dynamicFemtojoules() {
    long sum = 0;
    for (long part : femtojoules) {
      sum += part;
    }
    return sum;
  }

  public long busyPicoseconds(int site, Stage stage) {
    return busyPicoseconds[site * STAGES + stage.ordinal()];
  }

  /** Returns how long a site takes over its neurons and the messages that they send. */
  public long sendingPicoseconds(int site) {
    return busyPicoseconds(site, Stage.PREPARE) + busyPicoseconds(site, Stage.SEND);
  }

  void clear() {
    Arrays.fill(counts, 0);
    Arrays.fill(femtojoules, 0);
    Arrays.fill(busyPicoseconds, 0);
  }
}
