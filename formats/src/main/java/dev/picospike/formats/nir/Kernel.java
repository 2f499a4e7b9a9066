package dev.picospike.formats.nir;

import dev.picospike.core.Origin;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.ListedConnectivity;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Row;
import dev.picospike.core.network.Shape;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A projection as a plain convolution, with real weights by that convolution's weight index. */
record Kernel(Convolution shape, double[] weights) {
  /** Returns the convolution that a projection is, or null. */
  static @Nullable Kernel of(
      NetworkSpec network, Projection projection, IntToDoubleFunction weight) {
    Connectivity connectivity = projection.connectivity();
    if (connectivity instanceof Convolution convolution) {
      return new Kernel(convolution, Dynamics.each(convolution.weights(), weight));
    }
    Shape from = network.populations().get(projection.from()).shape();
    Shape to = network.populations().get(projection.to()).shape();
    return connectivity instanceof ListedConnectivity
            && from != null
            && to != null
            && connectivity.minDelay() == connectivity.maxDelay()
        ? recover(connectivity, from, to, weight)
        : null;
  }

  /** Groups, dilation and pooling are stored as listed synapses, far too many for a matrix. */
  private static @Nullable Kernel recover(
      Connectivity listed, Shape from, Shape to, IntToDoubleFunction weight) {
    Convolution.Axis y =
        axis(
            listed,
            from.height(),
            to.height(),
            neuron -> neuron % from.plane() / from.width(),
            neuron -> neuron % to.plane() / to.width());
    Convolution.Axis x =
        axis(
            listed,
            from.width(),
            to.width(),
            neuron -> neuron % from.width(),
            neuron -> neuron % to.width());
    if (y == null || x == null) {
      return null;
    }
    Convolution shape = new Convolution(y, x, from.channels(), to.channels(), listed.maxDelay());
    if (shape.kernelSize() > (long) listed.sources() * listed.targets()) {
      return null;
    }
    NetworkSpec.requireRoom(0, 2 * shape.kernelSize(), Origin.NONE);
    double[] weights = new double[shape.weights()];
    listed.forEach(
        (source, target, index, delay) ->
            weights[
                    shape.weightIndex(
                        y.tap(
                            source % from.plane() / from.width(), target % to.plane() / to.width()),
                        x.tap(source % from.width(), target % to.width()),
                        source / from.plane(),
                        target / to.plane())] =
                weight.applyAsDouble(index));
    Kernel kernel = new Kernel(shape, weights);
    return kernel.computesTheSame(listed, weight) ? kernel : null;
  }

  /** Returns the narrowest kernel along one axis that reaches every synapse, or null. */
  private static Convolution.@Nullable Axis axis(
      Connectivity listed,
      int inputs,
      int outputs,
      IntUnaryOperator input,
      IntUnaryOperator output) {
    int[] firsts = IntStream.generate(() -> inputs).limit(outputs).toArray();
    int[] lasts = IntStream.generate(() -> -1).limit(outputs).toArray();
    listed.forEach(
        (source, target, index, delay) -> {
          int at = output.applyAsInt(target);
          firsts[at] = Math.min(firsts[at], input.applyAsInt(source));
          lasts[at] = Math.max(lasts[at], input.applyAsInt(source));
        });
    Convolution.Axis best = null;
    for (int stride = 1;
        stride <= inputs && (stride - 1L) * (outputs - 1) <= 2L * inputs;
        stride++) {
      int padding = 0;
      int reach = 0;
      for (int at = 0; at < outputs; at++) {
        if (lasts[at] >= 0) {
          padding = Math.max(padding, at * stride - firsts[at]);
          reach = Math.max(reach, lasts[at] - at * stride);
        }
      }
      Convolution.Axis axis = new Convolution.Axis(inputs, padding + reach + 1, stride, padding);
      if (axis.output() == outputs && (best == null || axis.kernel() < best.kernel())) {
        best = axis;
      }
    }
    return best;
  }

  private boolean computesTheSame(Connectivity listed, IntToDoubleFunction weight) {
    Row ours = new Row(shape);
    Row theirs = new Row(listed);
    double[] differences = new double[listed.targets()];
    for (int source = 0; source < listed.sources(); source++) {
      int count = shape.row(source, ours);
      for (int i = listed.row(source, theirs) - 1; i >= 0; i--) {
        differences[theirs.targets[i]] += weight.applyAsDouble(theirs.weightIndices[i]);
      }
      for (int i = 0; i < count; i++) {
        if (differences[ours.targets[i]] != weights[ours.weightIndices[i]]) {
          return false;
        }
        differences[ours.targets[i]] = 0;
      }
    }
    return true;
  }

  /** Returns whether it slides along x alone. */
  boolean isLine() {
    return shape.y().input() == 1 && shape.y().kernel() == 1 && shape.y().output() == 1;
  }

  /**
   * Returns the same function with zeros around the kernel that make it square, or null if no
   * padding can. The nir library takes a kernel's height for its width too when it checks shapes.
   */
  @Nullable Kernel square() {
    int side = Math.max(shape.y().kernel(), shape.x().kernel());
    Convolution.Axis y = widened(shape.y(), side);
    Convolution.Axis x = widened(shape.x(), side);
    if (y == null || x == null) {
      return null;
    }
    Convolution wide =
        new Convolution(y, x, shape.inChannels(), shape.outChannels(), shape.delay());
    NetworkSpec.requireRoom(0, 2 * wide.kernelSize(), Origin.NONE);
    double[] padded = new double[wide.weights()];
    int row = shape.x().kernel() * shape.inChannels() * shape.outChannels();
    for (int tap = 0; tap < shape.y().kernel(); tap++) {
      System.arraycopy(
          weights,
          tap * row,
          padded,
          wide.weightIndex(
              tap + y.padding() - shape.y().padding(), x.padding() - shape.x().padding(), 0, 0),
          row);
    }
    return new Kernel(wide, padded);
  }

  private static Convolution.@Nullable Axis widened(Convolution.Axis axis, int side) {
    return IntStream.rangeClosed(0, side - axis.kernel())
        .mapToObj(
            lead -> new Convolution.Axis(axis.input(), side, axis.stride(), axis.padding() + lead))
        .filter(wide -> wide.output() == axis.output())
        .findFirst()
        .orElse(null);
  }

  /** Returns the weights in NIR's order: [out][in][y][x]. */
  double[] byOutput() {
    int height = shape.y().kernel();
    int width = shape.x().kernel();
    int ins = shape.inChannels();
    return Dynamics.each(
        weights.length,
        i ->
            weights[
                shape.weightIndex(
                    i / width % height,
                    i % width,
                    i / width / height % ins,
                    i / width / height / ins)]);
  }
}
