package dev.picospike.formats.nir;

import dev.picospike.core.Names;
import dev.picospike.formats.hdf5.Tensor;
import io.jhdf.api.WritableGroup;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/** Collects the nodes and edges of a NIR file. */
final class GraphWriter {
  private final WritableGroup root;
  private final WritableGroup nodes;
  private final List<String[]> edges = new ArrayList<>();
  private final Set<String> names;

  /** Takes the names that helper nodes must stay clear of. */
  GraphWriter(WritableGroup root, List<String> reserved) {
    this.root = root;
    root.putDataset("type", "NIRGraph");
    nodes = root.putGroup("nodes");
    names = new HashSet<>(reserved);
  }

  /** Adds a node under a name that was reserved. */
  WritableGroup add(String name, String type) {
    WritableGroup node = nodes.putGroup(name);
    node.putDataset("type", type);
    return node;
  }

  /** Adds a helper node, under the nearest name that is free. */
  WritableGroup addHelper(String name, String type) {
    String free = name;
    while (!names.add(free)) {
      free += "_";
    }
    return add(free, type);
  }

  /** Adds a helper node that another one feeds. */
  WritableGroup addAfter(String source, String name, String type) {
    WritableGroup node = addHelper(name, type);
    connect(source, node.getName());
    return node;
  }

  void connect(String source, String target) {
    edges.add(new String[] {source, target});
  }

  void finish(double timeStep, NirOptions.Reset reset) {
    root.putDataset("edges", edges.toArray(String[][]::new));
    WritableGroup metadata = root.putGroup("metadata");
    metadata.putDataset("dt", timeStep);
    metadata.putDataset(NirImport.RESET_KEY, Names.of(reset));
  }

  static long[] longs(int... values) {
    return Arrays.stream(values).asLongStream().toArray();
  }

  /** Writes a value for each position of a shape. */
  static void put(WritableGroup node, String field, int[] shape, IntToDoubleFunction value) {
    node.putDataset(field, nested(shape, Dynamics.each((int) Tensor.sizeOf(shape), value)));
  }

  private static Object nested(int[] shape, double[] values) {
    if (shape.length == 1) {
      return values;
    }
    Object[] array = (Object[]) Array.newInstance(double.class, shape);
    int part = values.length / shape[0];
    Arrays.setAll(
        array,
        i ->
            nested(
                Arrays.copyOfRange(shape, 1, shape.length),
                Arrays.copyOfRange(values, i * part, (i + 1) * part)));
    return array;
  }
}
