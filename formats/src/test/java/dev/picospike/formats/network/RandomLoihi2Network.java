package dev.picospike.formats.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A random network of Loihi 2's models: as a file, and as plain neurons and synapses. */
final class RandomLoihi2Network {
  /** The first two populations are a graded input and a binary one. */
  static final int INPUTS = 2;

  private static final List<String> MODELS =
      List.of(
          "loihi-lif",
          "ternary-lif",
          "adaptive-lif",
          "resonate-fire",
          "delta",
          "sigma-delta",
          "sigma",
          "graded-threshold");

  record Synapse(int source, int target, int weight, int delay) {}

  record Wiring(int from, int to, int port, int exponent, boolean wraps, List<Synapse> synapses) {}

  final List<String> models = new ArrayList<>(List.of("input", "input"));
  final List<List<PlainLoihi2Neuron>> neurons = new ArrayList<>(List.of(List.of(), List.of()));
  final List<Wiring> wirings = new ArrayList<>();

  /** Every population is an image of two channels, with sides of this length. */
  private final int side;

  private final SplittableRandom random;
  private final StringBuilder yaml = new StringBuilder("format: 1\npopulations:\n");

  RandomLoihi2Network(SplittableRandom random) {
    this.random = random;
    side = random.nextBoolean() ? 2 : 6;
    yaml.append("  - {name: p0, shape: %s, model: input, graded: true}\n".formatted(shape()));
    yaml.append("  - {name: p1, shape: %s, model: input}\n".formatted(shape()));
    IntStream.range(0, 3)
        .forEach(unused -> addPopulation(MODELS.get(random.nextInt(MODELS.size()))));
    yaml.append("projections:\n");
    for (int to = INPUTS; to < models.size(); to++) {
      addProjection(random.nextInt(INPUTS), to);
      addProjection(random.nextInt(models.size()), to);
    }
  }

  String yaml() {
    return yaml.toString();
  }

  int size() {
    return 2 * side * side;
  }

  private List<Integer> shape() {
    return List.of(2, side, side);
  }

  private void addPopulation(String model) {
    Map<String, String> shared = new TreeMap<>();
    Map<String, int[]> own = new TreeMap<>();
    if (!model.equals("sigma")) {
      own.put("threshold", values(0, 1 << random.nextInt(10)));
    }
    if (model.endsWith("lif")) {
      own.put("current_decay", values(0, 4096));
      own.put("voltage_decay", values(0, 4096));
      own.put("bias", values(-4096, 4095));
      own.put("bias_exponent", values(0, 7));
    }
    chooseOwnFields(model, shared, own);
    StringJoiner keys = new StringJoiner("");
    shared.forEach((key, value) -> keys.add(", " + key + ": " + value));
    own.forEach((key, values) -> keys.add(", " + key + ": " + Arrays.toString(values)));
    yaml.append(
        "  - {name: p%s, shape: %s, model: %s%s}\n".formatted(models.size(), shape(), model, keys));
    models.add(model);
    neurons.add(
        IntStream.range(0, size())
            .mapToObj(
                neuron -> {
                  Map<String, String> fields = new HashMap<>(shared);
                  own.forEach((key, values) -> fields.put(key, Integer.toString(values[neuron])));
                  return new PlainLoihi2Neuron(model, fields);
                })
            .toList());
  }

  private void chooseOwnFields(String model, Map<String, String> shared, Map<String, int[]> own) {
    switch (model) {
      case "loihi-lif" -> {
        int interval = random.nextInt(1, 12);
        shared.put("reset_interval", Integer.toString(interval));
        shared.put("reset_offset", number(0, interval - 1));
      }
      case "ternary-lif" -> own.put("reverse_threshold", values(-500, 0));
      case "adaptive-lif" ->
          List.of("threshold_step", "threshold_decay", "refractory_decay")
              .forEach(key -> own.put(key, values(0, 4096)));
      case "resonate-fire" -> {
        own.put("cos_decay", values(-4096, 4096));
        own.put("sin_decay", values(-4096, 4096));
        shared.put("state_exponent", number(0, 7));
        shared.put("firing", either("phase", "izhikevich"));
      }
      case "delta", "sigma-delta" -> {
        shared.put("spike_exponent", number(0, 3));
        if (model.equals("delta") && random.nextBoolean()) {
          shared.put("limit_bits", number(2, 16));
        } else {
          shared.put("state_exponent", number(0, 4));
          shared.put("cumulative_error", either("true", "false"));
        }
        if (model.equals("sigma-delta")) {
          own.put("bias", values(-300, 300));
          shared.put("activation", either("relu", "unit"));
        }
      }
      case "graded-threshold" -> shared.put("activation", either("relu", "unit"));
      default -> {}
    }
  }

  /** Weights are even, so that Loihi's encoding leaves them as they are. */
  private void addProjection(int from, int to) {
    int port = models.get(to).equals("resonate-fire") ? random.nextInt(2) : 0;
    int pattern = random.nextInt(3);
    int exponent = random.nextInt(-8, from < INPUTS ? 2 : -4);
    List<Synapse> synapses = new ArrayList<>();
    String keys =
        pattern == 0 ? convolution(synapses) : pattern == 1 ? matrix(synapses) : list(synapses);
    yaml.append(
        "  - {name: w%s, from: p%s, to: p%s, weight_exponent: %s, %s%s}\n"
            .formatted(wirings.size(), from, to, exponent, port == 0 ? "" : "port: imag, ", keys));
    wirings.add(new Wiring(from, to, port, exponent, pattern == 0, synapses));
  }

  private String convolution(List<Synapse> synapses) {
    int[] weights = IntStream.range(0, 3 * 3 * 2 * 2).map(unused -> weight()).toArray();
    for (int index = 0; index < weights.length; index++) {
      for (int pixel = 0; pixel < side * side; pixel++) {
        int y = pixel / side + index / 12 - 1;
        int x = pixel % side + index / 4 % 3 - 1;
        if (Math.min(x, y) >= 0 && Math.max(x, y) < side) {
          synapses.add(
              new Synapse(
                  (index / 2 % 2 * side + y) * side + x,
                  index % 2 * side * side + pixel,
                  weights[index],
                  0));
        }
      }
    }
    return "pattern: convolution, kernel_size: 3, padding: 1, weight: " + Arrays.toString(weights);
  }

  private String matrix(List<Synapse> synapses) {
    int delay = random.nextInt(3);
    int[][] rows = new int[size()][size()];
    for (int source = 0; source < size(); source++) {
      for (int target = 0; target < size(); target++) {
        rows[source][target] = weight();
        synapses.add(new Synapse(source, target, rows[source][target], delay));
      }
    }
    return "delay: " + delay + ", matrix: " + Arrays.deepToString(rows);
  }

  private String list(List<Synapse> synapses) {
    StringJoiner rows = new StringJoiner(", ", "synapses: [", "]");
    random
        .ints(3L * size(), 0, size() * size())
        .distinct()
        .forEach(
            pair -> {
              Synapse synapse =
                  new Synapse(pair / size(), pair % size(), weight(), random.nextInt(4));
              synapses.add(synapse);
              rows.add(
                  List.of(synapse.source(), synapse.target(), synapse.weight(), synapse.delay())
                      .toString());
            });
    return rows.toString();
  }

  private int weight() {
    return 2 * random.nextInt(-128, 128);
  }

  /** Returns a value for each neuron. Half of the time they are all the same. */
  private int[] values(int min, int max) {
    int[] values = random.ints(size(), min, max + 1).toArray();
    if (random.nextBoolean()) {
      Arrays.fill(values, random.nextInt(4) == 0 ? either(min, max) : values[0]);
    }
    return values;
  }

  private String number(int min, int max) {
    return Integer.toString(random.nextInt(min, max + 1));
  }

  private <T> T either(T first, T second) {
    return random.nextBoolean() ? first : second;
  }
}
