package dev.picospike.formats.nir;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Shape;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.formats.hdf5.Tensor;
import dev.picospike.formats.layers.LinearMap;
import dev.picospike.formats.layers.Signal;
import dev.picospike.formats.layers.UserLayers;
import dev.picospike.formats.quantise.Rounded;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.ResetMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a NIR graph into a network: each layer becomes a population, in Loihi's words. */
public final class NirImport {
  /** The key of the graph's metadata under which our own exports keep the kind of reset. */
  static final String RESET_KEY = "reset";

  /** A leak that is smaller than this share of the voltage is how an export writes none. */
  private static final double NO_LEAK = 1e-9;

  private final NirGraph graph;
  private final Set<String> notes = new LinkedHashSet<>();
  private final double timeStep;
  private final NirOptions.Reset reset;
  private final NirLayers layers;
  private final List<String> names;
  private final List<Population> populations = new ArrayList<>();
  private final List<Projection> projections = new ArrayList<>();
  private final Map<String, Rounded.Layer> scales = new HashMap<>();

  /** For each layer, the steps that a spike takes to reach it from an input. */
  private final int[] depths;

  /** The network with an account of how it was rounded, and the layers that the user wrote. */
  public record Result(Rounded rounded, Supplier<UserLayers> layers) {}

  private NirImport(NirGraph graph, NirOptions options) {
    this.graph = graph;
    timeStep = TimeStep.of(graph, options.timeStep(), notes::add);
    reset = options.reset() != null ? options.reset() : findReset();
    layers = new NirLayers(graph, new LinearNodes(timeStep, notes::add));
    names = List.copyOf(layers.shapes.keySet());
    depths = new int[names.size()];
  }

  /** Takes the shapes as written, and otherwise tries the input's first axes as a batch's. */
  public static Result convert(NirGraph graph, NirOptions options, InputFiles files) {
    graph.nodes.values().forEach(node -> requireRunnable(graph, node));
    int[] input =
        graph.nodes.values().stream()
            .filter(node -> node.type().equals("Input"))
            .map(node -> node.wholes("shape", 1))
            .findFirst()
            .orElse(new int[] {1});
    InputException first = null;
    for (int axes = 0; axes < input.length; axes++) {
      int[] batch = Arrays.copyOf(input, axes);
      try {
        NirImport attempt = new NirImport(axes == 0 ? graph : graph.withoutBatch(batch), options);
        Result result = attempt.build();
        if (axes > 0) {
          attempt.notes.add(
              "the input's shape "
                  + Arrays.toString(input)
                  + " starts with the batch axes "
                  + Arrays.toString(batch)
                  + ", which are dropped. One sample of shape "
                  + Arrays.toString(Arrays.copyOfRange(input, axes, input.length))
                  + " runs at a time.");
        }
        attempt.notes.forEach(note -> files.note(graph.file.say(note)));
        return result;
      } catch (NirNode.ShapeMismatch mismatch) {
        first = first == null ? mismatch.refusal : first;
      }
    }
    throw requireNonNull(first);
  }

  private static void requireRunnable(NirGraph graph, NirNode node) {
    if (!Dynamics.isNeuron(node)
        && !LinearNodes.TYPES.contains(node.type())
        && !node.type().matches("Input|Output")) {
      throw node.error(
          "is of a type that Picospike cannot run.", "Replace it with linear and neuron nodes.");
    }
    if (!node.type().equals("Input") && graph.sourcesOf(node.name()).isEmpty()) {
      throw node.error("has no edge into it.", "Connect it, or remove it.");
    }
  }

  private NirOptions.Reset findReset() {
    List<String> stored =
        graph
            .allMetadata()
            .flatMap(metadata -> Stream.ofNullable(metadata.texts().get(RESET_KEY)))
            .distinct()
            .toList();
    for (NirOptions.Reset kind : NirOptions.Reset.values()) {
      if (stored.equals(List.of(Names.of(kind)))) {
        notes.add("the reset kind is " + Names.of(kind) + ", from the graph's metadata.");
        return kind;
      }
    }
    notes.add(
        "NIR does not store the reset kind. It is assumed to be zero (to v_reset); --reset subtract"
            + " chooses the other.");
    return NirOptions.Reset.ZERO;
  }

  private Result build() {
    layers.shapes.forEach(this::addLayer);
    int latency = Arrays.stream(depths).max().orElse(0);
    notes.add(
        "on the chip a spike takes a step to reach the next layer, so the output lags a framework"
            + " that passes spikes on at once by "
            + latency
            + (latency == 1 ? " step." : " steps."));
    return new Result(
        new Rounded(
            new NetworkSpec(
                populations, projections, LearningSettings.NONE, List.of(), Map.of(), graph.file),
            new Node.Mapping()
                .put("dt", timeStep)
                .put("reset", Names.of(reset))
                .put("latency_steps", latency),
            scales),
        this::asWritten);
  }

  /** A branch that leads to no layer is first looked at here. */
  private UserLayers asWritten() {
    try {
      return layers.asWritten();
    } catch (NirNode.ShapeMismatch mismatch) {
      throw mismatch.refusal;
    }
  }

  private void addLayer(String name, int[] shape) {
    NirNode node = graph.node(name);
    int size = (int) Tensor.sizeOf(shape);
    int rank = shape.length;
    populations.add(
        Population.of(
            name,
            size,
            rank >= 3
                ? new Shape(
                    size / shape[rank - 2] / shape[rank - 1], shape[rank - 2], shape[rank - 1])
                : null,
            node.type().equals("Input") ? InputModel.silent(size) : addNeurons(node, shape),
            layers.outputs.contains(name),
            graph.file));
  }

  /** Adds the projections into the next population, and returns its model. */
  private NeuronModel addNeurons(NirNode node, int[] shape) {
    Signal input = layers.inputOf(node);
    if (input.size() != Tensor.sizeOf(shape)) {
      throw node.mismatch(
          "has the shape "
              + Arrays.toString(shape)
              + ", and its input has "
              + Arrays.toString(input.shape())
              + ".");
    }
    Dynamics dynamics = dynamicsOf(node, shape, input);
    double[] biases = dynamics.biases(node, input.constant());
    List<Signal.Term> terms = input.scaled(dynamics.gains()).terms();
    if (input.isFiltered()) {
      dynamics = dynamics.withCurrentKeeps(sharedFilter(node, dynamics, terms));
      terms = allThrough(node, dynamics.currentKeeps(), terms);
    }
    List<LinearMap.Wired> wired =
        terms.stream().map(term -> term.map().wire(term.delay())).toList();
    Quantiser quantiser =
        new Quantiser(
            node, dynamics, biases, wired.stream().map(LinearMap.Wired::weights).toList());
    int to = populations.size();
    Set<String> sources = new HashSet<>();
    for (int i = 0; i < terms.size(); i++) {
      String source = terms.get(i).source();
      int from = names.indexOf(source);
      depths[to] = Math.max(depths[to], from < to ? depths[from] + 1 : 0);
      projections.add(
          new Projection(
              source + "->" + node.name() + (sources.add(source) ? "" : "/" + (i + 1)),
              from,
              to,
              wired.get(i).connectivity(),
              quantiser.synapses(i),
              graph.file));
    }
    scales.put(
        node.name(),
        new Rounded.Layer(
            quantiser.scale(),
            false,
            new Node.Mapping().put("type", node.type()).put("latency_steps", depths[to])));
    return quantiser.model();
  }

  /** Returns the one filter that lies on the paths into a layer, which its current then is. */
  private static double[] sharedFilter(NirNode node, Dynamics dynamics, List<Signal.Term> terms) {
    List<double[]> filters =
        terms.stream().flatMap(term -> Stream.ofNullable(term.keeps())).toList();
    if (dynamics.filters()
        || filters.stream().anyMatch(keeps -> !Arrays.equals(keeps, filters.get(0)))) {
      throw Dynamics.twoFilters(node);
    }
    return filters.get(0);
  }

  /** A path that must not be filtered takes back, one step later, what the filter kept of it. */
  private List<Signal.Term> allThrough(NirNode node, double[] keeps, List<Signal.Term> terms) {
    List<Signal.Term> all = new ArrayList<>(terms);
    for (Signal.Term term : terms) {
      if (term.keeps() == null) {
        all.add(
            term.with(
                term.map().scaled(Dynamics.each(keeps.length, i -> -keeps[i])), term.delay() + 1));
        notes.add(
            "the path from '"
                + term.source()
                + "' into node '"
                + node.name()
                + "' skips the filter of the other paths. It gets a second projection that cancels"
                + " the filter, and so twice the synaptic events.");
      }
    }
    return all;
  }

  private Dynamics dynamicsOf(NirNode node, int[] shape, Signal input) {
    NirNode integrator = layers.integratorOf(node);
    Dynamics dynamics =
        Dynamics.of(
            integrator,
            shape,
            timeStep,
            reset == NirOptions.Reset.ZERO ? ResetMode.HARD : ResetMode.SOFT,
            notes::add);
    if (IntStream.range(0, input.size())
        .anyMatch(neuron -> input.constant()[neuron] != 0 && dynamics.currentKeeps()[neuron] > 0)) {
      notes.add(Dynamics.unfilteredBias(node));
    }
    if (Arrays.stream(dynamics.voltageKeeps())
        .anyMatch(keep -> keep < 1 - NO_LEAK && keep > 1 - 0.5 / Decay.ONE)) {
      notes.add(
          "the leak of node '"
              + node.name()
              + "' is below the chip's 1/4096 a step, and is rounded to none.");
    }
    return VoltageOrigin.apply(
        integrator,
        shape,
        integrator.name().equals(node.name())
            ? dynamics
            : dynamics.firingAbove(node.each("threshold", shape)),
        notes::add);
  }
}
