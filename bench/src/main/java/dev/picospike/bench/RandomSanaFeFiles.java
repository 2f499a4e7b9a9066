package dev.picospike.bench;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a random small network and architecture in SANA-FE's formats. It keeps clear of what the
 * manual lists as differences on purpose, such as the input that SANA-FE loses.
 */
final class RandomSanaFeFiles {
  private static final int TILES = 4;
  private static final int COPIES = 40;
  private static final int INPUTS = 4;
  private static final int TAPS = 3;

  private final Random random;
  private final int decimals;
  private final int steps;

  /**
   * For each tile, whether its buffer is inside the dendrite, where delays work, or before the
   * soma.
   */
  private final boolean[] inside = new boolean[TILES];

  private final StringBuilder groups = new StringBuilder();
  private final StringBuilder edges = new StringBuilder();
  private final StringBuilder mappings = new StringBuilder();
  private int tapUnits;

  private record Layer(String name, int size, String dendrite) {}

  RandomSanaFeFiles(long seed, int decimals, int steps) {
    // Neighbouring seeds give Random nearly the same first draws.
    random = new Random(new Random(seed).nextLong());
    this.decimals = decimals;
    this.steps = steps;
    for (int tile = 0; tile < TILES; tile++) {
      inside[tile] = random.nextInt(4) == 0;
    }
  }

  String noise() {
    return join(97, line -> Integer.toString(random.nextInt(512)), "\n") + "\n";
  }

  String architecture(String noiseFile) {
    return "architecture:\n"
        + "  name: random\n"
        + "  attributes: {width: 2, height: 2, link_buffer_size: 16, latency_sync: 1.0e-8}\n"
        + "  tile:\n"
        + join(TILES, tile -> tile(tile, noiseFile), "");
  }

  private String tile(int tile, String noiseFile) {
    String soma = prices("access_neuron", "update_neuron", "spike_out");
    return """
        - name: tile
          attributes: {%s}
          core:
            - name: core[0..%s]
              attributes: {buffer_position: %s, buffer_inside_unit: %s, max_neurons_supported: 64}
              axon_in: [{name: in, attributes: {%s}}]
              axon_out: [{name: out, attributes: {%s}}]
              synapse: [{name: synapse, attributes: {model: current_based, %s}}]
              dendrite:
                - {name: plain, attributes: {model: %s, %s}}
                - {name: "taps[0..%s]", attributes: {model: taps, %s}}
              soma:
                - {name: lif, attributes: {model: leaky_integrate_fire, %s}}
                - {name: noisy, attributes: {model: leaky_integrate_fire, noise: "%s", noise_bits: 1, %s}}
                - {name: linear, attributes: {model: truenorth, %s}}
                - {name: "source[0..3]", attributes: {model: input, %s}}
    """
        .formatted(
            prices("north_hop", "east_hop", "south_hop", "west_hop"),
            random.nextInt(3),
            inside[tile] ? "dendrite" : "soma",
            inside[tile],
            prices("message_in"),
            prices("message_out"),
            prices("process_spike"),
            inside[tile] ? "accumulator_with_delay" : "accumulator",
            prices("update"),
            COPIES - 1,
            prices("update"),
            soma,
            noiseFile,
            prices("access_neuron", "update_neuron", "spike_out"),
            soma,
            soma);
  }

  private String prices(String... operations) {
    return join(
        operations.length,
        index ->
            "energy_%s: %s.0e-12, latency_%1$s: %s.0e-9"
                .formatted(
                    operations[index],
                    random.nextInt(30),
                    operations[index].endsWith("hop") ? 1 : 5 + random.nextInt(9)),
        ", ");
  }

  String network() {
    List<Layer> layers = new ArrayList<>(List.of(inputs()));
    IntStream.range(0, 1 + random.nextInt(3)).forEach(index -> layers.add(layer("g" + index)));
    for (Layer to : layers.subList(1, layers.size())) {
      layers.stream()
          .filter(from -> from.equals(layers.get(0)) || random.nextBoolean())
          .forEach(from -> connect(from, to));
    }
    return "network:\n  name: random\n  groups:\n%s  edges:\n%smappings:\n%s"
        .formatted(groups, edges, mappings);
  }

  private Layer inputs() {
    groups.append("    - name: in\n      attributes: {log_spikes: true}\n      neurons:\n");
    for (int neuron = 0; neuron < INPUTS; neuron++) {
      // Lists end early, so that currents have time to die away.
      String spikes =
          "spikes: ["
              + join(1 + random.nextInt(steps), step -> random.nextInt(4) == 0 ? "1" : "0", ", ")
              + "]";
      groups.append(
          "        - %s: {%s}\n"
              .formatted(neuron, random.nextInt(6) == 0 ? "rate: " + number(0.1, 0.6) : spikes));
      mappings.append(
          "  - in.%s: {core: %s.0, soma: \"source[%s]\"}\n"
              .formatted(neuron, random.nextInt(TILES), random.nextInt(INPUTS)));
    }
    return new Layer("in", INPUTS, "");
  }

  private Layer layer(String name) {
    String soma = pick("lif", "lif", "lif", "noisy", "linear");
    Layer layer = new Layer(name, 1 + random.nextInt(6), pick("plain", "plain", "plain", "taps"));
    groups.append(
        "    - name: %s\n      attributes: {log_spikes: true, log_potential: true, soma_hw_name: %s}\n      neurons:\n"
            .formatted(name, soma));
    for (int neuron = 0; neuron < layer.size(); neuron++) {
      List<String> values =
          new ArrayList<>(
              List.of(
                  "threshold: " + number(0.5, 4),
                  "reset_mode: " + pick("hard", "hard", "soft", "none", "saturate")));
      maybe(values, "bias: " + number(-0.2, 0.5));
      maybe(values, "reset: " + number(-0.5, 0.4));
      maybe(
          values,
          "reverse_threshold: %s, reverse_reset: %s, reverse_reset_mode: %s"
              .formatted(number(-3, -0.5), number(-0.4, 0), pick("hard", "soft", "saturate")));
      if (soma.equals("linear")) {
        maybe(
            values,
            "leak: %s, leak_towards_zero: %s".formatted(number(0, 0.3), random.nextBoolean()));
      } else {
        maybe(values, "leak_decay: " + number(0.5, 1));
        maybe(values, "input_decay: " + number(0, 0.8));
        maybe(values, "refractory_delay: " + random.nextInt(5));
        maybe(values, "potential: " + number(-1, 1));
      }
      String dendrite = "plain";
      if (layer.dendrite().equals("taps")) {
        values.add(
            "dendrite: {taps: %s, time_constants: [%s], space_constants: [%s]}"
                .formatted(
                    TAPS,
                    join(TAPS, tap -> number(0.5, 0.9), ", "),
                    join(TAPS - 1, tap -> number(0, 0.2), ", ")));
        dendrite = "taps[" + tapUnits++ + "]";
      }
      groups.append("        - %s: {%s}\n".formatted(neuron, String.join(", ", values)));
      mappings.append(
          "  - %s.%s: {core: %s.0, dendrite: \"%s\"}\n"
              .formatted(name, neuron, random.nextInt(TILES), dendrite));
    }
    return layer;
  }

  private void connect(Layer from, Layer to) {
    String extra = to.dendrite().equals("taps") ? "tap" : "delay";
    int count = from.size() * to.size();
    if (random.nextBoolean()) {
      edges.append(
          "    - %s -> %s: {type: dense, weight: [%s], %s: [%s]}\n"
              .formatted(
                  from.name(),
                  to.name(),
                  join(count, index -> number(-1, 1.5), ", "),
                  extra,
                  join(count, index -> Integer.toString(random.nextInt(TAPS)), ", ")));
      return;
    }
    for (int edge = 0; edge <= count / 2; edge++) {
      edges.append(
          "    - %s.%s -> %s.%s: {weight: %s, %s: %s}\n"
              .formatted(
                  from.name(),
                  random.nextInt(from.size()),
                  to.name(),
                  random.nextInt(to.size()),
                  number(-1, 2),
                  extra,
                  random.nextInt(TAPS)));
    }
  }

  private void maybe(List<String> values, String value) {
    if (random.nextBoolean()) {
      values.add(value);
    }
  }

  private String pick(String... words) {
    return words[random.nextInt(words.length)];
  }

  private String number(double min, double max) {
    return BigDecimal.valueOf(min + (max - min) * random.nextDouble())
        .setScale(decimals, RoundingMode.HALF_EVEN)
        .toPlainString();
  }

  private static String join(int count, IntFunction<String> item, String separator) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }
}
