package dev.picospike.formats.sanafe;

import dev.picospike.core.Origin;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Probe;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.text.InputFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A network file on a chip file, and what it has done so far. */
final class FileRun {
  final InputFiles files = new InputFiles();
  final Chip chip;
  final NetworkSpec network;
  final Machine machine;

  /** The spikes of the logged neurons, as "step,population,neuron". */
  final List<String> spikes = new ArrayList<>();

  FileRun(Path networkFile, Object chipFile, String... settings) {
    this(networkFile, chipFile, MachineOptions.DEFAULT, settings);
  }

  FileRun(Path networkFile, Object chipFile, MachineOptions options, String... settings) {
    Chip read = ChipFiles.read(chipFile.toString(), Path.of(""), Origin.NONE, files);
    for (String setting : settings) {
      read = read.with(setting.split("=")[0], setting.split("=")[1], Origin.NONE);
    }
    chip = read;
    network = NetworkSource.read(networkFile, NirOptions.NONE, Origin.NONE, files).on(chip);
    machine = new Machine(network, chip, options);
  }

  FileRun run(int steps) {
    BitSet logged = network.logged().get(Probe.SPIKES);
    int[] offsets = network.offsets();
    for (int count = 0; count < steps; count++) {
      long step = machine.engine().step();
      machine.step(Stimulus.NONE);
      for (int index = 0; index < network.populations().size(); index++) {
        PopulationActivity activity = machine.engine().activity().population(index);
        for (int spike = 0; spike < activity.spikeCount(); spike++) {
          int neuron = activity.spikes()[spike];
          if (logged == null || logged.get(offsets[index] + neuron)) {
            spikes.add(step + "," + network.populations().get(index).name() + "," + neuron);
          }
        }
      }
    }
    return this;
  }

  /** Runs on, and returns a neuron's voltage after each step, in SANA-FE's units. */
  double[] voltages(String population, int neuron, int steps) {
    int index = network.indexOf(population, Origin.NONE);
    return IntStream.range(0, steps)
        .mapToDouble(step -> run(1).machine.engine().group(index).voltage(neuron) / 64)
        .toArray();
  }

  List<Integer> stepsOf(String population, int neuron) {
    return spikes.stream()
        .filter(spike -> spike.endsWith("," + population + "," + neuron))
        .map(spike -> Integer.valueOf(spike.split(",")[0]))
        .toList();
  }

  Costs costs() {
    return machine.meter().costs();
  }

  /** Returns the spikes, the picojoules and the nanoseconds. */
  double[] totals() {
    return new double[] {
      costs().count(Counter.SPIKES), costs().totalPicojoules(), costs().nanoseconds()
    };
  }

  String notes() {
    return String.join("\n", files.notes());
  }
}
