package dev.picospike.core.machine;

import dev.picospike.core.engine.Engine;
import dev.picospike.core.network.NetworkSpec;
import java.util.Arrays;
import java.util.stream.LongStream;

/** Spikes at given steps, to feed to an engine as inputs or as targets. */
public final class SpikeTrain implements Stimulus {
  /** A spike is one long: its step above its neuron's running number. */
  private static final int NEURON_BITS = 27;

  public static final long MAX_STEP = (1L << (Long.SIZE - 1 - NEURON_BITS)) - 1;

  private final int[] offsets;
  private final long[] spikes;
  private final int merged;
  private int next;

  private SpikeTrain(int[] offsets, long[] spikes, int merged) {
    this.offsets = offsets;
    this.spikes = spikes;
    this.merged = merged;
  }

  /** Collects spikes in any order. */
  public static final class Builder {
    private final int[] offsets;
    private final LongStream.Builder spikes = LongStream.builder();

    public Builder(NetworkSpec network) {
      offsets = network.offsets();
    }

    public void add(long step, int population, int neuron) {
      spikes.add(step << NEURON_BITS | (offsets[population] + neuron));
    }

    public SpikeTrain build() {
      long[] all = spikes.build().toArray();
      Arrays.sort(all);
      int count = 0;
      for (long spike : all) {
        if (count == 0 || all[count - 1] != spike) {
          all[count++] = spike;
        }
      }
      return new SpikeTrain(offsets, Arrays.copyOf(all, count), all.length - count);
    }
  }

  /** Returns how many spikes fell on a neuron that already had one in that step. */
  public int merged() {
    return merged;
  }

  /** Returns how many spikes lie at or after a step. */
  public int countFrom(long step) {
    return spikes.length - indexOf(step);
  }

  /** Returns the step after the last spike. */
  public long end() {
    return spikes.length == 0 ? 0 : (spikes[spikes.length - 1] >>> NEURON_BITS) + 1;
  }

  @Override
  public void before(Engine engine) {
    long step = engine.step();
    if ((next > 0 && spikes[next - 1] >>> NEURON_BITS >= step)
        || (next < spikes.length && spikes[next] >>> NEURON_BITS < step)) {
      next = indexOf(step);
    }
    int population = 0;
    for (; next < spikes.length && spikes[next] >>> NEURON_BITS == step; next++) {
      int neuron = (int) spikes[next] & ((1 << NEURON_BITS) - 1);
      while (neuron >= offsets[population + 1]) {
        population++;
      }
      engine.group(population).feed(neuron - offsets[population]);
    }
  }

  private int indexOf(long step) {
    int found = step > MAX_STEP ? spikes.length : Arrays.binarySearch(spikes, step << NEURON_BITS);
    return found < 0 ? ~found : found;
  }
}
