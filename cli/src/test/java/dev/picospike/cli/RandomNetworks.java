package dev.picospike.cli;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.ChipSetting;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.fixedpoint.Rounding;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.network.NetworkReader;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Yaml;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Small networks and chips of every shape, as files would give them. */
final class RandomNetworks {
  private RandomNetworks() {}

  static String yaml(Random random) {
    int[] in = {1 + random.nextInt(3), 4 + random.nextInt(4), 4 + random.nextInt(4)};
    int[] kernel = {1 + random.nextInt(4), 1 + random.nextInt(4)};
    int[] stride = {1 + random.nextInt(3), 1 + random.nextInt(3)};
    int[] padding = {random.nextInt(3), random.nextInt(3)};
    int[] sizes = {
      in[0] * in[1] * in[2],
      (1 + random.nextInt(5))
          * ((in[1] + 2 * padding[0] - kernel[0]) / stride[0] + 1)
          * ((in[2] + 2 * padding[1] - kernel[1]) / stride[1] + 1),
      3 + random.nextInt(40)
    };
    StringBuilder text = new StringBuilder("format: 1\npopulations:\n");
    for (int i = 0; i < sizes.length; i++) {
      text.append(
          "  - {name: p%d, size: %d, model: loihi-lif, current_decay: %s, voltage_decay: %s, threshold: %s, bias: %s, refractory: %s, reset_mode: %s}\n"
              .formatted(
                  i,
                  sizes[i],
                  values(random, sizes[i], 0, 4097),
                  values(random, sizes[i], 0, 2000),
                  values(random, sizes[i], 0, 300),
                  i == 0 ? values(random, sizes[i], 500, 4000) : 0,
                  values(random, sizes[i], 1, 4),
                  random.nextBoolean() ? "soft" : "hard"));
    }
    text.append(
        "projections:\n  - {name: c, from: p0, to: p1, pattern: convolution, input_shape: %s, kernel_size: %s, stride: %s, padding: %s, delay: %d, %s}\n"
            .formatted(
                Arrays.toString(in),
                Arrays.toString(kernel),
                Arrays.toString(stride),
                Arrays.toString(padding),
                random.nextInt(3),
                weights(random)));
    for (int i = 0; i < 3; i++) {
      String pattern =
          random.nextBoolean()
              ? "all-to-all, delay: " + random.nextInt(4)
              : "random, probability: 0.2, delay: {min: 0, max: " + random.nextInt(6) + "}";
      text.append(
          "  - {name: q%d, from: p%d, to: p%d, pattern: %s, %s}\n"
              .formatted(i, random.nextInt(3), 1 + random.nextInt(2), pattern, weights(random)));
    }
    text.append("mapping:\n");
    for (int neuron = 0; neuron < sizes[1]; neuron += 7) {
      text.append(
          "  - {population: p1, neurons: %d..%d, core: '%d.%d'}\n"
              .formatted(
                  neuron,
                  Math.min(sizes[1] - 1, neuron + 4),
                  random.nextInt(12),
                  random.nextInt(4)));
    }
    return text.toString();
  }

  private static String weights(Random random) {
    return "weight: {min: -200, max: 255}, seed: %d, weight_bits: %d, weight_exponent: %d"
        .formatted(random.nextInt(100), 3 + random.nextInt(6), random.nextInt(11) - 3);
  }

  private static String values(Random random, int size, int from, int to) {
    return random.nextBoolean()
        ? Integer.toString(from + random.nextInt(to - from))
        : Arrays.toString(random.ints(size, from, to).toArray());
  }

  /** Returns settings that change what the chip computes. */
  static List<String> arithmetic(Random random, int roundings) {
    return List.of(
        "neuron.current_bits=" + (14 + random.nextInt(17)),
        "neuron.voltage_bits=" + (14 + random.nextInt(17)),
        "neuron.current_overflow=" + (random.nextBoolean() ? "wrap" : "saturate"),
        "neuron.voltage_overflow=" + (random.nextBoolean() ? "wrap" : "saturate"),
        "neuron.rounding=" + Names.of(Rounding.values()[random.nextInt(roundings)]));
  }

  static Chip chip(List<String> settings) {
    return ChipFiles.builtIn("loihi", Origin.NONE)
        .with(
            settings.stream()
                .map(
                    setting ->
                        new ChipSetting(setting.split("=")[0], setting.split("=")[1], Origin.NONE))
                .toList(),
            Origin.NONE);
  }

  static NetworkSpec read(String yaml) {
    return NetworkReader.read(
        Yaml.parse(yaml, Origin.of("test.yaml")), Path.of(""), new InputFiles());
  }
}
