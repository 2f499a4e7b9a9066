package dev.picospike.bench;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.formats.NetworkSource;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.nir.NirOptions;
import dev.picospike.formats.text.InputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Runs random networks here and in SANA-FE's program, and says where each first differs. It takes
 * the program, a folder for the files, the number of networks, and each number of decimals to try.
 */
public final class SanaFeAgreement {
  private static final int STEPS = 100;
  private static final double STATE_UNITS = 64;

  /** SANA-FE prints six digits. */
  private static final double PRINTED = 1e-5;

  private final Machine machine;
  private final List<String[]> costs;
  private final List<String[]> voltages;
  private final List<String[]> spikes;

  private SanaFeAgreement(Path folder) throws IOException {
    InputFiles files = new InputFiles();
    Chip chip = ChipFiles.read("arch.yaml", folder, Origin.NONE, files);
    machine =
        new Machine(
            NetworkSource.read(folder.resolve("snn.yaml"), NirOptions.NONE, Origin.NONE, files)
                .on(chip),
            chip,
            MachineOptions.DEFAULT);
    costs = table(folder.resolve("perf.csv"));
    voltages = table(folder.resolve("potentials.csv"));
    spikes = table(folder.resolve("spikes.csv"));
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    int networks = Integer.parseInt(arguments[2]);
    for (String decimals : Arrays.copyOfRange(arguments, 3, arguments.length)) {
      int matched = 0;
      for (int seed = 0; seed < networks; seed++) {
        Path folder =
            Files.createDirectories(Path.of(arguments[1], decimals + "-" + seed)).toAbsolutePath();
        runPeer(
            arguments[0], folder, new RandomSanaFeFiles(seed, Integer.parseInt(decimals), STEPS));
        String difference = new SanaFeAgreement(folder).firstDifference();
        if (difference.isEmpty()) {
          matched++;
        } else {
          System.out.println(folder.getFileName() + ": " + difference);
        }
      }
      System.out.println(
          "With "
              + decimals
              + " decimals, "
              + matched
              + " of "
              + networks
              + " match at each of "
              + STEPS
              + " steps.");
    }
  }

  private static void runPeer(String program, Path folder, RandomSanaFeFiles files)
      throws IOException, InterruptedException {
    Path noise = Files.writeString(folder.resolve("noise.csv"), files.noise());
    Path chip =
        Files.writeString(folder.resolve("arch.yaml"), files.architecture(noise.toString()));
    Path network = Files.writeString(folder.resolve("snn.yaml"), files.network());
    Path log = folder.resolve("log");
    Process peer =
        new ProcessBuilder(
                program,
                "-s",
                "-t",
                "simple",
                "-o",
                folder.toString(),
                chip.toString(),
                network.toString(),
                Integer.toString(STEPS))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    if (peer.waitFor() != 0) {
      throw new IOException("SANA-FE failed; see " + log);
    }
  }

  private static List<String[]> table(Path file) throws IOException {
    return Files.readAllLines(file).stream().map(line -> line.split(",", -1)).toList();
  }

  private String firstDifference() {
    for (int step = 0; step < STEPS; step++) {
      machine.step(Stimulus.NONE);
      // SANA-FE counts steps from 1, which is also their line in its tables.
      for (String difference :
          List.of(compareVoltages(step + 1), compareSpikes(step + 1), compareCosts(step + 1))) {
        if (!difference.isEmpty()) {
          return "step " + step + ", " + difference;
        }
      }
    }
    return "";
  }

  private String compareVoltages(int line) {
    Engine engine = machine.engine();
    String[] names = voltages.get(0);
    for (int column = 1; column < names.length && !names[column].isEmpty(); column++) {
      String[] address = names[column].split("[ .]", -1);
      double ours =
          engine
                  .group(engine.network().indexOf(address[1], Origin.NONE))
                  .voltage(Integer.parseInt(address[2]))
              / STATE_UNITS;
      double theirs = Double.parseDouble(voltages.get(line)[column]);
      if (Math.abs(ours - theirs) > PRINTED * Math.max(1e-3, Math.abs(theirs))) {
        return names[column] + " has the voltage " + ours + " here and " + theirs + " there";
      }
    }
    return "";
  }

  private String compareSpikes(int line) {
    Engine engine = machine.engine();
    Set<String> ours = new TreeSet<>();
    for (int index = 0; index < engine.activity().populationCount(); index++) {
      String name = engine.network().populations().get(index).name();
      Arrays.stream(
              engine.activity().population(index).spikes(),
              0,
              engine.activity().population(index).spikeCount())
          .forEach(neuron -> ours.add(name + "." + neuron));
    }
    Set<String> theirs =
        spikes.stream()
            .filter(spike -> spike[1].equals(Integer.toString(line)))
            .map(spike -> spike[0])
            .collect(Collectors.toCollection(TreeSet::new));
    return ours.equals(theirs) ? "" : ours + " fire here and " + theirs + " there";
  }

  private String compareCosts(int line) {
    Meter meter = machine.meter();
    List<String> columns =
        List.of("updated", "spikes", "packets", "hops", "total_energy", "sim_time");
    double[] ours = {
      (double) meter.stepCost().count(Counter.NEURON_UPDATES),
      (double) meter.stepCost().count(Counter.SYNAPTIC_EVENTS),
      (double) meter.stepCost().count(Counter.MESSAGES),
      (double) meter.stepCost().count(Counter.HOPS),
      meter.stepCost().dynamicFemtojoules() / 1e15,
      meter.stepTime().picoseconds() / 1e12
    };
    for (int index = 0; index < ours.length; index++) {
      double theirs =
          Double.parseDouble(
              costs.get(line)[Arrays.asList(costs.get(0)).indexOf(columns.get(index))]);
      if (Math.abs(ours[index] - theirs) > PRINTED * theirs) {
        return columns.get(index) + " is " + ours[index] + " here and " + theirs + " there";
      }
    }
    return "";
  }
}
