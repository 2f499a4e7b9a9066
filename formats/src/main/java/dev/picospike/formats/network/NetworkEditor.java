package dev.picospike.formats.network;

import static dev.picospike.formats.network.NetworkSetting.POPULATIONS;
import static dev.picospike.formats.network.NetworkSetting.PROJECTIONS;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.Yaml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Applies settings to a network's document, so that its reader checks them like any other key. */
public final class NetworkEditor {
  private static final String ALL = "*";

  /** The keys that the rest of an imported network depends on. */
  private static final Set<String> STRUCTURE =
      Set.of("name", "size", "shape", "model", "from", "to");

  private NetworkEditor() {}

  /** The populations or projections that a setting names, and its key within each. */
  private record Target(List<Integer> indices, String key, boolean all) {}

  /** Returns a copy of a Picospike network's document, with the settings made in order. */
  public static Node edit(Node root, List<NetworkSetting> settings) {
    Node edited = root;
    for (NetworkSetting setting : settings) {
      Fields fields = new Fields(edited, "the network");
      List<Node> items = new ArrayList<>(fields.items(setting.section()));
      Target target = target(setting, items.stream().map(NetworkEditor::nameOf).toList());
      Node value = value(setting);
      for (int index : chosen(target, setting, items, fields)) {
        items.set(index, with(items.get(index), target.key(), value));
      }
      edited = with(edited, setting.section(), new Node.Sequence(items, root.origin()));
    }
    return edited;
  }

  /**
   * Changes a network that came from another format. The parts that are named are written as a
   * Picospike file would have them, changed and read back. All others stay as they were imported.
   */
  public static NetworkSpec edit(
      NetworkSpec network, List<NetworkSetting> settings, InputFiles files) {
    List<String> populationNames = network.populations().stream().map(Population::name).toList();
    List<String> projectionNames = network.projections().stream().map(Projection::name).toList();
    Set<Integer> populations = new TreeSet<>();
    Set<Integer> projections = new TreeSet<>();
    for (NetworkSetting setting : settings) {
      boolean ofPopulations = setting.section().equals(POPULATIONS);
      Target target = target(setting, ofPopulations ? populationNames : projectionNames);
      if (STRUCTURE.contains(target.key())) {
        throw setting
            .origin()
            .error(
                setting.key() + " would change the structure of an imported network.",
                "Make it a Picospike network with picospike convert, and change that.");
      }
      (ofPopulations ? populations : projections).addAll(target.indices());
    }
    files.note(
        network
            .origin()
            .say(
                "the keys that are set are in the chip's units, as picospike convert writes them,"
                    + " and not in this file's."));
    Map<String, byte[]> tables = new HashMap<>();
    Node document =
        NetworkWriter.document(
            withParts(
                network.withMapping(List.of()),
                network,
                network.populations(),
                projections.stream().map(network.projections()::get).toList()),
            tables);
    InputFiles stored = new InputFiles(tables);
    NetworkSpec read = NetworkReader.read(edit(document, settings), Path.of(""), stored);
    stored.notes().forEach(files::note);
    List<Population> newPopulations = new ArrayList<>(network.populations());
    populations.forEach(index -> newPopulations.set(index, read.populations().get(index)));
    List<Projection> newProjections = new ArrayList<>(network.projections());
    int next = 0;
    for (int index : projections) {
      newProjections.set(index, read.projections().get(next++));
    }
    return withParts(network, read, newPopulations, newProjections);
  }

  private static NetworkSpec withParts(
      NetworkSpec network,
      NetworkSpec logging,
      List<Population> populations,
      List<Projection> projections) {
    return new NetworkSpec(
        populations,
        projections,
        network.learning(),
        network.mapping(),
        logging.logged(),
        network.origin());
  }

  private static String nameOf(Node item) {
    return new Fields(item, "a population or a projection").text("name");
  }

  /** A name may hold dots, so the longest one that fits is meant. */
  private static Target target(NetworkSetting setting, List<String> names) {
    String path = setting.path();
    String kind = setting.section().equals(PROJECTIONS) ? "projection" : "population";
    int dot = path.indexOf('.');
    if (dot < 0 || path.endsWith(".")) {
      throw setting
          .origin()
          .error(
              Names.quote(setting.key()) + " does not name both a " + kind + " and its key.",
              "Write " + setting.section() + ".NAME.KEY, with * for the name to change them all.");
    }
    if (names.isEmpty()) {
      throw setting
          .origin()
          .error("the network has no " + kind + ".", "Leave " + setting.key() + " out.");
    }
    if (path.startsWith(ALL + ".")) {
      return new Target(
          IntStream.range(0, names.size()).boxed().toList(), path.substring(dot + 1), true);
    }
    String name =
        names.stream()
            .filter(known -> path.startsWith(known + "."))
            .max(Comparator.comparingInt(String::length))
            .orElseThrow(
                () ->
                    setting
                        .origin()
                        .error(
                            "there is no " + kind + " " + Names.quote(path.substring(0, dot)) + ".",
                            Names.suggest(path.substring(0, dot), names)));
    return new Target(List.of(names.indexOf(name)), path.substring(name.length() + 1), false);
  }

  /**
   * A * passes over the populations whose model lacks the key, and over the projections that lack
   * the part that holds it, such as learning. If that leaves none, the reader will say why.
   */
  private static List<Integer> chosen(
      Target target, NetworkSetting setting, List<Node> items, Fields network) {
    if (!target.all()) {
      return target.indices();
    }
    String first = target.key().split("\\.", 2)[0];
    List<Integer> having =
        target.indices().stream()
            .filter(
                index ->
                    setting.section().equals(POPULATIONS)
                        ? modelKeys(items.get(index), network).contains(first)
                        : !first.equals(target.key())
                            && items.get(index).entries("a projection").containsKey(first))
            .toList();
    return having.isEmpty() ? target.indices() : having;
  }

  private static List<String> modelKeys(Node population, Fields network) {
    Map<String, ModelFormat<?>> models = new HashMap<>(Registry.models());
    for (Node model : network.items("models")) {
      ProgramFormat format = new ProgramFormat(ProgramFormat.readProgram(model));
      models.put(format.name(), format);
    }
    ModelFormat<?> format = models.get(new Fields(population, "a population").text("model"));
    return format == null ? List.of() : format.keys();
  }

  private static Node value(NetworkSetting setting) {
    String text = setting.value();
    // Anything else stays as it was typed: YAML would take a rule's * or # for its own.
    return text.startsWith("[") || text.startsWith("{")
        ? at(Yaml.parse(text, setting.origin()), setting.origin())
        : new Node.Scalar(text, false, setting.origin());
  }

  /** Places a parsed value where its setting was given, and not on the lines of its own text. */
  private static Node at(Node node, Origin origin) {
    if (node instanceof Node.Scalar scalar) {
      return new Node.Scalar(scalar.text(), scalar.quoted(), origin);
    }
    if (node instanceof Node.Sequence list) {
      return new Node.Sequence(
          list.items().stream().map(item -> at(item, origin)).toList(), origin);
    }
    Node.Mapping mapping = new Node.Mapping(new LinkedHashMap<>(), origin);
    node.entries("a value").forEach((key, value) -> mapping.put(key, at(value, origin)));
    return mapping;
  }

  /** Returns a copy with a value under a key, whose dots lead into the mappings below. */
  private static Node with(Node node, String key, Node value) {
    Node.Mapping copy = new Node.Mapping(new LinkedHashMap<>(node.entries(key)), node.origin());
    String[] parts = key.split("\\.", 2);
    if (parts.length == 1) {
      return copy.put(key, value);
    }
    Node inner =
        copy.entries().get(parts[0]) instanceof Node.Mapping mapping
            ? mapping
            : new Node.Mapping(new LinkedHashMap<>(), value.origin());
    return copy.put(parts[0], with(inner, parts[1], value));
  }
}
