package dev.picospike.studies.recording;

import dev.picospike.core.Names;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.network.Probe;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.table.RowWriter;
import java.util.BitSet;
import java.util.List;

/**
 * Streams voltage.csv or current.csv. It reads the state before the end of a sample can clear it.
 */
final class StateLog implements AutoCloseable {
  private final RowWriter rows;
  private final Probe probe;
  private final List<BitSet> recorded;

  StateLog(RowWriter rows, Probe probe, Engine engine, InputFiles files) {
    this.rows = rows;
    this.probe = probe;
    recorded =
        SpikeLog.recorded(
            engine.network(), probe, population -> engine.group(population).has(probe), files);
    if (recorded.stream().allMatch(BitSet::isEmpty)) {
      files.note(
          "no neuron has a "
              + Names.of(probe)
              + " to record. A program names that state with its key '"
              + Names.of(probe)
              + "'.");
    }
    rows.text("step");
    for (int population = 0; population < recorded.size(); population++) {
      String name = engine.network().populations().get(population).name();
      recorded.get(population).stream().forEach(neuron -> rows.text(name + "." + neuron));
    }
    rows.endRow();
  }

  void record(Engine engine) {
    rows.whole(engine.step());
    for (int population = 0; population < recorded.size(); population++) {
      NeuronGroup group = engine.group(population);
      BitSet neurons = recorded.get(population);
      for (int neuron = neurons.nextSetBit(0);
          neuron >= 0;
          neuron = neurons.nextSetBit(neuron + 1)) {
        rows.real(probe == Probe.VOLTAGE ? group.voltage(neuron) : group.current(neuron));
      }
    }
    rows.endRow();
  }

  @Override
  public void close() {
    rows.close();
  }
}
