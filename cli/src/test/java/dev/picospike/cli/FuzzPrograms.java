package dev.picospike.cli;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.network.NetworkReader;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.Yaml;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes any bytes as a neuron's update. One that is accepted is priced, and must run alike on both
 * kernels.
 */
final class FuzzPrograms {
  private static final Chip CHIP = ChipFiles.builtIn("loihi2", Origin.NONE);

  /** The fewest neurons that run in vector lanes. */
  private static final int NEURONS = 64;

  private static final String NETWORK =
      """
      format: 1
      models:
        - name: m
          state: {u: {bits: 24, range: loihi}, v: {bits: 12, overflow: saturate, initial: -3}, w: {bits: 40}}
          parameters: [p, q]
      populations:
        - {name: in, size: 2, model: input, period: 1}
        - {name: n, size: %s, model: m, p: 3, q: %s}
      projections:
        - {name: a, from: in, to: n, pattern: all-to-all, weight: {min: -900, max: 900}}
      """
          .formatted(NEURONS, IntStream.range(0, NEURONS).boxed().toList());

  private FuzzPrograms() {}

  static List<byte[]> samples() {
    return Stream.of(
            "u = u - ((u * q) >> 12) + input\n"
                + "v = v + truncate(u, p)\n"
                + "if v > 0x40:\n"
                + "  spike\n"
                + "  v = 0\n",
            "t = min(abs(input), q << 2, 99) | random(4)  # a\n"
                + "if not 1 < t <= q or step & 1: spike -t\n"
                + "elif (v != 2 and\n"
                + "  sign(u) == 0):\n"
                + "  w = max(w, t) * 3\n"
                + "else:\n"
                + "  spike w\n")
        .map(text -> text.getBytes(StandardCharsets.UTF_8))
        .toList();
  }

  static void update(byte[] bytes) {
    Node root = Yaml.parse(NETWORK, Origin.NONE);
    ((Node.Mapping) root.entries("").get("models").items("").get(0))
        .put("update", new String(bytes, StandardCharsets.UTF_8));
    NetworkSpec network = NetworkReader.read(root, Path.of(""), new InputFiles());
    List<Number> scalar = run(network, KernelChoice.SCALAR);
    try {
      if (!scalar.equals(run(network, KernelChoice.VECTOR))) {
        throw new IllegalStateException("the kernels disagree");
      }
    } catch (InputException refused) {
      throw new IllegalStateException("only the vector kernel refuses this", refused);
    }
  }

  private static List<Number> run(NetworkSpec network, KernelChoice kernel) {
    Machine machine = new Machine(network, CHIP, MachineOptions.DEFAULT.withKernel(kernel));
    PopulationActivity activity = machine.engine().activity().population(1);
    List<Number> seen = new ArrayList<>();
    for (int step = 0; step < 3; step++) {
      machine.step(Stimulus.NONE);
      int[] sent = new int[NEURONS];
      IntStream.range(0, activity.spikeCount())
          .forEach(spike -> sent[activity.spikes()[spike]] = activity.value(spike));
      for (int neuron = 0; neuron < NEURONS; neuron++) {
        seen.addAll(
            List.of(
                sent[neuron],
                machine.engine().group(1).voltage(neuron),
                machine.engine().group(1).current(neuron)));
      }
    }
    return seen;
  }
}
