package dev.picospike.formats.layers;

import dev.picospike.core.Limits;
import dev.picospike.core.Origin;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.hdf5.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What flows along an edge: a constant, plus linear functions of the spikes of earlier layers. */
public record Signal(int[] shape, List<Term> terms, double[] constant) {
  private static final int BYTES_PER_VALUE = 320;

  /**
   * One layer's part.
   *
   * @param keeps by position, the share of the last step's value that a filter adds to this one's;
   *     null where the path has no filter
   */
  public record Term(String source, LinearMap map, int delay, double @Nullable [] keeps) {
    public Term with(LinearMap other, int otherDelay) {
      return new Term(source, other, otherDelay, keeps);
    }

    /** A filter can be moved past a linear function only if each output sees one time constant. */
    private @Nullable Term through(LinearMap next, int outputs) {
      double[] own = keeps;
      if (own == null) {
        return with(map.then(next), delay);
      }
      double[] carried =
          Arrays.stream(own).allMatch(keep -> keep == own[0])
              ? DoubleStream.generate(() -> own[0]).limit(outputs).toArray()
              : next.sparse().carry(own);
      return carried == null ? null : new Term(source, map.then(next), delay, carried);
    }
  }

  /** Refuses a layer that the heap cannot hold while its parameters are doubles. */
  public static void requireRoom(long size, Origin file) {
    NetworkSpec.requireRoom(size, 0, file);
    Limits.requireHeap(size * BYTES_PER_VALUE, "importing this graph", file);
  }

  public static Signal spikesOf(String source, int[] shape) {
    int size = (int) Tensor.sizeOf(shape);
    return new Signal(
        shape, List.of(new Term(source, SparseMap.identity(size), 0, null)), new double[size]);
  }

  public int size() {
    return constant.length;
  }

  public boolean hasConstant() {
    return Arrays.stream(constant).anyMatch(value -> value != 0);
  }

  public boolean isFiltered() {
    return terms.stream().anyMatch(term -> term.keeps() != null);
  }

  /** Returns null if the function adds up values that were filtered with unlike time constants. */
  public @Nullable Signal through(LinearMap map, int[] outputShape, double[] bias) {
    List<Term> passed = new ArrayList<>();
    for (Term term : terms) {
      Term next = term.through(map, bias.length);
      if (next == null) {
        return null;
      }
      passed.add(next);
    }
    return new Signal(
        outputShape, passed, hasConstant() ? sum(map.sparse().apply(constant), bias) : bias);
  }

  /** Passes the spikes' part through a filter, and takes another constant. */
  public Signal filtered(double[] gains, double[] keeps, double[] settled) {
    return new Signal(
        shape,
        terms.stream()
            .map(term -> new Term(term.source(), term.map().scaled(gains), term.delay(), keeps))
            .toList(),
        settled);
  }

  public Signal scaled(double[] factors) {
    return new Signal(
        shape,
        terms.stream().map(term -> term.with(term.map().scaled(factors), term.delay())).toList(),
        IntStream.range(0, size()).mapToDouble(i -> constant[i] * factors[i]).toArray());
  }

  public Signal delayed(int[] steps) {
    int[] distinct = Arrays.stream(steps).distinct().sorted().toArray();
    return new Signal(
        shape,
        terms.stream()
            .flatMap(
                term ->
                    Arrays.stream(distinct)
                        .mapToObj(
                            delay ->
                                term.with(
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

  public Signal plus(Signal other) {
    return new Signal(
        shape,
        Stream.concat(terms.stream(), other.terms.stream()).toList(),
        sum(constant, other.constant));
  }

  private static double[] sum(double[] left, double[] right) {
    return IntStream.range(0, left.length).mapToDouble(i -> left[i] + right[i]).toArray();
  }
}
