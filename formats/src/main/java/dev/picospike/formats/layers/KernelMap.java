package dev.picospike.formats.layers;

import dev.picospike.core.Limits;
import dev.picospike.core.Origin;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Row;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A convolution or a pooling.
 *
 * @param weights by the convolution's weight index
 * @param present the weights that are synapses; groups, dilation and pooling leave gaps
 */
public record KernelMap(Convolution shape, double[] weights, BitSet present) implements LinearMap {
  public static KernelMap empty(Convolution shape) {
    NetworkSpec.requireRoom(
        shape.output().size(), 4 * Math.min(Limits.SYNAPSES, shape.kernelSize()), Origin.NONE);
    return new KernelMap(shape, new double[shape.weights()], new BitSet());
  }

  /**
   * Lays out a convolution's weights, given as [out][in of its group][y][x].
   *
   * @param taps the kernel's height and width before dilation
   * @param lead the empty taps before the first, along y and x
   */
  public static KernelMap of(
      Convolution shape, double[] weights, int groups, int[] taps, int[] dilation, int[] lead) {
    KernelMap map = empty(shape);
    int groupInputs = shape.inChannels() / groups;
    for (int index = 0; index < weights.length; index++) {
      int out = index / taps[1] / taps[0] / groupInputs;
      map.add(
          lead[0] + index / taps[1] % taps[0] * dilation[0],
          lead[1] + index % taps[1] * dilation[1],
          out / (shape.outChannels() / groups) * groupInputs
              + index / taps[1] / taps[0] % groupInputs,
          out,
          weights[index]);
    }
    return map;
  }

  public void add(int tapY, int tapX, int in, int out, double weight) {
    weights[shape.weightIndex(tapY, tapX, in, out)] += weight;
    present.set(shape.weightIndex(tapY, tapX, in, out));
  }

  @Override
  public SparseMap sparse() {
    SparseMap.Builder builder = new SparseMap.Builder();
    Row row = new Row(shape);
    for (int source = 0; source < shape.sources(); source++) {
      int count = shape.row(source, row);
      for (int i = 0; i < count; i++) {
        if (present.get(row.weightIndices[i])) {
          builder.add(row.targets[i], weights[row.weightIndices[i]]);
        }
      }
      builder.endInput();
    }
    return builder.build(shape.targets());
  }

  /**
   * Returns one convolution that does both, or null where the second's padding has no equal in it.
   */
  @Nullable KernelMap joined(KernelMap next) {
    Convolution.Axis y = joined(shape.y(), next.shape.y());
    Convolution.Axis x = joined(shape.x(), next.shape.x());
    if (y == null || x == null || !shape.output().equals(next.shape.input())) {
      return null;
    }
    KernelMap both = empty(new Convolution(y, x, shape.inChannels(), next.shape.outChannels(), 0));
    int middle = shape.outChannels();
    int outs = next.shape.outChannels();
    present.stream()
        .forEach(
            first -> {
              int tap = first / middle / shape.inChannels();
              for (int nextTap = 0;
                  nextTap < next.shape.y().kernel() * next.shape.x().kernel();
                  nextTap++) {
                for (int out = 0; out < outs; out++) {
                  int second = (nextTap * middle + first % middle) * outs + out;
                  if (next.present.get(second)) {
                    both.add(
                        nextTap / next.shape.x().kernel() * shape.y().stride()
                            + tap / shape.x().kernel(),
                        nextTap % next.shape.x().kernel() * shape.x().stride()
                            + tap % shape.x().kernel(),
                        first / middle % shape.inChannels(),
                        out,
                        weights[first] * next.weights[second]);
                  }
                }
              }
            });
    return both;
  }

  private static Convolution.@Nullable Axis joined(
      Convolution.Axis first, Convolution.Axis second) {
    boolean tiles =
        first.padding() == 0
            && first.kernel() <= first.stride()
            && first.input() == first.output() * first.stride();
    Convolution.Axis both =
        new Convolution.Axis(
            first.input(),
            (second.kernel() - 1) * first.stride() + first.kernel(),
            first.stride() * second.stride(),
            first.padding() + second.padding() * first.stride());
    return (tiles || second.padding() == 0) && both.output() == second.output() ? both : null;
  }

  @Override
  public LinearMap scaled(double[] factors) {
    int plane = shape.output().plane();
    if (IntStream.range(0, factors.length)
        .anyMatch(neuron -> factors[neuron] != factors[neuron / plane * plane])) {
      return sparse().scaled(factors);
    }
    return new KernelMap(
        shape,
        IntStream.range(0, weights.length)
            .mapToDouble(index -> weights[index] * factors[index % shape.outChannels() * plane])
            .toArray(),
        present);
  }

  @Override
  public Wired wire(int delay) {
    return present.cardinality() < weights.length
        ? sparse().wire(delay)
        : new Wired(
            new Convolution(shape.y(), shape.x(), shape.inChannels(), shape.outChannels(), delay),
            weights);
  }
}
