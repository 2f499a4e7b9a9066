package dev.picospike.formats.nir;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.formats.hdf5.Hdf5;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A NIR file's nodes and edges. Nested graphs are opened up, and their nodes named outer.inner. */
public final class NirGraph {
  private static final int MAX_NODES = 2000;

  final Map<String, NirNode> nodes = new TreeMap<>();
  final Origin file;

  private final Map<String, List<String>> sources = new HashMap<>();
  private final Map<String, List<String>> entries = new HashMap<>();
  private final Map<String, List<String>> exits = new HashMap<>();

  /** The metadata of the graph and of those nested in it. */
  private final List<Hdf5.Datasets> metadata = new ArrayList<>();

  private NirGraph(Origin file) {
    this.file = file;
  }

  public static NirGraph read(Hdf5 hdf) {
    if (!(hdf.root().getChild("node") instanceof Group root)) {
      throw hdf.file()
          .error(
              hdf.root().getAttribute("__type__") != null
                  ? "this is NIRData, which holds a network's recorded activity and not its graph."
                  : "this HDF5 file has neither a group 'node', as a NIR graph has, nor 'layer', as"
                      + " a netx file has.",
              "Write a graph with nir.write, or a netx file with Lava-DL's export_hdf5.");
    }
    NirGraph graph = new NirGraph(hdf.file());
    graph.addGraph(hdf, root, "", 0);
    return graph;
  }

  /** Returns the graph that one sample of a batch sees. */
  NirGraph withoutBatch(int[] batch) {
    NirGraph single = new NirGraph(file);
    nodes.forEach((name, node) -> single.nodes.put(name, node.withoutBatch(batch)));
    single.sources.putAll(sources);
    single.metadata.addAll(metadata);
    return single;
  }

  /** Returns the metadata of the graphs and of every node. */
  Stream<Hdf5.Datasets> allMetadata() {
    return Stream.concat(metadata.stream(), nodes.values().stream().map(NirNode::metadata));
  }

  NirNode node(String name) {
    return requireNonNull(nodes.get(name));
  }

  List<String> sourcesOf(String node) {
    return sources.getOrDefault(node, List.of());
  }

  List<NirNode> targetsOf(String node) {
    return nodes.values().stream()
        .filter(target -> sourcesOf(target.name()).contains(node))
        .toList();
  }

  private void addGraph(Hdf5 hdf, Group graph, String prefix, int depth) {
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
    metadata.add(hdf.datasets(graph.getChild("metadata")));
    for (io.jhdf.api.Node member : members) {
      NirNode node = readNode(hdf, (Group) member, prefix + member.getName());
      Limits.require(nodes.size() + entries.size() + 1L, MAX_NODES, "nodes", file);
      if (node.type().equals("NIRGraph")) {
        entries.put(node.name(), new ArrayList<>());
        exits.put(node.name(), new ArrayList<>());
        addGraph(hdf, (Group) member, node.name() + ".", depth + 1);
      } else if (depth > 0 && (node.type().equals("Input") || node.type().equals("Output"))) {
        requireNonNull(
                (node.type().equals("Input") ? entries : exits)
                    .get(prefix.substring(0, prefix.length() - 1)))
            .add(node.name());
        nodes.put(
            node.name(),
            new NirNode(node.name(), "Identity", Map.of(), Map.of(), Hdf5.Datasets.NONE, file));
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

  private NirNode readNode(Hdf5 hdf, Group group, String name) {
    Hdf5.Datasets fields = hdf.datasets(group);
    return new NirNode(
        name,
        fields.texts().getOrDefault("type", "no type"),
        fields.tensors(),
        fields.texts(),
        hdf.datasets(group.getChild("metadata")),
        file);
  }
}
