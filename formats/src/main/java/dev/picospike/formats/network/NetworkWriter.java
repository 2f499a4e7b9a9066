package dev.picospike.formats.network;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Names;
import dev.picospike.core.glm.KernelSynapses;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.LearningRule;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Shape;
import dev.picospike.core.program.ProgramModel;
import dev.picospike.formats.text.AtomicFile;
import dev.picospike.formats.text.CsvWriter;
import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.LoihiEncoding;
import dev.picospike.loihi.WeightSign;
import dev.picospike.loihi.decimal.DecimalSynapses;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes any network as a Picospike file that runs to the same bits. Synapses go to CSV files
 * beside it.
 */
public final class NetworkWriter {
  private final NetworkSpec network;
  private final String stem;

  /** Opens a table of synapses by its name. */
  private final Function<String, CsvWriter> tables;

  private final List<ModelFormat<?>> formats = new ArrayList<>(Registry.models().values());
  private final List<String> tableNames = new ArrayList<>();

  private NetworkWriter(NetworkSpec network, String stem, Function<String, CsvWriter> tables) {
    this.network = network;
    this.stem = stem;
    this.tables = tables;
  }

  /**
   * Writes the network, and any further top-level keys, unless that would replace a file that was
   * read.
   */
  public static void write(NetworkSpec network, Node.Mapping further, Path file, InputFiles files) {
    files.requireUnread(file);
    List<AtomicFile> tables = new ArrayList<>();
    NetworkWriter writer =
        new NetworkWriter(
            network,
            file.getFileName().toString().replaceFirst("\\.[^.]*$", ""),
            name -> {
              files.requireUnread(file.resolveSibling(name));
              AtomicFile table = new AtomicFile(file.resolveSibling(name));
              tables.add(table);
              return new CsvWriter(table.partial());
            });
    try {
      Node.Mapping root = writer.root(further);
      tables.forEach(AtomicFile::commit);
      AtomicFile.write(file, Documents.yaml(root));
    } finally {
      tables.forEach(AtomicFile::close);
    }
  }

  /** Returns what {@link #write} would write, and puts the tables that it names into a map. */
  static Node document(NetworkSpec network, Map<String, byte[]> tables) {
    Map<String, ByteArrayOutputStream> streams = new HashMap<>();
    Node root =
        new NetworkWriter(
                network,
                "network",
                name ->
                    new CsvWriter(
                        Path.of(name),
                        streams.computeIfAbsent(name, unused -> new ByteArrayOutputStream())))
            .root(new Node.Mapping());
    streams.forEach((name, stream) -> tables.put(name, stream.toByteArray()));
    return root;
  }

  private Node.Mapping root(Node.Mapping further) {
    Node.Mapping root = new Node.Mapping().put("format", NetworkReader.FORMAT).putAll(further);
    defineModels(root);
    root.put(
        "populations",
        Node.list(IntStream.range(0, network.populations().size()).mapToObj(this::population)));
    root.put("projections", Node.list(network.projections().stream().map(this::projection)));
    if (!network.learning().equals(LearningSettings.NONE)) {
      root.put("learning", LearningFormat.write(network.learning()));
    }
    if (!network.mapping().isEmpty()) {
      root.put("mapping", MappingFormat.write(network));
    }
    return root;
  }

  /** Writes the programs that are the network's own, and makes their formats known. */
  private void defineModels(Node.Mapping root) {
    List<ProgramFormat> own =
        network.populations().stream()
            .map(Population::model)
            .filter(ProgramModel.class::isInstance)
            .map(model -> new ProgramFormat(((ProgramModel) model).program()))
            .filter(format -> !Registry.models().containsKey(format.name()))
            .distinct()
            .toList();
    formats.addAll(own);
    if (!own.isEmpty()) {
      root.put("models", Node.list(own.stream().map(ProgramFormat::definition)));
    }
  }

  private Node population(int index) {
    Population population = network.populations().get(index);
    Node.Mapping node =
        new Node.Mapping().put("name", population.name()).put("size", population.size());
    if (formats.stream().noneMatch(format -> tryWrite(format, population.model(), node))) {
      throw population
          .origin()
          .error(
              "'"
                  + population.name()
                  + "' mixes inputs with other neurons, which a Picospike population cannot.",
              "Split the group in two.");
    }
    Shape shape = population.shape();
    if (shape != null) {
      node.put("shape", Node.list(shape.sides()));
    }
    if (population.output()) {
      node.put("output", true);
    }
    PerNeuron.put(node, "soma_unit", population.somaUnits().stream().map(Node::of), "");
    PerNeuron.put(node, "synapse_unit", population.synapseUnits().stream().map(Node::of), "");
    PerNeuron.put(node, "dendrite_unit", population.dendriteUnits().stream().map(Node::of), "");
    int offset = network.offsets()[index];
    network
        .logged()
        .forEach(
            (probe, neurons) ->
                PerNeuron.put(
                    node,
                    requireNonNull(NetworkReader.LOG_KEYS.get(probe)),
                    population.size(),
                    neuron -> neurons.get(offset + neuron),
                    "false"));
    return node;
  }

  /** Names the model and adds its keys, or returns false if this is not its format. */
  private static <M extends NeuronModel> boolean tryWrite(
      ModelFormat<M> format, NeuronModel model, Node.Mapping node) {
    if (!format.type().isInstance(model) || !format.describes(format.type().cast(model))) {
      return false;
    }
    format.write(format.type().cast(model), node.put("model", format.name()));
    return true;
  }

  private Node learning(LearningRule rule) {
    return learning(
        Registry.rules().values().stream()
            .filter(format -> format.type().isInstance(rule))
            .findFirst()
            .orElseThrow(),
        rule);
  }

  private <R extends LearningRule> Node learning(RuleFormat<R> format, LearningRule rule) {
    Node.Mapping node = new Node.Mapping().put("rule", format.name());
    format.write(format.type().cast(rule), network.populations(), node);
    return node;
  }

  private Node projection(Projection projection) {
    Node.Mapping node =
        new Node.Mapping()
            .put("name", projection.name())
            .put("from", network.populations().get(projection.from()).name())
            .put("to", network.populations().get(projection.to()).name());
    if (projection.port() > 0) {
      node.put(
          "port",
          network.populations().get(projection.to()).model().ports().get(projection.port()));
    }
    if (projection.synapses().release() < 1) {
      node.put("release", projection.synapses().release());
    }
    if (projection.synapses() instanceof DecimalSynapses synapses) {
      wiring(
          projection,
          synapses.weights(),
          1,
          synapses.tap() == 0 ? node : node.put("tap", synapses.tap()));
      return node;
    }
    if (projection.synapses() instanceof KernelSynapses synapses) {
      wiring(
          projection,
          synapses.weights(),
          synapses.basis().count(),
          node.put("kernel", BasisFormat.write(synapses.basis()))
              .put("plastic", synapses.plastic()));
      return node;
    }
    IntegerSynapses synapses = (IntegerSynapses) projection.synapses();
    node.put("weight_exponent", synapses.exponent());
    if (synapses.encoding() instanceof LoihiEncoding encoding) {
      node.put("sign", Names.of(encoding.sign())).put("weight_bits", encoding.bits());
    } else {
      node.put("exact_weights", true);
    }
    LearningRule rule = synapses.rule();
    if (rule != null) {
      WeightSign sign =
          synapses.encoding().min() == 0
              ? WeightSign.EXCITATORY
              : synapses.encoding().max() == 0 ? WeightSign.INHIBITORY : WeightSign.MIXED;
      node.put("sign", Names.of(sign)).put("learning", learning(rule));
    }
    wiring(projection, index -> synapses.written().applyAsInt(index), 1, node);
    return node;
  }

  private void wiring(
      Projection projection, IntToDoubleFunction weights, int filters, Node.Mapping node) {
    Connectivity connectivity = projection.connectivity();
    if (connectivity instanceof Convolution convolution) {
      Convolution.Axis y = convolution.y();
      Convolution.Axis x = convolution.x();
      node.put("pattern", "convolution")
          .put("input_shape", Node.list(convolution.input().sides()))
          .put("kernel_size", Node.list(y.kernel(), x.kernel()))
          .put("stride", Node.list(y.stride(), x.stride()))
          .put("padding", Node.list(y.padding(), x.padding()))
          .put("delay", convolution.delay())
          .put(
              "weight",
              Node.list(IntStream.range(0, convolution.weights()).mapToDouble(weights).toArray()));
      return;
    }
    String own = stem + "." + projection.name().replaceAll("[^A-Za-z0-9_-]+", "_");
    String name =
        own
            + (tableNames.contains(own.toLowerCase(Locale.ROOT)) ? "." + tableNames.size() : "")
            + ".csv";
    tableNames.add(own.toLowerCase(Locale.ROOT));
    try (CsvWriter csv = tables.apply(name)) {
      boolean dense = connectivity instanceof DenseConnectivity;
      if (dense) {
        node.put("matrix", name).put("delay", connectivity.maxDelay());
      } else {
        node.put("synapses", name);
        csv.row(
            Stream.of(
                    List.of("pre", "post"), SynapseTables.weightColumns(filters), List.of("delay"))
                .flatMap(List::stream)
                .toList());
      }
      connectivity.forEach(
          (source, target, index, delay) -> {
            if (!dense) {
              csv.whole(source).whole(target);
            }
            for (int filter = 0; filter < filters; filter++) {
              csv.real(weights.applyAsDouble(index * filters + filter));
            }
            if (!dense) {
              csv.whole(delay);
            }
            if (!dense || target == connectivity.targets() - 1) {
              csv.endRow();
            }
          });
    }
  }
}
