package dev.picospike.formats.sanafe;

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
import org.jspecify.annotations.Nullable;

/** A SANA-FE group as its file describes it: attributes for all neurons, and for some. */
final class Group {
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

  void set(MappingFormat.Run run, Map<String, Node> attributes) {
    for (Map.Entry<String, Node> entry : attributes.entrySet()) {
      String attribute = entry.getKey();
      if (run.last() - run.first() + 1 == size) {
        shared.add(attribute);
      } else {
        shared.remove(attribute);
      }
      Arrays.fill(
          values.computeIfAbsent(attribute, unused -> new Node[size]),
          run.first(),
          run.last() + 1,
          Attributes.UNSET.equals(entry.getValue()) ? null : entry.getValue());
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
    return node(attribute, neuron) != null;
  }

  boolean hasAny(List<String> attributes, int neuron) {
    return attributes.stream().anyMatch(attribute -> has(attribute, neuron));
  }

  @Nullable Node node(String attribute, int neuron) {
    Node[] nodes = values.get(attribute);
    return nodes == null ? null : nodes[neuron];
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
}
