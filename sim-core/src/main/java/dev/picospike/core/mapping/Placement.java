package dev.picospike.core.mapping;

import dev.picospike.core.chip.CoreLayout;
import dev.picospike.core.chip.FloorPlan;
import dev.picospike.core.network.CoreAssignment;
import dev.picospike.core.network.NetworkSpec;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The core of every neuron.
 *
 * @param coreOf by running number; {@link #OFF_CHIP} for an input
 */
public record Placement(FloorPlan plan, CoreLayout layout, int[] coreOf) {
  public static final int OFF_CHIP = -1;

  /** Returns the cores that hold a neuron, in order. */
  public int[] coresUsed() {
    BitSet used = new BitSet();
    for (int core : coreOf) {
      if (core != OFF_CHIP) {
        used.set(core);
      }
    }
    return used.stream().toArray();
  }

  /** Returns the placement as a file would give it. */
  public List<CoreAssignment> assignments(NetworkSpec network) {
    List<CoreAssignment> runs = new ArrayList<>();
    int[] offsets = network.offsets();
    for (int population = 0; population + 1 < offsets.length; population++) {
      int first = offsets[population];
      for (int neuron = first; neuron < offsets[population + 1]; neuron++) {
        int core = coreOf[neuron];
        if (core != OFF_CHIP
            && (neuron + 1 == offsets[population + 1] || coreOf[neuron + 1] != core)) {
          runs.add(
              new CoreAssignment(
                  population,
                  first - offsets[population],
                  neuron - offsets[population],
                  core / plan.coresPerTile(),
                  core % plan.coresPerTile(),
                  network.origin()));
          first = neuron + 1;
        }
      }
    }
    return runs;
  }
}
