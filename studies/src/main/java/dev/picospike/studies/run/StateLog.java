package dev.picospike.studies.run;

import dev.picospike.core.engine.Engine;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.network.Probe;
import dev.picospike.formats.text.CsvWriter;
import dev.picospike.formats.text.InputFiles;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;

/**
 * Streams voltage.csv or current.csv. It reads the state before the end of a sample can clear it.
 */
final class StateLog implements AutoCloseable {
  private final CsvWriter csv;
  private final Probe probe;
  private final List<BitSet> recorded;

  StateLog(Path file, Probe probe, Engine engine, InputFiles files) {
    csv = new CsvWriter(file);
    this.probe = probe;
    recorded =
        SpikeLog.recorded(
            engine.network(), probe, population -> engine.group(population).has(probe), files);
    csv.text("step");
    for (int population = 0; population < recorded.size(); population++) {
      String name = engine.network().populations().get(population).name();
      recorded.get(population).stream().forEach(neuron -> csv.text(name + "." + neuron));
    }
    csv.endRow();
  }

  void record(Engine engine) {
    csv.whole(engine.step());
    for (int population = 0; population < recorded.size(); population++) {
      NeuronGroup group = engine.group(population);
      BitSet neurons = recorded.get(population);
      for (int neuron = neurons.nextSetBit(0);
          neuron >= 0;
          neuron = neurons.nextSetBit(neuron + 1)) {
        csv.real(probe == Probe.VOLTAGE ? group.voltage(neuron) : group.current(neuron));
      }
    }
    csv.endRow();
  }

  @Override
  public void close() {
    csv.close();
  }
}
