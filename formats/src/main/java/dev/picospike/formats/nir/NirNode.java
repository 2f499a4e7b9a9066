package dev.picospike.formats.nir;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One node of a flattened graph. */
record NirNode(
    String name, String type, Map<String, Tensor> tensors, Map<String, String> texts, Origin file) {
  InputException error(String cause, String remedy) {
    return file.error("node " + Names.quote(name) + " (" + type + ") " + cause, remedy);
  }

  boolean has(String field) {
    return tensors.containsKey(field);
  }

  Tensor tensor(String field) {
    Tensor tensor = tensors.get(field);
    if (tensor == null || tensor.values().length == 0) {
      throw error("has no " + field + ".", "Export the graph again.");
    }
    int bad =
        IntStream.range(0, tensor.values().length)
            .filter(index -> !Double.isFinite(tensor.values()[index]))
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
      throw error(
          "has "
              + field
              + " of shape "
              + Arrays.toString(tensor.shape())
              + ", and its input has shape "
              + Arrays.toString(shape)
              + ".",
          "The shapes must agree.");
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
