package dev.picospike.studies.recording;

import dev.picospike.core.Names;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Probe;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.table.RowWriter;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Streams spikes.csv, sorted by step, population and neuron. */
final class SpikeLog implements StepObserver {
  private final RowWriter rows;
  private final RowWriter.Label[] names;

  /** For each population, the neurons to record, and room to sort a step's spikes in. */
  private final long[][] wanted;

  private final long[][] fired;

  /**
   * For each neuron, the values of the spikes that are being written. It is empty if none is
   * graded.
   */
  private final int[] values;

  SpikeLog(RowWriter rows, NetworkSpec network, InputFiles files) {
    this.rows = rows;
    boolean graded =
        network.populationsWhere(model -> model.onChip() && model.isGraded()).length > 0;
    values =
        new int
            [graded
                ? network.populations().stream().mapToInt(Population::size).max().orElse(0)
                : 0];
    if (graded) {
      rows.row("step", "population", "neuron", "value");
    } else {
      rows.row("step", "population", "neuron");
    }
    names =
        network.populations().stream()
            .map(population -> new RowWriter.Label(population.name()))
            .toArray(RowWriter.Label[]::new);
    wanted =
        recorded(
                network,
                Probe.SPIKES,
                population -> network.populations().get(population).model().onChip(),
                files)
            .stream()
            .map(BitSet::toLongArray)
            .toArray(long[][]::new);
    fired =
        network.populations().stream()
            .map(population -> new long[(population.size() + 63) / 64])
            .toArray(long[][]::new);
  }

  /**
   * Returns each population's neurons to record: those that the file logs, or all if it logs none.
   */
  static List<BitSet> recorded(
      NetworkSpec network, Probe probe, IntPredicate has, InputFiles files) {
    int[] offsets = network.offsets();
    BitSet chosen = new BitSet();
    IntStream.range(0, offsets.length - 1)
        .filter(has)
        .forEach(population -> chosen.set(offsets[population], offsets[population + 1]));
    int all = chosen.cardinality();
    chosen.and(network.logged().getOrDefault(probe, chosen));
    if (chosen.cardinality() < all) {
      files.note(
          Names.of(probe)
              + ".csv holds the "
              + Names.count(chosen.cardinality())
              + " of "
              + Names.count(all)
              + " neurons that the network file logs.");
    }
    return IntStream.range(0, offsets.length - 1)
        .mapToObj(population -> chosen.get(offsets[population], offsets[population + 1]))
        .toList();
  }

  @Override
  public void booked(long step, Activity activity, Meter meter) {
    for (int population = 0; population < names.length; population++) {
      if (wanted[population].length > 0 && activity.population(population).spikeCount() > 0) {
        write(step, activity.population(population), population);
      }
    }
  }

  private void write(long step, PopulationActivity activity, int population) {
    long[] bits = fired[population];
    for (int i = 0; i < activity.spikeCount(); i++) {
      bits[activity.spikes()[i] >>> 6] |= 1L << activity.spikes()[i];
      if (values.length > 0) {
        values[activity.spikes()[i]] = activity.value(i);
      }
    }
    for (int word = 0; word < wanted[population].length; word++) {
      for (long rest = bits[word] & wanted[population][word]; rest != 0; rest &= rest - 1) {
        int neuron = word * 64 + Long.numberOfTrailingZeros(rest);
        rows.whole(step).label(names[population]).whole(neuron);
        if (values.length > 0) {
          rows.whole(values[neuron]);
        }
        rows.endRow();
      }
      bits[word] = 0;
    }
  }

  @Override
  public void close() {
    rows.close();
  }
}
