package dev.picospike.formats.sanafe;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.formats.network.MappingFormat;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads SANA-FE's YAML networks. */
public final class SanaFeYaml {
  private static final List<String> UNITS = List.of("soma", "synapse", "dendrite");
  private static final List<String> MAPPING_KEYS = List.of("core", "soma", "synapse", "dendrite");

  private SanaFeYaml() {}

  public static SanaFeNetwork read(Node root, InputFiles files) {
    Fields file = new Fields(root, "the file").allow("network", "mappings");
    Fields description = file.fields("network").allow("name", "groups", "edges");
    SanaFeNetwork network = new SanaFeNetwork(files, Origin.of(root.origin().file()));
    description
        .node("groups")
        .items("groups")
        .forEach(
            group ->
                addGroup(
                    new Fields(group, "a group").allow("name", "attributes", "neurons"), network));
    for (Node edge : description.items("edges")) {
      edge.entries("an edge")
          .forEach((text, value) -> network.addEdge(text, attributes(value), value.origin()));
    }
    for (Node entry : file.items("mappings")) {
      for (Map.Entry<String, Node> mapping : entry.entries("a mapping").entrySet()) {
        addMapping(mapping.getKey(), mapping.getValue(), network);
      }
    }
    return network;
  }

  /**
   * Attributes come as a map or as a list of maps, and may be gathered under the unit that they are
   * for.
   */
  static Map<String, Node> attributes(Node node) {
    Map<String, Node> attributes = new LinkedHashMap<>(4);
    collect(node, attributes);
    return attributes;
  }

  private static void collect(Node node, Map<String, Node> attributes) {
    if (node instanceof Node.Sequence list) {
      list.items().forEach(item -> collect(item, attributes));
      return;
    }
    for (Map.Entry<String, Node> entry : node.entries("attributes").entrySet()) {
      Node value = entry.getValue();
      if (!(value instanceof Node.Scalar) && UNITS.contains(entry.getKey())) {
        collect(value, attributes);
      } else if (attributes.put(entry.getKey(), value) != null) {
        throw value
            .origin()
            .error(
                "the attribute " + Names.quote(entry.getKey()) + " is given twice.",
                "Keep one of them.");
      }
    }
  }

  private static void addGroup(Fields fields, SanaFeNetwork network) {
    String name = fields.text("name");
    List<Map.Entry<MappingFormat.Run, Node>> runs = new ArrayList<>();
    BitSet listed = new BitSet();
    for (Node item : fields.node("neurons").items("neurons")) {
      Map<String, Node> entries =
          item instanceof Node.Scalar range
              ? Map.of(range.text(), new Node.Mapping(Map.of(), item.origin()))
              : item.entries("a neuron");
      entries.forEach(
          (text, value) -> {
            MappingFormat.Run run =
                MappingFormat.Run.parse(text, name, Limits.NEURONS, item.origin());
            int again = listed.nextSetBit(run.first());
            if (again >= 0 && again <= run.last()) {
              throw item.origin()
                  .error(
                      "neuron " + again + " of '" + name + "' is a duplicate.",
                      "List each neuron once.");
            }
            listed.set(run.first(), run.last() + 1);
            runs.add(Map.entry(run, value));
          });
    }
    if (listed.isEmpty() || listed.nextClearBit(0) < listed.length()) {
      throw fields
          .node("neurons")
          .origin()
          .error(
              "group '" + name + "' leaves out neuron " + listed.nextClearBit(0) + ".",
              "Number its neurons from 0, with no gap.");
    }
    Group group = network.addGroup(name, listed.length(), fields.origin());
    if (fields.has("attributes")) {
      group.set(group.all(), attributes(fields.node("attributes")));
    }
    runs.forEach(run -> group.set(run.getKey(), attributes(run.getValue())));
  }

  private static void addMapping(String neurons, Node node, SanaFeNetwork network) {
    SanaFeNetwork.Address address = network.address(neurons, node.origin());
    Node only =
        node instanceof Node.Mapping mapping && mapping.entries().size() == 1
            ? mapping.entries().get("core")
            : null;
    if (only != null) {
      network.map(address, only.text("core"), node.origin());
      return;
    }
    Fields fields =
        new Fields(
                node instanceof Node.Mapping
                    ? node
                    : new Node.Mapping(attributes(node), node.origin()),
                "a mapping")
            .allow(MAPPING_KEYS);
    network.map(address, fields.text("core"), node.origin());
    for (String unit : UNITS) {
      if (fields.has(unit)) {
        address.group().set(address.run(), Map.of(unit + "_hw_name", fields.node(unit)));
      }
    }
  }
}
