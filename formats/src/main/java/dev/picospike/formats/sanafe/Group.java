package dev.picospike.formats.sanafe;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.formats.network.MappingFormat;
import dev.picospike.formats.text.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/** A SANA-FE group as its file describes it: attributes for all neurons, and for some. */
final class Group {
  static final List<String> ATTRIBUTES =
      List.of(
          "soma_hw_name",
          "synapse_hw_name",
          "dendrite_hw_name",
          "log_spikes",
          "log_potential",
          "log_u",
          "force_update",
          "threshold",
          "reverse_threshold",
          "reset",
          "reverse_reset",
          "reset_mode",
          "reverse_reset_mode",
          "bias",
          "leak_decay",
          "input_decay",
          "refractory_delay",
          "potential",
          "leak",
          "leak_towards_zero",
          "spikes",
          "rate",
          "poisson",
          "connections_out",
          "force_dendrite_update",
          "force_synapse_update",
          "random_mask");

  private static final Map<String, String> OLDER_NAMES =
      Map.of(
          "log_v",
          "log_potential",
          "leak_bias",
          "leak",
          "force_update_every_timestep",
          "force_update",
          "force_soma_update",
          "force_update");
  private static final Set<String> OF_TAPS =
      Set.of("taps", "tap", "time_constants", "space_constants");

  final String name;
  final int index;
  final int size;
  final Origin origin;

  private final Map<String, Node[]> values = new LinkedHashMap<>();

  /** The attributes that have one value for all neurons. */
  private final Set<String> shared = new HashSet<>();

  Group(String name, int index, int size, Origin origin) {
    this.name = name;
    this.index = index;
    this.size = size;
    this.origin = origin;
  }

  /**
   * Refuses an attribute that is not among the known ones, by its model's name where that is what
   * we lack.
   */
  static void requireKnown(String attribute, List<String> known, Origin origin) {
    if (OF_TAPS.contains(attribute)) {
      throw origin.error(
          "'"
              + attribute
              + "' needs the dendrite model 'taps' (multi-tap dendrites), which Picospike lacks.",
          "Its dendrites only add up their input.");
    }
    if (!known.contains(attribute)) {
      throw origin.error(
          "unknown attribute " + Names.quote(attribute) + ".", Names.suggest(attribute, known));
    }
  }

  void set(MappingFormat.Run run, Map<String, Node> attributes) {
    for (Map.Entry<String, Node> entry : attributes.entrySet()) {
      String attribute = OLDER_NAMES.getOrDefault(entry.getKey(), entry.getKey());
      if (!values.containsKey(attribute)) {
        requireKnown(attribute, ATTRIBUTES, entry.getValue().origin());
      }
      if (run.last() - run.first() + 1 == size) {
        shared.add(attribute);
      } else {
        shared.remove(attribute);
      }
      Arrays.fill(
          values.computeIfAbsent(attribute, unused -> new Node[size]),
          run.first(),
          run.last() + 1,
          entry.getValue());
    }
  }

  MappingFormat.Run all() {
    return new MappingFormat.Run(0, size - 1);
  }

  MappingFormat.Run run(String text, Origin at) {
    return MappingFormat.Run.parse(text, name, size, at);
  }

  boolean isUniform(String attribute) {
    return shared.contains(attribute) || !values.containsKey(attribute);
  }

  boolean has(String attribute, int neuron) {
    return values.containsKey(attribute) && values.get(attribute)[neuron] != null;
  }

  Set<String> attributes() {
    return values.keySet();
  }

  /**
   * Reads an attribute of every neuron. Neurons mostly share their node, which is then read once.
   */
  <T> List<T> each(String attribute, BiFunction<Node, String, T> reader, T fallback) {
    Node[] nodes = values.get(attribute);
    if (nodes == null) {
      return Collections.nCopies(size, fallback);
    }
    if (nodes[0] != null && shared.contains(attribute)) {
      return Collections.nCopies(size, reader.apply(nodes[0], attribute));
    }
    List<T> read = new ArrayList<>(size);
    for (int neuron = 0; neuron < size; neuron++) {
      read.add(
          nodes[neuron] == null
              ? fallback
              : neuron > 0 && nodes[neuron] == nodes[neuron - 1]
                  ? read.get(neuron - 1)
                  : reader.apply(nodes[neuron], attribute));
    }
    return read;
  }

  int[] wholes(String attribute, BiFunction<Node, String, Integer> reader, int fallback) {
    List<Integer> read = each(attribute, reader, fallback);
    int[] wholes = new int[size];
    if (isUniform(attribute)) {
      Arrays.fill(wholes, read.get(0));
      return wholes;
    }
    for (int neuron = 0; neuron < size; neuron++) {
      wholes[neuron] = read.get(neuron);
    }
    return wholes;
  }

  BitSet flags(String attribute, boolean fallback) {
    List<Boolean> read = each(attribute, Node::flag, fallback);
    BitSet flags = new BitSet();
    int run = isUniform(attribute) ? size : 1;
    for (int neuron = 0; neuron < size; neuron += run) {
      flags.set(neuron, neuron + run, read.get(neuron));
    }
    return flags;
  }

  /** Returns each neuron's unit of a kind, without any index, or "". */
  List<String> units(String kind) {
    return each(kind + "_hw_name", (node, what) -> node.text(what).replaceFirst("\\[.*", ""), "");
  }
}
