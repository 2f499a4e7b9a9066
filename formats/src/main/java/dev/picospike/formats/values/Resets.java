package dev.picospike.formats.values;

import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.formats.quantise.Rounded;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.PeriodicReset;
import java.util.Arrays;

/** Periodic resets, staggered so that each layer is cleared just as a new sample reaches it. */
public final class Resets {
  private Resets() {}

  /** Gives every layer of leaky integrators a reset. */
  public static Rounded every(
      int intervalSteps, Rounded rounded, ValueCoding coding, InputFiles files) {
    NetworkSpec network = rounded.network();
    int[] depths = depths(network);
    Rounded reset = rounded;
    for (int index = 0; index < depths.length; index++) {
      Population population = network.populations().get(index);
      if (population.model() instanceof LifModel lif) {
        reset =
            reset.withModel(
                index,
                lif.withReset(
                    new PeriodicReset(
                        intervalSteps,
                        Math.floorMod(depths[index] - coding.resetLeadSteps(), intervalSteps))));
      } else if (!population.model().isInput()) {
        files.note(
            "--reset-interval clears only loihi-lif and lif neurons, and this network has others."
                + " --frame-steps sets how long a frame lasts.");
      }
    }
    return reset;
  }

  /** Returns the longest reset interval of any layer, or 0. */
  static int intervalOf(NetworkSpec network) {
    return network.populations().stream()
        .mapToInt(
            population ->
                population.model() instanceof LifModel lif
                    ? lif.periodicReset().intervalSteps()
                    : 0)
        .max()
        .orElse(0);
  }

  /** Returns the steps from the start of a frame until a layer starts on it. */
  public static int lagSteps(NetworkSpec network, int population) {
    int depth = depths(network)[population];
    if (network.populations().get(population).model() instanceof LifModel lif
        && lif.periodicReset().intervalSteps() > 0) {
      // A netx layer may be cleared a step before the frame arrives.
      int earliest = Math.max(0, depth - 1);
      return earliest
          + Math.floorMod(
              lif.periodicReset().offsetSteps() - earliest, lif.periodicReset().intervalSteps());
    }
    return depth;
  }

  /** Returns for each population the fewest projections from one that no other feeds. */
  private static int[] depths(NetworkSpec network) {
    int count = network.populations().size();
    int[] depths = new int[count];
    network.projections().stream()
        .filter(projection -> projection.from() != projection.to())
        .forEach(projection -> depths[projection.to()] = count);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Projection projection : network.projections()) {
        if (depths[projection.from()] + 1 < depths[projection.to()]) {
          depths[projection.to()] = depths[projection.from()] + 1;
          changed = true;
        }
      }
    }
    return Arrays.stream(depths).map(depth -> depth % count).toArray();
  }
}
