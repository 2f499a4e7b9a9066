package dev.picospike.cli;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.nio.file.Path;

/** Writes small NIR graphs. */
final class NirFiles {
  private NirFiles() {}

  /** A node's type, and its fields' names and values in turn. */
  record Part(String type, Object... fields) {}

  /** Writes nodes n0, n1 and so on in a chain, after an input of a shape. */
  static Path chain(Path file, long[] shape, Part... parts) {
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      WritableGroup root = hdf.putGroup("node");
      root.putDataset("type", "NIRGraph");
      WritableGroup nodes = root.putGroup("nodes");
      add(nodes, "input", new Part("Input", "shape", shape));
      add(nodes, "output", new Part("Output"));
      String[][] edges = new String[parts.length + 1][];
      for (int i = 0; i <= parts.length; i++) {
        edges[i] =
            new String[] {i == 0 ? "input" : "n" + (i - 1), i == parts.length ? "output" : "n" + i};
        if (i < parts.length) {
          add(nodes, "n" + i, parts[i]);
        }
      }
      root.putDataset("edges", edges);
    }
    return file;
  }

  private static void add(WritableGroup nodes, String name, Part part) {
    WritableGroup node = nodes.putGroup(name);
    node.putDataset("type", part.type());
    for (int i = 0; i < part.fields().length; i += 2) {
      node.putDataset((String) part.fields()[i], part.fields()[i + 1]);
    }
  }
}
