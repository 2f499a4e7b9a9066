package dev.picospike.formats.nir;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Shape;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.ResetMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a NIR graph into a network: neuron nodes become populations, and what lies between them is
 * folded.
 */
public final class NirImport {
  private static final int MAX_TERMS = 10_000;

  private final NirGraph graph;
  private final InputFiles files;
  private final double timeStep;
  private final NirOptions.Reset reset;
  private final LinearNodes linear;

  /** The layers in the order that they are reached from the inputs, with their shapes. */
  private final Map<String, int[]> shapes = new LinkedHashMap<>();

  private final Map<String, Signal> signals = new HashMap<>();
  private final Set<String> open = new HashSet<>();

  /** The network, and an account of how it was rounded. */
  public record Result(NetworkSpec network, Node.Mapping quantisation) {}

  private NirImport(NirGraph graph, NirOptions options, InputFiles files) {
    this.graph = graph;
    this.files = files;
    for (NirNode node : graph.nodes.values()) {
      if (!isNeuron(node)
          && !LinearNodes.TYPES.contains(node.type())
          && !node.type().matches("Input|Output")) {
        throw node.error(
            "is of a type that Picospike cannot run.", "Replace it with linear and neuron nodes.");
      }
      if (!node.type().equals("Input") && graph.sourcesOf(node.name()).isEmpty()) {
        throw node.error("has no edge into it.", "Connect it, or remove it.");
      }
    }
    timeStep = options.timeStep() != null ? options.timeStep() : assumeTimeStep();
    reset = options.reset() != null ? options.reset() : NirOptions.Reset.ZERO;
    if (options.reset() == null) {
      note(
          "NIR does not store the reset kind. It is assumed to be zero (to v_reset); --reset"
              + " subtract chooses the other.");
    }
    linear = new LinearNodes(timeStep, files);
  }

  public static Result convert(NirGraph graph, NirOptions options, InputFiles files) {
    return new NirImport(graph, options, files).build();
  }

  private void note(String sentence) {
    files.note(graph.file.say(sentence));
  }

  private static boolean isNeuron(NirNode node) {
    return Dynamics.SPIKING.contains(node.type()) || Dynamics.ANALOGUE.contains(node.type());
  }

  private NirNode node(String name) {
    return requireNonNull(graph.nodes.get(name));
  }

  private double assumeTimeStep() {
    OptionalDouble least =
        graph.nodes.values().stream()
            .flatMapToDouble(
                node ->
                    Dynamics.TIME_CONSTANTS.stream()
                        .filter(node::has)
                        .flatMapToDouble(field -> Arrays.stream(node.tensor(field).values())))
            .filter(tau -> tau > 0)
            .min();
    double step = least.isPresent() ? Math.min(1, Dynamics.stepFor(least.getAsDouble())) : 1;
    note(
        "NIR does not store the time step. It is assumed to be "
            + Numbers.plain(step)
            + "; results are wrong unless that is what the graph was trained with. Give it with"
            + " --dt.");
    return step;
  }

  /** Returns the integrator that a threshold reads alone, and so makes one neuron with. */
  private @Nullable NirNode integratorOf(NirNode node) {
    List<String> sources = graph.sourcesOf(node.name());
    return node.type().equals("Threshold")
            && sources.size() == 1
            && Dynamics.ANALOGUE.contains(node(sources.get(0)).type())
            && graph.targetsOf(sources.get(0)).size() == 1
        ? node(sources.get(0))
        : null;
  }

  /**
   * Returns the layer that an output shows unchanged, or null if it needs a readout layer of its
   * own.
   */
  private @Nullable String shownBy(String name, int depth) {
    List<String> sources = graph.sourcesOf(name);
    NirNode source =
        sources.size() == 1 && depth <= graph.nodes.size() ? node(sources.get(0)) : null;
    return source == null
        ? null
        : isNeuron(source)
            ? source.name()
            : source.type().matches("Identity|Flatten") ? shownBy(source.name(), depth + 1) : null;
  }

  private Result build() {
    Set<String> outputs = new HashSet<>();
    List<NirNode> pending = new ArrayList<>();
    for (NirNode node : graph.nodes.values()) {
      String shown = node.type().equals("Output") ? shownBy(node.name(), 0) : null;
      if (node.type().equals("Output")) {
        outputs.add(shown == null ? node.name() : shown);
      }
      if (node.type().equals("Input")) {
        shapes.put(node.name(), inputShape(node));
      } else if ((node.type().equals("Output") && shown == null)
          || (isNeuron(node)
              && graph.targetsOf(node.name()).stream()
                  .allMatch(target -> integratorOf(target) == null))) {
        pending.add(node);
      }
    }
    if (shapes.isEmpty()) {
      throw graph.file.error(
          "the graph has no Input node.", "Export it with its inputs and outputs.");
    }
    // A layer's shape follows from any one path into it, so recurrent edges can wait.
    while (!pending.isEmpty()) {
      NirNode next =
          pending.stream()
              .filter(node -> inputOf(node, true) != null)
              .findFirst()
              .orElseThrow(
                  () ->
                      pending
                          .get(0)
                          .error("cannot be reached from an input.", "Connect it, or remove it."));
      shapes.put(next.name(), requireNonNull(inputOf(next, true)).shape());
      pending.remove(next);
    }
    return assemble(outputs);
  }

  private static int[] inputShape(NirNode node) {
    int[] shape = node.wholes("shape", 1);
    Signal.requireRoom(Tensor.sizeOf(shape), node.file());
    return shape;
  }

  /**
   * Returns the sum of all that enters a node; if partial, only of what comes from layers with a
   * shape so far.
   */
  private @Nullable Signal inputOf(NirNode node, boolean partial) {
    NirNode integrator = integratorOf(node);
    Signal sum = null;
    for (String source : graph.sourcesOf(integrator == null ? node.name() : integrator.name())) {
      Signal signal = outputOf(node(source), partial);
      if (signal != null && sum != null && signal.size() != sum.size()) {
        throw node.error(
            "adds inputs of the shapes "
                + Arrays.toString(sum.shape())
                + " and "
                + Arrays.toString(signal.shape())
                + ".",
            "The shapes must agree.");
      }
      sum = signal == null ? sum : sum == null ? signal : sum.plus(signal);
    }
    Limits.require(
        sum == null ? 0 : sum.terms().size(), MAX_TERMS, "paths into one node", graph.file);
    return sum;
  }

  private @Nullable Signal outputOf(NirNode node, boolean partial) {
    if (Dynamics.ANALOGUE.contains(node.type())) {
      throw node.error(
          "passes its voltage on, and a chip can send only spikes.",
          "Follow it with a Threshold or an Output alone.");
    }
    if (!LinearNodes.TYPES.contains(node.type())) {
      int[] shape = shapes.get(node.name());
      // Shapes need no terms, and folding them is the slow part.
      return shape == null
          ? null
          : partial
              ? new Signal(shape, List.of(), new double[(int) Tensor.sizeOf(shape)])
              : Signal.spikesOf(node.name(), shape);
    }
    String key = node.name() + (partial ? "\n" + shapes.size() : "");
    if (!signals.containsKey(key)) {
      if (!open.add(node.name())) {
        throw node.error("lies on a loop with no neuron in it.", "Put a neuron node on the loop.");
      }
      Signal input = inputOf(node, partial);
      open.remove(node.name());
      signals.put(key, input == null ? null : linear.apply(node, input));
    }
    return signals.get(key);
  }

  private Result assemble(Set<String> outputs) {
    List<String> names = List.copyOf(shapes.keySet());
    List<Population> populations = new ArrayList<>();
    List<Projection> projections = new ArrayList<>();
    List<Node> layers = new ArrayList<>();
    int[] depths = new int[names.size()];
    shapes.forEach(
        (name, shape) -> {
          NirNode node = node(name);
          int size = (int) Tensor.sizeOf(shape);
          NeuronModel model = InputModel.silent(size);
          if (!node.type().equals("Input")) {
            Signal input = requireNonNull(inputOf(node, false));
            Dynamics dynamics = dynamicsOf(node, shape, input);
            List<Signal.Term> terms = input.scaled(dynamics.gains()).terms();
            List<LinearMap.Wired> wired =
                terms.stream().map(term -> term.map().wire(term.delay())).toList();
            Quantiser quantiser =
                new Quantiser(
                    node,
                    dynamics,
                    dynamics.biases(input.constant()),
                    wired.stream().map(LinearMap.Wired::weights).toList());
            for (int i = 0; i < terms.size(); i++) {
              int from = names.indexOf(terms.get(i).source());
              depths[populations.size()] =
                  Math.max(
                      depths[populations.size()], from < populations.size() ? depths[from] + 1 : 0);
              boolean again =
                  terms.subList(0, i).stream()
                      .anyMatch(term -> term.source().equals(names.get(from)));
              projections.add(
                  new Projection(
                      names.get(from) + "->" + name + (again ? "/" + (i + 1) : ""),
                      from,
                      populations.size(),
                      wired.get(i).connectivity(),
                      quantiser.synapses(i, names.get(from)),
                      graph.file));
            }
            model = quantiser.model();
            layers.add(quantiser.report(name).put("latency_steps", depths[populations.size()]));
          }
          int rank = shape.length;
          populations.add(
              Population.of(
                  name,
                  size,
                  rank >= 3
                      ? new Shape(
                          size / shape[rank - 2] / shape[rank - 1],
                          shape[rank - 2],
                          shape[rank - 1])
                      : null,
                  model,
                  outputs.contains(name),
                  graph.file));
        });
    graph.nodes.values().stream()
        .filter(node -> node.type().equals("Output") && node.has("shape"))
        .forEach(this::checkOutput);
    int latency = Arrays.stream(depths).max().orElse(0);
    note(
        "on the chip a spike takes a step to reach the next layer, so the output lags a framework"
            + " that passes spikes on at once by "
            + latency
            + (latency == 1 ? " step." : " steps."));
    return new Result(
        new NetworkSpec(
            populations, projections, LearningSettings.NONE, List.of(), Map.of(), graph.file),
        new Node.Mapping()
            .put("dt", timeStep)
            .put("reset", Names.of(reset))
            .put("latency_steps", latency)
            .put("layers", Node.list(layers.stream())));
  }

  private void checkOutput(NirNode output) {
    String shown = shownBy(output.name(), 0);
    int[] shape = requireNonNull(shapes.get(shown == null ? output.name() : shown));
    if (Tensor.sizeOf(output.wholes("shape", 1)) != Tensor.sizeOf(shape)) {
      throw output.error(
          "has the shape "
              + Arrays.toString(output.wholes("shape", 1))
              + ", and its input has "
              + Arrays.toString(shape)
              + ".",
          "The shapes must agree.");
    }
  }

  private Dynamics dynamicsOf(NirNode node, int[] shape, Signal input) {
    NirNode integrator = integratorOf(node);
    Dynamics dynamics =
        Dynamics.of(
            integrator == null ? node : integrator,
            shape,
            timeStep,
            reset == NirOptions.Reset.ZERO ? ResetMode.HARD : ResetMode.SOFT);
    if (IntStream.range(0, input.size())
        .anyMatch(neuron -> input.constant()[neuron] != 0 && dynamics.currentKeeps()[neuron] > 0)) {
      note(
          "the bias into node '"
              + node.name()
              + "' skips the synaptic filter, as a chip's does, and so has its full effect from the"
              + " first step.");
    }
    if (Arrays.stream(dynamics.voltageKeeps())
        .anyMatch(keep -> keep < 1 && keep > 1 - 0.5 / Decay.ONE)) {
      note(
          "the leak of node '"
              + node.name()
              + "' is below the chip's 1/4096 a step, and is rounded to none.");
    }
    return integrator == null ? dynamics : dynamics.firingAbove(node.each("threshold", shape));
  }
}
