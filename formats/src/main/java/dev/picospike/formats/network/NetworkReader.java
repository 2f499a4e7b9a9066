package dev.picospike.formats.network;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Probe;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Shape;
import dev.picospike.formats.quantise.Requantiser;
import dev.picospike.formats.quantise.Rounded;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads a Picospike network. The Java builder goes through here too, so both are checked alike. */
public final class NetworkReader {
  public static final int FORMAT = 1;

  static final Map<Probe, String> LOG_KEYS =
      new EnumMap<>(
          Map.of(
              Probe.SPIKES,
              "log_spikes",
              Probe.VOLTAGE,
              "log_voltage",
              Probe.CURRENT,
              "log_current"));

  private static final List<String> POPULATION_KEYS =
      Stream.concat(
              Stream.of(
                  "name",
                  "size",
                  "shape",
                  "model",
                  "output",
                  "soma_unit",
                  "synapse_unit",
                  "dendrite_unit"),
              LOG_KEYS.values().stream())
          .toList();

  private final Map<String, ModelFormat<?>> models = new TreeMap<>(Registry.models());
  private final List<Population> populations = new ArrayList<>();
  private final List<ModelFormat<?>> formats = new ArrayList<>();
  private final Map<Probe, BitSet> logged = new EnumMap<>(Probe.class);
  private final Set<Integer> realTargets = new TreeSet<>();

  /**
   * For each population, the refusal of its fractions. It stands unless its weights have some too.
   */
  private final Map<Integer, InputException> fractionRefusals = new TreeMap<>();

  private int neurons;

  private NetworkReader() {}

  /** Reads a network whose files are relative to a folder. */
  public static NetworkSpec read(Node root, Path folder, InputFiles files) {
    return readRounded(root, folder, files).network();
  }

  /** Also says how the layers that have real weights were scaled and rounded. */
  public static Rounded readRounded(Node root, Path folder, InputFiles files) {
    // A classifier's file is a network, and says under one more key how to feed and read it.
    Fields fields =
        new Fields(root, "the network")
            .allow(
                "format",
                "name",
                "description",
                "models",
                "populations",
                "projections",
                "learning",
                "mapping",
                "classifier");
    fields.requireFormat(FORMAT);
    NetworkReader reader = new NetworkReader();
    fields.items("models").forEach(node -> reader.addModel(node, files));
    fields.node("populations").items("populations").forEach(reader::addPopulation);
    if (reader.populations.isEmpty()) {
      throw fields
          .node("populations")
          .origin()
          .error("the network has no populations.", "Add one.");
    }
    ProjectionReader projectionReader =
        new ProjectionReader(reader.populations, reader.formats, folder, files, reader.realTargets);
    Map<String, Projection> projections = new LinkedHashMap<>();
    for (Node node : fields.items("projections")) {
      Projection projection = projectionReader.read(node);
      Projection earlier = projections.put(projection.name(), projection);
      if (earlier != null) {
        throw duplicate("projection", projection.name(), earlier.origin(), node.origin());
      }
    }
    LearningSettings learning =
        fields.has("learning")
            ? LearningFormat.read(fields.fields("learning"))
            : LearningSettings.NONE;
    if (learning.signal() != LearningSettings.Signal.REWARD
        && projections.values().stream().anyMatch(projection -> projection.synapses().listens())) {
      throw fields
          .node("learning")
          .origin()
          .error(
              "a rule reads the reward trace r1, and the broadcaster carries none.",
              "Add signal: reward.");
    }
    NetworkSpec network =
        new NetworkSpec(
            List.copyOf(reader.populations),
            List.copyOf(projections.values()),
            learning,
            MappingFormat.read(fields.items("mapping"), reader.populations),
            reader.logged,
            Origin.of(root.origin().file()));
    if (fields.has("learning")) {
      LearningFormat.check(network, fields.fields("learning"));
    }
    return reader.fitRealWeights(network, files);
  }

  private Rounded fitRealWeights(NetworkSpec network, InputFiles files) {
    fractionRefusals.forEach(
        (population, refusal) -> {
          if (!realTargets.contains(population)) {
            throw refusal;
          }
        });
    for (int target : realTargets) {
      Population population = populations.get(target);
      files.note(
          population
              .origin()
              .say(
                  "the weights into '"
                      + population.name()
                      + "' have fractions, so they are rounded to the chip's words, and the layer's"
                      + " voltages may be scaled to suit them."));
    }
    return Requantiser.fit(Rounded.asWritten(network), realTargets, Requantiser::ownBits);
  }

  private NeuronModel readModel(ModelFormat<?> format, Node node, Fields fields, int size) {
    try {
      return format.read(fields, size);
    } catch (InputException refusal) {
      NeuronModel real = format.readWithFractions(node, "population '" + name(fields) + "'", size);
      if (real == null) {
        throw refusal;
      }
      fractionRefusals.put(populations.size(), refusal);
      return real;
    }
  }

  /** Builds a registered model from the keys that a population of it would have in a file. */
  public static NeuronModel model(String name, Node.Mapping keys, int size) {
    ModelFormat<?> format = requireNonNull(Registry.models().get(name));
    return format.read(new Fields(keys, "a " + name + " population").allow(format.keys()), size);
  }

  /**
   * Refuses a model's parameter that a population could not give, as the key has another meaning.
   */
  static void requireFreeKeys(List<String> parameters, String owner, Origin origin) {
    for (String parameter : parameters) {
      if (POPULATION_KEYS.contains(parameter)) {
        throw origin.error(
            owner + " has a parameter '" + parameter + "', which is a key of every population.",
            "Rename it.");
      }
    }
  }

  private void addModel(Node node, InputFiles files) {
    ProgramFormat format = new ProgramFormat(ProgramFormat.readProgram(node));
    if (models.putIfAbsent(format.name(), format) != null) {
      throw node.origin()
          .error(
              "there is already a model " + Names.quote(format.name()) + ".",
              "Give this one another name.");
    }
    for (String unread : format.program().unread()) {
      files.note(
          node.origin()
              .say(
                  "model "
                      + Names.quote(format.name())
                      + " never reads "
                      + Names.quote(unread)
                      + "."));
    }
  }

  private void addPopulation(Node node) {
    Fields unnamed = new Fields(node, "a population");
    ModelFormat<?> format = unnamed.has("model") ? models.get(unnamed.text("model")) : null;
    if (format == null && unnamed.has("model")) {
      throw unnamed
          .node("model")
          .origin()
          .error(
              "there is no neuron model " + Names.quote(unnamed.text("model")) + ".",
              Names.suggest(unnamed.text("model"), models.keySet()));
    }
    Fields fields =
        new Fields(
            node, unnamed.has("name") ? "population '" + name(unnamed) + "'" : "a population");
    fields
        .allow(
            Stream.concat(
                    POPULATION_KEYS.stream(),
                    (format == null ? models.values().stream() : Stream.<ModelFormat<?>>of(format))
                        .flatMap(known -> known.keys().stream()))
                .toList())
        .node("model");
    String name = name(fields);
    populations.stream()
        .filter(earlier -> earlier.name().equals(name))
        .findFirst()
        .ifPresent(
            earlier -> {
              throw duplicate("population", name, earlier.origin(), node.origin());
            });
    Shape shape = fields.has("shape") ? shape(fields, "shape") : null;
    int size =
        shape != null && !fields.has("size")
            ? (int) shape.size()
            : fields.whole("size", 1, Limits.NEURONS);
    if (shape != null && shape.size() != size) {
      throw fields
          .node("shape")
          .origin()
          .error(
              "the shape "
                  + shape
                  + " of '"
                  + name
                  + "' holds "
                  + shape.size()
                  + " neurons, and its size is "
                  + size
                  + ".",
              "Make them agree, or leave the size out.");
    }
    NetworkSpec.requireRoom((long) neurons + size, 0, node.origin());
    formats.add(requireNonNull(format));
    populations.add(
        new Population(
            name,
            size,
            shape,
            readModel(format, node, fields, size),
            fields.flag("output", false),
            fields.each("soma_unit", size, Node::text, ""),
            fields.each("synapse_unit", size, Node::text, ""),
            fields.each("dendrite_unit", size, Node::text, ""),
            node.origin()));
    LOG_KEYS.forEach(
        (probe, key) -> {
          if (fields.has(key)) {
            fields.flags(key, size, false).stream()
                .forEach(
                    neuron ->
                        logged
                            .computeIfAbsent(probe, unused -> new BitSet())
                            .set(neurons + neuron));
          }
        });
    neurons += size;
  }

  static String name(Fields fields) {
    String name = fields.text("name");
    if (name.isBlank()
        || !name.equals(name.strip())
        || name.chars().anyMatch(Character::isISOControl)) {
      throw fields
          .node("name")
          .origin()
          .error(
              "the name "
                  + Names.quote(name)
                  + " is empty, or has a control character or a space at an end.",
              "Rename it.");
    }
    return name;
  }

  static Shape shape(Fields fields, String key) {
    if (!(fields.node(key) instanceof Node.Sequence)) {
      throw fields
          .node(key)
          .origin()
          .error(fields.describe(key) + " must be a list.", "Write [channels, height, width].");
    }
    int[] sides = fields.wholes(key, 3, 1, Limits.NEURONS);
    Limits.require(
        (long) Math.min(Long.MAX_VALUE, (double) sides[0] * sides[1] * sides[2]),
        Limits.NEURONS,
        "neurons",
        fields.node(key).origin());
    return new Shape(sides[0], sides[1], sides[2]);
  }

  private static InputException duplicate(String kind, String name, Origin first, Origin second) {
    return second.error(
        "the "
            + kind
            + " name '"
            + name
            + "' is a duplicate"
            + (first.line() > 0 ? " of line " + first.line() : "")
            + ".",
        "Rename one of them.");
  }
}
