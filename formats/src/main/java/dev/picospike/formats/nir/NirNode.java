package dev.picospike.formats.nir;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.formats.hdf5.Hdf5;
import dev.picospike.formats.hdf5.Tensor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One node of a flattened graph. */
record NirNode(
    String name,
    String type,
    Map<String, Tensor> tensors,
    Map<String, String> texts,
    Hdf5.Datasets metadata,
    Origin file) {
  /** The fields that snnTorch makes infinite for a neuron that does not decay. */
  private static final Set<String> MAY_BE_INFINITE =
      Set.of("tau", "tau_mem", "tau_syn", "r", "w_in");

  /** A refusal that leaving out a batch axis might cure. */
  static final class ShapeMismatch extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final InputException refusal;

    private ShapeMismatch(InputException refusal) {
      super(refusal);
      this.refusal = refusal;
    }
  }

  ShapeMismatch mismatch(String cause) {
    return new ShapeMismatch(error(cause, "The shapes must agree."));
  }

  /** Returns the node as one sample sees it, where the first axes count the samples of a batch. */
  NirNode withoutBatch(int[] batch) {
    Map<String, Tensor> kept = new HashMap<>(tensors);
    if (type.matches("Input|Output") && has("shape")) {
      int[] shape = wholes("shape", 1);
      if (shape.length > batch.length && startsWith(shape, batch)) {
        kept.put(
            "shape",
            new Tensor(
                new int[] {shape.length - batch.length},
                Arrays.stream(shape).skip(batch.length).asDoubleStream().toArray()));
      }
    } else if (Dynamics.isNeuron(this) || type.matches("Scale|Delay")) {
      kept.replaceAll((field, tensor) -> firstSample(tensor, batch));
    }
    return new NirNode(name, type, kept, texts, metadata, file);
  }

  private static boolean startsWith(int[] shape, int[] batch) {
    return Arrays.equals(Arrays.copyOf(shape, batch.length), batch);
  }

  /** Leaves a tensor as it is, unless it repeats the same values for each sample. */
  private static Tensor firstSample(Tensor tensor, int[] batch) {
    double[] values = tensor.values();
    int[] shape = tensor.shape();
    if (shape.length <= batch.length || !startsWith(shape, batch)) {
      return tensor;
    }
    int size = (int) (values.length / Tensor.sizeOf(batch));
    return IntStream.range(size, values.length).allMatch(i -> values[i] == values[i - size])
        ? new Tensor(
            Arrays.copyOfRange(shape, batch.length, shape.length), Arrays.copyOf(values, size))
        : tensor;
  }

  InputException error(String cause, String remedy) {
    return file.error("node " + Names.quote(name) + " (" + type + ") " + cause, remedy);
  }

  /** Returns a view whose fields are this node's metadata. */
  NirNode ofMetadata() {
    return new NirNode(name, type, metadata.tensors(), metadata.texts(), Hdf5.Datasets.NONE, file);
  }

  boolean has(String field) {
    return tensors.containsKey(field);
  }

  Tensor tensor(String field) {
    Tensor tensor = tensors.get(field);
    if (tensor == null || tensor.values().length == 0) {
      throw error(
          texts.containsKey(field)
              ? "has text in " + field + ", which takes numbers."
              : "has no " + field + ".",
          "Export the graph again.");
    }
    int bad =
        IntStream.range(0, tensor.values().length)
            .filter(index -> !Double.isFinite(tensor.values()[index]))
            .filter(index -> !(tensor.values()[index] > 0 && MAY_BE_INFINITE.contains(field)))
            .findFirst()
            .orElse(-1);
    if (bad >= 0) {
      throw error(
          "has " + tensor.values()[bad] + " in " + field + ", at index " + bad + ".",
          "Every value must be finite. Check the training run, and export again.");
    }
    return tensor;
  }

  /**
   * Returns a value for each of so many neurons, from one for all, one for each channel, or one for
   * each.
   */
  double[] each(String field, int[] shape) {
    Tensor tensor = tensor(field);
    double[] values = tensor.values();
    int size = (int) Tensor.sizeOf(shape);
    boolean byChannel =
        shape.length > 1
            && values.length == shape[0]
            && (tensor.shape().length > 1 || shape[shape.length - 1] != values.length);
    if (values.length != 1 && values.length != size && !byChannel) {
      throw mismatch(
          "has "
              + field
              + " of shape "
              + Arrays.toString(tensor.shape())
              + ", and its input has shape "
              + Arrays.toString(shape)
              + ".");
    }
    return IntStream.range(0, size)
        .mapToDouble(neuron -> values[neuron / (size / values.length)])
        .toArray();
  }

  double[] each(String field, int[] shape, double fallback) {
    return has(field)
        ? each(field, shape)
        : DoubleStream.generate(() -> fallback).limit(Tensor.sizeOf(shape)).toArray();
  }

  int[] wholes(String field, int min) {
    double[] values = tensor(field).values();
    if (Arrays.stream(values)
        .anyMatch(value -> value < min || value > Limits.NEURONS || value != Math.rint(value))) {
      throw error(
          "has " + field + " " + Arrays.toString(values) + ".",
          "It takes whole numbers from " + min + ".");
    }
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }

  /**
   * Returns a setting for y and x. A one-dimensional node lies along x, and gets the fallback for
   * y.
   */
  int[] pair(String field, int min, int fallback) {
    int[] values = has(field) ? wholes(field, min) : new int[] {fallback};
    if (values.length > 2) {
      throw error("has " + values.length + " values of " + field + ".", "Give one or two.");
    }
    return new int[] {type.endsWith("1d") ? fallback : values[0], values[values.length - 1]};
  }
}
