package dev.picospike.formats.learning;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.ChipSetting;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.SpikeTrain;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Projection;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.data.SpikeFiles;
import dev.picospike.formats.network.NetworkReader;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Yaml;
import dev.picospike.testing.TestFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Builds networks and chips from text, for the tests of learning. */
final class TestRuns {
  private TestRuns() {}

  static NetworkSpec network(String yaml) {
    return NetworkReader.read(Yaml.parse(yaml, Origin.of("n.yaml")), Path.of(""), new InputFiles());
  }

  static String exampleText(String name) {
    return TestFiles.read(TestFiles.example(name + "/network.yaml"));
  }

  /** Returns Loihi with some KEY=VALUE settings. */
  static Chip chip(String... settings) {
    return ChipFiles.builtIn("loihi", Origin.NONE)
        .with(
            Arrays.stream(settings)
                .map(setting -> setting.split("="))
                .map(pair -> new ChipSetting(pair[0], pair[1], Origin.NONE))
                .toList(),
            Origin.NONE);
  }

  static Machine machine(String yaml, MachineOptions options, String... settings) {
    return new Machine(network(yaml), chip(settings), options);
  }

  /** Returns an example's input spikes. */
  static SpikeTrain inputs(String example, Machine machine) {
    return SpikeFiles.inputTable(
        TestFiles.example(example + "/input.csv"),
        Origin.NONE,
        machine.engine().network(),
        new InputFiles());
  }

  /** Returns the weights of a projection as they are now. */
  static double[] weights(Machine machine, int projection) {
    Projection learned = machine.engine().learned().projections().get(projection);
    return IntStream.range(
            0, learned.connectivity().weights() * learned.synapses().weightsPerSynapse())
        .mapToDouble(learned.synapses()::storedWeight)
        .toArray();
  }
}
