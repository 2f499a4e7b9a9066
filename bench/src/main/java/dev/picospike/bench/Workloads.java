package dev.picospike.bench;

import dev.picospike.core.Origin;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.network.NetworkReader;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Yaml;
import java.nio.file.Path;

/** The networks that are measured. All but dvs ship as examples. */
final class Workloads {
  static final Path ROOT = Path.of(System.getProperty("picospike.root", "."));

  /** A checkout of SANA-FE, or any folder with its snn/dvs.yaml and arch/loihi.yaml. */
  static final Path SANA_FE =
      Path.of(
          System.getProperty(
              "picospike.sanafe", ROOT.resolve("../shared/data/sana-fe").toString()));

  static final Path LAUNCHER = ROOT.resolve("picospike");
  static final Path DVS = SANA_FE.resolve("snn/dvs.yaml");
  static final Path DVS_CHIP = SANA_FE.resolve("arch/loihi.yaml");

  private static final int SETTLING_STEPS = 3000;

  private Workloads() {}

  /** Generated neurons start in step with each other, and need time to drift apart. */
  static Machine settled(String name, MachineOptions options) {
    Machine machine = machine(name, options);
    int steps = name.equals("dvs") ? 0 : (name.equals("quiet") ? 10 : 1) * SETTLING_STEPS;
    for (int step = 0; step < steps; step++) {
      machine.engine().update();
      machine.engine().finish();
    }
    return machine;
  }

  /**
   * Builds a workload by name. A scaled one is "neurons x synapses each x threshold x mesh height".
   */
  static Machine machine(String name, MachineOptions options) {
    InputFiles files = new InputFiles();
    Path folder = ROOT.resolve("examples/workloads");
    Chip chip =
        ChipFiles.read(
            name.equals("dvs") ? DVS_CHIP.toString() : folder.resolve("chip.yaml").toString(),
            Path.of(""),
            Origin.NONE,
            files);
    if (name.equals("board")) {
      chip = chip.with("board.width", "2", Origin.NONE).with("board.height", "4", Origin.NONE);
    }
    if (Character.isDigit(name.charAt(0))) {
      String[] sizes = name.split("x", -1);
      // The input's noise keeps its share of the threshold, or the network would run away.
      int weight =
          2 * (int) (Integer.parseInt(sizes[2]) / 5.0 / Math.sqrt(Integer.parseInt(sizes[1])));
      String text =
          files
              .text(folder.resolve("sparse.yaml"), Origin.NONE)
              .replace("size: 131072", "size: " + sizes[0])
              .replace("fan_out: 100", "fan_out: " + sizes[1])
              .replace("min: -40, max: 41", "min: " + -weight + ", max: " + (weight + 1))
              .replace("threshold: 1000", "threshold: " + sizes[2]);
      return new Machine(
          NetworkReader.read(Yaml.parse(text, Origin.of(name)), folder, files),
          chip.with("mesh.height", sizes[3], Origin.NONE),
          options);
    }
    return new Machine(
        NetworkSource.read(
                name.equals("dvs") ? DVS : folder.resolve(name + ".yaml"),
                NirOptions.NONE,
                Origin.NONE,
                files)
            .on(chip),
        chip,
        options);
  }

  static Engine engine(String yaml, KernelChoice kernel) {
    return new Engine(
        NetworkReader.read(Yaml.parse(yaml, Origin.NONE), ROOT, new InputFiles()),
        ChipFiles.builtIn(ChipFiles.DEFAULT, Origin.NONE).words(),
        Arithmetic.FIXED,
        kernel.create(),
        0);
  }
}
