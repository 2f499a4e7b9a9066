package dev.picospike.formats.sanafe;

import dev.picospike.core.Limits;
import dev.picospike.core.Origin;
import dev.picospike.formats.network.MappingFormat;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** Reads SANA-FE's YAML networks. */
public final class SanaFeYaml {

  private static final List<String> MAPPING_KEYS = List.of("core", "soma", "synapse", "dendrite");

  private SanaFeYaml() {}

  public static SanaFeNetwork read(Node root, InputFiles files) {
    SanaFeNetwork network = new SanaFeNetwork(files, Origin.of(root.origin().file()));
    Fields file = section(root, "the file", List.of("network", "mappings"), network);
    Fields description =
        section(
            file.node("network"),
            file.describe("network"),
            List.of("name", "groups", "edges"),
            network);
    description
        .node("groups")
        .items("groups")
        .forEach(
            group ->
                addGroup(
                    network.tags.fields(group, "a group", List.of("name", "attributes", "neurons")),
                    network));
    for (Node edge : description.items("edges")) {
      edge.entries("an edge")
          .forEach(
              (text, value) ->
                  network.addEdge(text, Attributes.ofEdge(value, network.tags), value.origin()));
    }
    for (Node entry : file.items("mappings")) {
      for (Map.Entry<String, Node> mapping : entry.entries("a mapping").entrySet()) {
        addMapping(mapping.getKey(), mapping.getValue(), network);
      }
    }
    return network;
  }

  /** Where the last of its keys is missing, an unknown one is more likely that key than a tag. */
  private static Fields section(Node node, String owner, List<String> keys, SanaFeNetwork network) {
    Fields fields = new Fields(node, owner);
    return fields.has(keys.get(keys.size() - 1))
        ? network.tags.fields(node, owner, keys)
        : fields.allow(keys);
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
      group.set(group.all(), Attributes.ofNeuron(fields.node("attributes"), network.tags));
    }
    runs.forEach(run -> group.set(run.getKey(), Attributes.ofNeuron(run.getValue(), network.tags)));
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
        network.tags.fields(
            node instanceof Node.Mapping
                ? node
                : new Node.Mapping(Attributes.ofEdge(node, network.tags), node.origin()),
            "a mapping",
            MAPPING_KEYS);
    network.map(address, fields.text("core"), node.origin());
    for (String unit : Attributes.SCOPES) {
      if (fields.has(unit)) {
        address.group().set(address.run(), Map.of(unit + "_hw_name", fields.node(unit)));
      }
    }
  }
}
