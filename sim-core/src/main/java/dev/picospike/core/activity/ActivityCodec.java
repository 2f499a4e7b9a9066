package dev.picospike.core.activity;

import dev.picospike.core.arithmetic.SpikeValues;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Turns one step's activity after another into small integers, and back. */
public final class ActivityCodec {
  private static final LearningOperation[] WORK = LearningOperation.values();

  private final Activity activity;

  /**
   * For each population, which neurons were updated in the step before. Only changes are stored.
   */
  private final long[][] updated;

  public ActivityCodec(Activity activity) {
    this.activity = activity;
    updated =
        IntStream.range(0, activity.populationCount())
            .mapToObj(population -> new long[activity.population(population).updated().length])
            .toArray(long[][]::new);
  }

  public void encode(IntConsumer sink) {
    for (int index = 0; index < updated.length; index++) {
      PopulationActivity population = activity.population(index);
      encodeSpikes(population, sink);
      encodeChanges(population.updated(), updated[index], sink);
      sink.accept(population.workKinds());
      for (int kinds = population.workKinds(); kinds != 0; kinds &= kinds - 1) {
        encodeRuns(population.work(WORK[Integer.numberOfTrailingZeros(kinds)]), sink);
      }
    }
    encodeRuns(activity.axonTraces(), sink);
    sink.accept((activity.gathered() ? 1 : 0) | (activity.scattered() ? 2 : 0));
  }

  /** Gives the integers back. One that reads a file refuses any that is outside its range. */
  public interface Source {
    int next(int min, int max);
  }

  public void decode(Source source) {
    activity.clear();
    for (int index = 0; index < updated.length; index++) {
      PopulationActivity population = activity.population(index);
      int size = population.order().size();
      decodeSpikes(population, source);
      long[] bits = updated[index];
      int slot = -1;
      for (int gap = source.next(0, size); gap != 0; gap = source.next(0, size - 1 - slot)) {
        slot += gap;
        bits[slot >>> 6] ^= 1L << slot;
      }
      System.arraycopy(bits, 0, population.updated(), 0, bits.length);
      for (int kinds = source.next(0, (1 << WORK.length) - 1); kinds != 0; kinds &= kinds - 1) {
        decodeRuns(population.work(WORK[Integer.numberOfTrailingZeros(kinds)]), source);
      }
    }
    decodeRuns(activity.axonTraces(), source);
    int flags = source.next(0, 3);
    activity.setBroadcast((flags & 1) != 0, (flags & 2) != 0);
  }

  /**
   * A count that is raised past the population's size says that each spike has a value after it.
   */
  private static void encodeSpikes(PopulationActivity population, IntConsumer sink) {
    sink.accept(
        population.spikeCount() + (population.isGraded() ? population.order().size() + 1 : 0));
    for (int i = 0; i < population.spikeCount(); i++) {
      sink.accept(population.spikes()[i]);
      if (population.isGraded()) {
        // The sign goes into the lowest bit, which keeps small negative values small.
        sink.accept((population.value(i) << 1) ^ (population.value(i) >> 31));
      }
    }
  }

  private static void decodeSpikes(PopulationActivity population, Source source) {
    int size = population.order().size();
    int count = source.next(0, 2 * size + 1);
    if (count <= size) {
      for (; count > 0; count--) {
        population.fire(source.next(0, size - 1));
      }
      return;
    }
    population.makeGraded();
    for (; count > size + 1; count--) {
      int neuron = source.next(0, size - 1);
      int folded = source.next(1, (1 << SpikeValues.BITS) - 1);
      population.fire(neuron, (folded >>> 1) ^ -(folded & 1));
    }
  }

  private static void encodeChanges(long[] now, long[] before, IntConsumer sink) {
    int last = -1;
    for (int word = 0; word < now.length; word++) {
      for (long changed = now[word] ^ before[word]; changed != 0; changed &= changed - 1) {
        int slot = word * 64 + Long.numberOfTrailingZeros(changed);
        sink.accept(slot - last);
        last = slot;
      }
      before[word] = now[word];
    }
    sink.accept(0);
  }

  private static void encodeRuns(int[] values, IntConsumer sink) {
    for (int start = 0, end = 0; start < values.length; start = end) {
      while (end < values.length && values[end] == values[start]) {
        end++;
      }
      sink.accept(end - start);
      sink.accept(values[start]);
    }
  }

  private static void decodeRuns(int[] values, Source source) {
    for (int start = 0; start < values.length; ) {
      int end = start + source.next(1, values.length - start);
      Arrays.fill(values, start, end, source.next(0, Integer.MAX_VALUE));
      start = end;
    }
  }
}
