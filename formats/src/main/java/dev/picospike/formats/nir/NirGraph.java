package dev.picospike.formats.nir;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A NIR file's nodes and edges. Nested graphs are opened up, and their nodes named outer.inner. */
public final class NirGraph {
  private static final byte[] HDF5_MARK = {(byte) 0x89, 'H', 'D', 'F'};
  private static final int MAX_NODES = 2000;

  final Map<String, NirNode> nodes = new TreeMap<>();
  final Origin file;

  private final Map<String, List<String>> sources = new HashMap<>();
  private final Map<String, List<String>> entries = new HashMap<>();
  private final Map<String, List<String>> exits = new HashMap<>();
  private long values;

  private NirGraph(Origin file) {
    this.file = file;
  }

  public static boolean recognises(byte[] bytes) {
    return bytes.length >= HDF5_MARK.length
        && Arrays.equals(bytes, 0, HDF5_MARK.length, HDF5_MARK, 0, HDF5_MARK.length);
  }

  public static NirGraph read(byte[] bytes, Origin file) {
    NirGraph graph = new NirGraph(file);
    try (HdfFile hdf = HdfFile.fromBytes(bytes)) {
      if (!(hdf.getChild("node") instanceof Group root)) {
        throw file.error(
            "this HDF5 file has no group 'node', so it is not a NIR graph.",
            "Write it with nir.write.");
      }
      graph.addGraph(root, "", 0);
    } catch (InputException ours) {
      throw ours;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError broken) {
      // The library trusts the sizes and addresses in a file, and fails in many ways on a damaged
      // one.
      throw file.error("this HDF5 file is cut short or damaged.", "Export or copy it again.");
    }
    return graph;
  }

  List<String> sourcesOf(String node) {
    return sources.getOrDefault(node, List.of());
  }

  List<NirNode> targetsOf(String node) {
    return nodes.values().stream()
        .filter(target -> sourcesOf(target.name()).contains(node))
        .toList();
  }

  private void addGraph(Group graph, String prefix, int depth) {
    Limits.require(depth, Limits.YAML_NESTING, "levels of nested graphs", file);
    String owner =
        prefix.isEmpty()
            ? "the graph"
            : "the nested graph " + Names.quote(prefix.substring(0, prefix.length() - 1));
    if (!(graph.getChild("nodes") instanceof Group members)
        || !(graph.getChild("edges") instanceof Dataset edges)) {
      throw file.error(
          owner
              + " is incomplete: it has no "
              + (graph.getChild("nodes") == null ? "nodes" : "edges")
              + ".",
          "The export stopped early, or wrote a lone node. Export the whole graph again.");
    }
    for (io.jhdf.api.Node member : members) {
      NirNode node = readNode((Group) member, prefix + member.getName());
      Limits.require(nodes.size() + entries.size() + 1L, MAX_NODES, "nodes", file);
      if (node.type().equals("NIRGraph")) {
        entries.put(node.name(), new ArrayList<>());
        exits.put(node.name(), new ArrayList<>());
        addGraph((Group) member, node.name() + ".", depth + 1);
      } else if (depth > 0 && (node.type().equals("Input") || node.type().equals("Output"))) {
        requireNonNull(
                (node.type().equals("Input") ? entries : exits)
                    .get(prefix.substring(0, prefix.length() - 1)))
            .add(node.name());
        nodes.put(node.name(), new NirNode(node.name(), "Identity", Map.of(), Map.of(), file));
      } else if (nodes.put(node.name(), node) != null) {
        throw node.error("is named twice.", "Rename one of them.");
      }
    }
    String[] ends =
        edges.isEmpty() || edges.getSize() == 0 ? new String[0] : (String[]) edges.getDataFlat();
    for (int i = 0; i + 1 < ends.length; i += 2) {
      String edge = "the edge " + ends[i] + " -> " + ends[i + 1] + " of " + owner;
      for (String target : resolve(prefix, ends[i + 1], entries, edge)) {
        sources
            .computeIfAbsent(target, unused -> new ArrayList<>())
            .addAll(resolve(prefix, ends[i], exits, edge));
      }
    }
  }

  private List<String> resolve(
      String prefix, String name, Map<String, List<String>> ports, String edge) {
    List<String> found =
        nodes.containsKey(prefix + name)
            ? List.of(prefix + name)
            : ports.getOrDefault(prefix + name, List.of());
    if (found.size() != 1) {
      throw file.error(
          edge
              + " dangles: "
              + (found.isEmpty()
                  ? "there is no node " + Names.quote(name) + "."
                  : Names.quote(name) + " has several ports."),
          Names.suggest(
              name,
              nodes.keySet().stream()
                  .filter(known -> known.startsWith(prefix))
                  .map(known -> known.substring(prefix.length()))
                  .toList()));
    }
    return found;
  }

  private NirNode readNode(Group group, String name) {
    Map<String, Tensor> tensors = new HashMap<>();
    Map<String, String> texts = new HashMap<>();
    for (io.jhdf.api.Node child : group) {
      if (child instanceof Dataset dataset
          && !dataset.isEmpty()
          && !child.getName().equals("edges")) {
        values += dataset.getSize();
        Limits.requireHeap(values * 4 * Double.BYTES, "this graph", file);
        Object data = dataset.isScalar() ? new Object[] {dataset.getData()} : dataset.getDataFlat();
        if (dataset.getJavaType() == String.class) {
          texts.put(
              child.getName(),
              Array.getLength(data) == 0 ? "" : String.valueOf(Array.get(data, 0)));
        } else {
          tensors.put(
              child.getName(),
              new Tensor(
                  dataset.getDimensions(),
                  IntStream.range(0, Array.getLength(data))
                      .mapToDouble(index -> ((Number) Array.get(data, index)).doubleValue())
                      .toArray()));
        }
      }
    }
    return new NirNode(name, texts.getOrDefault("type", "no type"), tensors, texts, file);
  }
}
