package dev.picospike.formats.nir;

import dev.picospike.core.Limits;
import dev.picospike.core.Numbers;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.Shape;
import dev.picospike.formats.hdf5.Tensor;
import dev.picospike.formats.layers.KernelMap;
import dev.picospike.formats.layers.LinearMap;
import dev.picospike.formats.layers.Signal;
import dev.picospike.formats.layers.SparseMap;
import dev.picospike.loihi.ResetMode;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Passes a signal through the nodes that lie between two layers of neurons. */
record LinearNodes(double timeStep, Consumer<String> notes) {
  static final Set<String> TYPES =
      Set.of(
          "Affine",
          "Linear",
          "Scale",
          "Conv1d",
          "Conv2d",
          "SumPool2d",
          "AvgPool2d",
          "Flatten",
          "Identity",
          "Delay");

  /** A node's linear function, and what it adds to the result. */
  record Weighted(LinearMap map, int[] shape, double[] bias) {}

  /** Returns the function of a node that has trained weights, and null for any other. */
  static @Nullable Weighted weighted(NirNode node, Signal input) {
    return switch (node.type()) {
      case "Affine", "Linear" -> matrix(node, input);
      case "Conv1d", "Conv2d" -> convolution(node, input);
      default -> null;
    };
  }

  Signal apply(NirNode node, Signal input) {
    Weighted weighted = weighted(node, input);
    if (weighted != null) {
      return through(node, input, weighted);
    }
    return switch (node.type()) {
      case "Scale" -> input.scaled(node.each("scale", input.shape()));
      case "SumPool2d", "AvgPool2d" -> through(node, input, pooling(node, input));
      case "Delay" -> delayed(node, input);
      case "I", "LI", "CubaLI" -> filtered(node, input);
      // Neurons are numbered row by row in any shape, so only the shape changes.
      case "Flatten" -> new Signal(flattened(node, input.shape()), input.terms(), input.constant());
      default -> input;
    };
  }

  private static Signal through(NirNode node, Signal input, Weighted function) {
    Signal output = input.through(function.map(), function.shape(), function.bias());
    if (output == null) {
      throw node.error(
          "adds up values that were filtered with different time constants, and a neuron has one"
              + " synaptic filter.",
          "Give the filter one time constant, or put it after this node.");
    }
    return output;
  }

  private Signal delayed(NirNode node, Signal input) {
    int[] steps =
        Arrays.stream(node.each("delay", input.shape()))
            .mapToInt(delay -> steps(node, delay))
            .toArray();
    if (IntStream.range(0, steps.length).anyMatch(i -> steps[i] > 0 && input.constant()[i] != 0)) {
      notes.accept(
          "node '"
              + node.name()
              + "' delays a bias by up to "
              + Arrays.stream(steps).max().orElse(0)
              + " steps. A chip delays only spikes, so the bias acts from step 0, and the neurons"
              + " after it fire differently from the graph's.");
    }
    return input.delayed(steps);
  }

  /** An integrator that passes its voltage on becomes the synaptic filter of the next neurons. */
  private Signal filtered(NirNode node, Signal input) {
    Dynamics filter = Dynamics.of(node, input.shape(), timeStep, ResetMode.NONE, notes);
    if (input.isFiltered() || filter.filters()) {
      throw Dynamics.twoFilters(node);
    }
    double[] keeps = filter.voltageKeeps();
    double[] pushes = filter.biases(node, input.constant());
    if (Arrays.stream(keeps).allMatch(keep -> keep == 0)) {
      return new Signal(input.shape(), input.scaled(filter.gains()).terms(), pushes);
    }
    double[] settled =
        Dynamics.each(keeps.length, i -> Dynamics.settled(node, pushes[i], keeps[i]));
    if (Arrays.stream(settled).anyMatch(level -> level != 0)) {
      notes.accept(Dynamics.unfilteredBias(node));
    }
    return input.filtered(filter.gains(), keeps, settled);
  }

  private static int[] flattened(NirNode node, int[] shape) {
    int first = node.has("start_dim") ? node.wholes("start_dim", -shape.length)[0] : 0;
    int last = node.has("end_dim") ? node.wholes("end_dim", -shape.length)[0] : -1;
    int from = Math.min(shape.length - 1, first < 0 ? first + shape.length : first);
    int to = Math.max(from, Math.min(shape.length - 1, last < 0 ? last + shape.length : last)) + 1;
    return Stream.of(
            Arrays.copyOf(shape, from),
            new int[] {(int) Tensor.sizeOf(Arrays.copyOfRange(shape, from, to))},
            Arrays.copyOfRange(shape, to, shape.length))
        .flatMapToInt(Arrays::stream)
        .toArray();
  }

  private int steps(NirNode node, double delay) {
    double steps = delay / timeStep;
    if (steps < 0 || steps > Limits.DELAY_STEPS) {
      throw node.error(
          "has a delay of " + Numbers.rounded(steps, 4) + " steps.",
          "A chip stores 0 to " + Limits.DELAY_STEPS + ". Check --dt.");
    }
    if (Math.abs(steps - Math.rint(steps)) > 1e-4) {
      notes.accept("the delays of node '" + node.name() + "' are rounded to whole steps.");
    }
    return (int) Math.rint(steps);
  }

  private static NirNode.ShapeMismatch mismatch(NirNode node, Signal input) {
    return node.mismatch(
        "has "
            + (node.has("weight")
                ? "weights of shape " + Arrays.toString(node.tensor("weight").shape())
                : "a kernel")
            + ", which its input of shape "
            + Arrays.toString(input.shape())
            + " does not fit.");
  }

  /** Weights of more than two axes hold a matrix for each index of the leading ones. */
  private static Weighted matrix(NirNode node, Signal input) {
    Tensor weight = node.tensor("weight");
    int rank = weight.shape().length;
    if (rank < 2 || weight.values().length / weight.shape()[rank - 2] != input.size()) {
      throw mismatch(node, input);
    }
    int outputs = weight.shape()[rank - 2];
    int blocks = input.size() / weight.shape()[rank - 1];
    int[] shape = Arrays.copyOf(weight.shape(), rank - 1);
    boolean shared =
        node.has("bias") && Arrays.equals(node.tensor("bias").shape(), new int[] {outputs});
    double[] bias = node.each("bias", shared ? new int[] {outputs} : shape, 0);
    return new Weighted(
        SparseMap.dense(weight.values(), blocks, outputs),
        shape,
        Dynamics.each(blocks * outputs, i -> bias[i % bias.length]));
  }

  /**
   * Returns channels, height and width, from the input's own shape or from the one that the node
   * declares.
   */
  private static Shape image(NirNode node, Signal input, int channels) {
    int sides = node.type().endsWith("1d") ? 1 : 2;
    int[] shape =
        input.shape().length < sides + (channels > 1 ? 1 : 0) && node.has("input_shape")
            ? node.wholes("input_shape", 1)
            : input.shape();
    int width = shape[shape.length - 1];
    int height = sides == 1 || shape.length < 2 ? 1 : shape[shape.length - 2];
    Shape image =
        new Shape(
            channels > 0 ? channels : (int) (input.size() / ((long) height * width)),
            height,
            width);
    if (image.size() != input.size() || shape.length < sides) {
      throw mismatch(node, input);
    }
    return image;
  }

  private static Convolution kernel(
      NirNode node, Signal input, Shape image, int[] size, int[] padding, int outChannels) {
    int[] stride = node.pair("stride", 1, 1);
    Convolution shape =
        new Convolution(
            new Convolution.Axis(image.height(), size[0], stride[0], padding[0]),
            new Convolution.Axis(image.width(), size[1], stride[1], padding[1]),
            image.channels(),
            outChannels,
            0);
    if (shape.y().output() < 1 || shape.x().output() < 1) {
      throw mismatch(node, input);
    }
    Signal.requireRoom(Tensor.sizeOf(shape.output().sides()), node.file());
    return shape;
  }

  private static Weighted convolution(NirNode node, Signal input) {
    Tensor weight = node.tensor("weight");
    int[] dims = weight.shape();
    boolean line = node.type().equals("Conv1d");
    int groups = node.pair("groups", 1, 1)[1];
    if (dims.length != (line ? 3 : 4)
        || dims[0] % groups != 0
        || (long) dims[1] * groups > input.size()) {
      throw mismatch(node, input);
    }
    int[] taps = {line ? 1 : dims[2], dims[dims.length - 1]};
    int[] dilation = node.pair("dilation", 1, 1);
    int[] size =
        IntStream.range(0, 2)
            .map(axis -> (int) Math.min(Limits.NEURONS, (taps[axis] - 1L) * dilation[axis] + 1))
            .toArray();
    boolean same = "same".equals(node.texts().get("padding"));
    int[] padding =
        same ? Arrays.stream(size).map(side -> side / 2).toArray() : node.pair("padding", 0, 0);
    // An even kernel pads one side more. An empty tap before the first evens that out.
    int[] lead = Arrays.stream(size).map(side -> same && side % 2 == 0 ? 1 : 0).toArray();
    Convolution shape =
        kernel(
            node,
            input,
            image(node, input, dims[1] * groups),
            new int[] {size[0] + lead[0], size[1] + lead[1]},
            padding,
            dims[0]);
    Shape output = shape.output();
    return new Weighted(
        KernelMap.of(shape, weight.values(), groups, taps, dilation, lead),
        line ? new int[] {output.channels(), output.width()} : output.sides(),
        node.each("bias", new int[] {output.channels(), output.plane(), 1}, 0));
  }

  private static Weighted pooling(NirNode node, Signal input) {
    Shape image = image(node, input, 0);
    node.tensor("kernel_size");
    int[] size = node.pair("kernel_size", 1, 1);
    KernelMap map =
        KernelMap.empty(
            kernel(node, input, image, size, node.pair("padding", 0, 0), image.channels()));
    for (int tap = 0; tap < size[0] * size[1]; tap++) {
      for (int channel = 0; channel < image.channels(); channel++) {
        map.add(
            tap / size[1],
            tap % size[1],
            channel,
            channel,
            node.type().equals("AvgPool2d") ? 1.0 / (size[0] * size[1]) : 1);
      }
    }
    return new Weighted(map, map.shape().output().sides(), new double[map.shape().targets()]);
  }
}
