package dev.picospike.formats.network;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.Node;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a parameter as one value where all neurons share it. */
final class PerNeuron {
  private PerNeuron() {}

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
