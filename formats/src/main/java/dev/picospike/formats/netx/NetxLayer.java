package dev.picospike.formats.netx;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.network.Shape;
import dev.picospike.formats.hdf5.Hdf5;
import dev.picospike.formats.hdf5.Tensor;
import dev.picospike.formats.layers.Signal;
import io.jhdf.api.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One group of a netx file. The fields of its subgroups are named as in "neuron/iDecay". */
public record NetxLayer(
    int number, Map<String, Tensor> tensors, Map<String, String> texts, Origin file) {
  private static final int MAX_LAYERS = 2000;

  public static boolean recognises(Hdf5 hdf) {
    return hdf.root().getChild("layer") instanceof Group && hdf.root().getChild("node") == null;
  }

  /** Reads the layers, in the order of their numbers. */
  public static List<NetxLayer> readAll(Hdf5 hdf) {
    Group groups = (Group) hdf.root().getChild("layer");
    int count = groups.getChildren().size();
    Limits.require(count, MAX_LAYERS, "layers", hdf.file());
    List<NetxLayer> layers = new ArrayList<>();
    for (int number = 0; number < Math.max(1, count); number++) {
      if (!(groups.getChild(Integer.toString(number)) instanceof Group group)) {
        throw hdf.file()
            .error(
                "this netx file has no layer " + number + ".",
                "Its layers must be groups numbered from 0. Export it again.");
      }
      NetxLayer layer = new NetxLayer(number, new HashMap<>(), new HashMap<>(), hdf.file());
      layer.add("", hdf.datasets(group));
      for (String part : List.of("neuron", "weight")) {
        layer.add(part + "/", hdf.datasets(group.getChild(part)));
      }
      layers.add(layer);
    }
    return layers;
  }

  private void add(String prefix, Hdf5.Datasets datasets) {
    datasets.tensors().forEach((field, tensor) -> tensors.put(prefix + field, tensor));
    datasets.texts().forEach((field, text) -> texts.put(prefix + field, text));
  }

  String name() {
    return "layer" + number;
  }

  String type() {
    return texts.getOrDefault("type", "no type");
  }

  /** Returns the type of its neurons, or "" if it has none. */
  String neuronType() {
    return texts.getOrDefault("neuron/type", "");
  }

  String say(String sentence) {
    return "layer " + number + " (" + Names.quote(type()) + ") " + sentence;
  }

  InputException error(String cause, String remedy) {
    return file.error(say(cause), remedy);
  }

  boolean has(String field) {
    return tensors.containsKey(field);
  }

  /** Returns a field that holds whole numbers, as all of a netx file's do. */
  Tensor tensor(String field, int min, int max) {
    Tensor tensor = tensors.get(field);
    if (tensor == null) {
      throw error("has no " + field + ".", "Export the network again.");
    }
    for (double value : tensor.values()) {
      if (!(value >= min && value <= max && value == Math.rint(value))) {
        throw error(
            "has " + Numbers.rounded(value, 7) + " in " + field + ".",
            "It takes whole numbers from "
                + min
                + " to "
                + max
                + ". Export the network with Lava-DL's export_hdf5.");
      }
    }
    return tensor;
  }

  int[] wholes(String field, int min, int max) {
    return Arrays.stream(tensor(field, min, max).values()).mapToInt(value -> (int) value).toArray();
  }

  /** Returns a value for each of so many parts, from one for all or one for each. */
  int[] each(String field, int parts, int min, int max) {
    int[] values = wholes(field, min, max);
    if (values.length != 1 && values.length != parts) {
      throw error(
          "has " + values.length + " values of " + field + ".",
          parts == 1 ? "Give one." : "Give one, or " + parts + ".");
    }
    return IntStream.range(0, parts).map(part -> values[part % values.length]).toArray();
  }

  int[] each(String field, int parts, int min, int max, int fallback) {
    return has(field)
        ? each(field, parts, min, max)
        : IntStream.generate(() -> fallback).limit(parts).toArray();
  }

  /** Returns its channels, height and width. A shorter list lacks the first of them. */
  Shape shape() {
    int[] sides = wholes("shape", 1, Limits.NEURONS);
    Signal.requireRoom(Tensor.sizeOf(sides), file);
    int width = sides[sides.length - 1];
    int height = sides.length < 2 ? 1 : sides[sides.length - 2];
    return new Shape((int) Tensor.sizeOf(sides) / height / width, height, width);
  }
}
