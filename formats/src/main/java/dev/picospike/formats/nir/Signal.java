package dev.picospike.formats.nir;

import dev.picospike.core.Limits;
import dev.picospike.core.Origin;
import dev.picospike.core.network.NetworkSpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What flows along an edge: a constant, plus linear functions of the spikes of earlier layers. */
record Signal(int[] shape, List<Term> terms, double[] constant) {
  private static final int BYTES_PER_VALUE = 320;

  /** One layer's part. */
  record Term(String source, LinearMap map, int delay) {}

  /** Refuses a layer that the heap cannot hold while its parameters are doubles. */
  static void requireRoom(long size, Origin file) {
    NetworkSpec.requireRoom(size, 0, file);
    Limits.requireHeap(size * BYTES_PER_VALUE, "importing this graph", file);
  }

  static Signal spikesOf(String source, int[] shape) {
    int size = (int) Tensor.sizeOf(shape);
    return new Signal(
        shape, List.of(new Term(source, SparseMap.identity(size), 0)), new double[size]);
  }

  int size() {
    return constant.length;
  }

  Signal through(LinearMap map, int[] outputShape, double[] bias) {
    double[] passed =
        Arrays.stream(constant).allMatch(value -> value == 0)
            ? new double[bias.length]
            : map.sparse().apply(constant);
    return new Signal(
        outputShape,
        terms.stream()
            .map(term -> new Term(term.source(), term.map().then(map), term.delay()))
            .toList(),
        sum(passed, bias));
  }

  Signal scaled(double[] factors) {
    return new Signal(
        shape,
        terms.stream()
            .map(term -> new Term(term.source(), term.map().scaled(factors), term.delay()))
            .toList(),
        IntStream.range(0, size()).mapToDouble(i -> constant[i] * factors[i]).toArray());
  }

  Signal delayed(int[] steps) {
    int[] distinct = Arrays.stream(steps).distinct().sorted().toArray();
    return new Signal(
        shape,
        terms.stream()
            .flatMap(
                term ->
                    Arrays.stream(distinct)
                        .mapToObj(
                            delay ->
                                new Term(
                                    term.source(),
                                    distinct.length == 1
                                        ? term.map()
                                        : term.map()
                                            .then(
                                                SparseMap.selection(
                                                    size(), neuron -> steps[neuron] == delay)),
                                    term.delay() + delay)))
            .toList(),
        constant);
  }

  Signal plus(Signal other) {
    return new Signal(
        shape,
        Stream.concat(terms.stream(), other.terms.stream()).toList(),
        sum(constant, other.constant));
  }

  private static double[] sum(double[] left, double[] right) {
    return IntStream.range(0, left.length).mapToDouble(i -> left[i] + right[i]).toArray();
  }
}
