package dev.picospike.core.machine;

import dev.picospike.core.engine.Engine;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.LongStream;
import org.agrona.collections.Long2LongHashMap;

/** Spikes at given steps, to feed to an engine as inputs or as targets. */
public final class SpikeTrain implements Stimulus {
  /**
   * A spike is one long: its step in the high bits, and its neuron's number in the network in these
   * low ones.
   */
  private static final int NEURON_BITS = 27;

  private static final long BINARY = Long.MIN_VALUE;

  public static final long MAX_STEP = (1L << (Long.SIZE - 1 - NEURON_BITS)) - 1;

  private final int[] offsets;
  private final long[] spikes;

  /** The sum of the values of each spike that goes to a graded input. */
  private final Long2LongHashMap values;

  private final int merged;
  private int next;

  private SpikeTrain(int[] offsets, long[] spikes, Long2LongHashMap values, int merged) {
    this.values = values;
    this.offsets = offsets;
    this.spikes = spikes;
    this.merged = merged;
  }

  /** Collects spikes in any order. */
  public static final class Builder {
    private final int[] offsets;
    private final LongStream.Builder spikes = LongStream.builder();

    private final Long2LongHashMap values = new Long2LongHashMap(BINARY);
    private final BitSet graded = new BitSet();

    public Builder(NetworkSpec network) {
      Arrays.stream(network.populationsWhere(NeuronModel::isGraded)).forEach(graded::set);
      offsets = network.offsets();
    }

    public void add(long step, int population, int neuron) {
      add(step, population, neuron, 1);
    }

    /**
     * Adds a spike. The values of a graded input add up within a step. A binary spike has the value
     * 1.
     */
    public void add(long step, int population, int neuron, int value) {
      long spike = step << NEURON_BITS | (offsets[population] + neuron);
      if (graded.get(population)) {
        long earlier = values.get(spike);
        values.put(spike, earlier == BINARY ? value : earlier + value);
        if (earlier != BINARY) {
          return;
        }
      }
      spikes.add(spike);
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
      return new SpikeTrain(offsets, Arrays.copyOf(all, count), values, all.length - count);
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
      long value = values.isEmpty() ? BINARY : values.get(spikes[next]);
      if (value == BINARY) {
        engine.group(population).feed(neuron - offsets[population]);
      } else {
        // A sum that is this wide saturates in the input anyway, and is counted there.
        engine
            .group(population)
            .feed(
                neuron - offsets[population],
                (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, value)));
      }
    }
  }

  private int indexOf(long step) {
    int found = step > MAX_STEP ? spikes.length : Arrays.binarySearch(spikes, step << NEURON_BITS);
    return found < 0 ? ~found : found;
  }
}
