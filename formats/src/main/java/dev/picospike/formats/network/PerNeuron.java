package dev.picospike.formats.network;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps a parameter as one value where all neurons share it. */
final class PerNeuron {
  private PerNeuron() {}

  /** Reads keys that must be given, and that may be any 32-bit whole number. */
  static int[][] read(Fields fields, List<String> keys, int size) {
    return keys.stream()
        .map(key -> shared(fields.wholes(key, size, Integer.MIN_VALUE, Integer.MAX_VALUE)))
        .toArray(int[][]::new);
  }

  /** Returns one value in place of many that are alike. */
  static int[] shared(int[] values) {
    return Arrays.stream(values).allMatch(value -> value == values[0])
        ? new int[] {values[0]}
        : values;
  }

  static void putAll(Node.Mapping population, List<String> keys, int[][] values) {
    for (int i = 0; i < values.length; i++) {
      put(population, keys.get(i), Arrays.stream(values[i]), "");
    }
  }

  static void put(
      Node.Mapping population, String key, Stream<Node.Scalar> values, String fallback) {
    List<Node.Scalar> all = values.toList();
    if (!all.stream().allMatch(value -> value.text().equals(all.get(0).text()))) {
      population.put(key, Node.list(all.stream()));
    } else if (!all.get(0).text().equals(fallback)) {
      population.put(key, all.get(0));
    }
  }

  static void put(Node.Mapping population, String key, IntStream values, String fallback) {
    put(population, key, values.mapToObj(value -> Node.of((long) value)), fallback);
  }

  static void put(
      Node.Mapping population, String key, int size, IntPredicate flags, String fallback) {
    put(
        population,
        key,
        IntStream.range(0, size)
            .mapToObj(
                neuron ->
                    new Node.Scalar(Boolean.toString(flags.test(neuron)), false, Origin.NONE)),
        fallback);
  }
}
