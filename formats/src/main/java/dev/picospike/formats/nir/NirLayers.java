package dev.picospike.formats.nir;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Limits;
import dev.picospike.formats.hdf5.Tensor;
import dev.picospike.formats.layers.Signal;
import dev.picospike.formats.layers.UserLayers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds a graph's layers and their shapes, and folds what lies between them. A layer is an input, a
 * neuron node that fires or is shown, or the readout of an output that follows linear nodes.
 */
final class NirLayers {
  private static final int MAX_TERMS = 10_000;

  /** The layers in the order that they are reached from the inputs, with their shapes. */
  final Map<String, int[]> shapes = new LinkedHashMap<>();

  /** The layers whose spikes or voltages leave the graph. */
  final Set<String> outputs = new HashSet<>();

  private final NirGraph graph;
  private final LinearNodes linear;
  private final Map<String, Signal> signals = new HashMap<>();
  private final Set<String> open = new HashSet<>();

  NirLayers(NirGraph graph, LinearNodes linear) {
    this.graph = graph;
    this.linear = linear;
    List<NirNode> pending = new ArrayList<>();
    for (NirNode node : graph.nodes.values()) {
      if (node.type().equals("Input")) {
        addShape(node, node.wholes("shape", 1));
      } else if (node.type().equals("Output")) {
        outputs.add(layerOf(node));
      }
    }
    if (shapes.isEmpty()) {
      throw graph.file.error(
          "the graph has no Input node.", "Export it with its inputs and outputs.");
    }
    for (NirNode node : graph.nodes.values()) {
      if (outputs.contains(node.name())
          || Dynamics.SPIKING.contains(node.type())
          || (Dynamics.ANALOGUE.contains(node.type()) && graph.targetsOf(node.name()).isEmpty())) {
        pending.add(node);
      }
    }
    while (!pending.isEmpty()) {
      pending.remove(shapeNext(pending));
    }
    graph.nodes.values().stream()
        .filter(node -> node.type().equals("Output") && node.has("shape"))
        .forEach(this::checkOutput);
  }

  private void addShape(NirNode node, int[] shape) {
    Signal.requireRoom(Tensor.sizeOf(shape), node.file());
    shapes.put(node.name(), shape);
  }

  /** A layer's shape follows from any one path into it, so recurrent edges can wait. */
  private NirNode shapeNext(List<NirNode> pending) {
    for (NirNode node : pending) {
      Signal input = inputOf(node, true);
      if (input != null) {
        addShape(node, input.shape());
        return node;
      }
    }
    // No input reaches these layers, which may still run on their biases.
    NirNode node =
        pending.stream()
            .filter(Dynamics::isNeuron)
            .findFirst()
            .orElseThrow(
                () ->
                    pending
                        .get(0)
                        .error("cannot be reached from an input.", "Connect it, or remove it."));
    addShape(
        node,
        node.tensors().values().stream()
            .map(Tensor::shape)
            .filter(shape -> shape.length > 0)
            .max(Comparator.comparingLong(Tensor::sizeOf))
            .orElse(new int[] {1}));
    return node;
  }

  private void checkOutput(NirNode output) {
    int[] shape = requireNonNull(shapes.get(layerOf(output)));
    if (Tensor.sizeOf(output.wholes("shape", 1)) != Tensor.sizeOf(shape)) {
      throw output.mismatch(
          "has the shape "
              + Arrays.toString(output.wholes("shape", 1))
              + ", and its input has "
              + Arrays.toString(shape)
              + ".");
    }
  }

  /** Returns the layer that an output shows unchanged, or itself if it needs a readout layer. */
  private String layerOf(NirNode output) {
    NirNode node = output;
    for (int depth = 0;
        depth < graph.nodes.size() && graph.sourcesOf(node.name()).size() == 1;
        depth++) {
      node = graph.node(graph.sourcesOf(node.name()).get(0));
      if (Dynamics.isNeuron(node)) {
        return node.name();
      }
      if (!node.type().matches("Identity|Flatten")) {
        break;
      }
    }
    return output.name();
  }

  /** Returns the integrator that a threshold reads alone and makes one neuron with, or the node. */
  NirNode integratorOf(NirNode node) {
    List<String> sources = graph.sourcesOf(node.name());
    return node.type().equals("Threshold")
            && sources.size() == 1
            && Dynamics.ANALOGUE.contains(graph.node(sources.get(0)).type())
        ? graph.node(sources.get(0))
        : node;
  }

  /** Returns the sum of all that enters a node. */
  Signal inputOf(NirNode node) {
    Signal input = inputOf(node, false);
    if (input == null) {
      throw node.error("cannot be reached from an input.", "Connect it, or remove it.");
    }
    return input;
  }

  /** If partial, only what comes from the layers that have a shape so far counts. */
  private @Nullable Signal inputOf(NirNode node, boolean partial) {
    Signal sum = null;
    for (String source : graph.sourcesOf(integratorOf(node).name())) {
      Signal signal = outputOf(graph.node(source), partial);
      if (signal != null && sum != null && signal.size() != sum.size()) {
        throw node.mismatch(
            "adds inputs of the shapes "
                + Arrays.toString(sum.shape())
                + " and "
                + Arrays.toString(signal.shape())
                + ".");
      }
      sum = signal == null ? sum : sum == null ? signal : sum.plus(signal);
    }
    Limits.require(
        sum == null ? 0 : sum.terms().size(), MAX_TERMS, "paths into one node", graph.file);
    return sum;
  }

  private @Nullable Signal outputOf(NirNode node, boolean partial) {
    if (node.type().equals("Input") || Dynamics.SPIKING.contains(node.type())) {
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
        throw node.error(
            "lies on a loop with no neuron that fires, and a chip can send only spikes.",
            "Put a spiking node on the loop.");
      }
      Signal input = inputOf(node, partial);
      open.remove(node.name());
      signals.put(key, input == null ? null : linear.apply(node, input));
    }
    return signals.get(key);
  }

  /** Returns the graph's layers as its author sees them, before any folding. */
  UserLayers asWritten() {
    List<UserLayers.Weighted> weighted = new ArrayList<>();
    for (NirNode node : graph.nodes.values()) {
      if (node.has("weight")) {
        Signal input = inputOf(node);
        LinearNodes.Weighted function = LinearNodes.weighted(node, input);
        if (function != null) {
          weighted.add(
              UserLayers.Weighted.of(input, function.map(), node.tensor("weight").values()));
        }
      }
    }
    return new UserLayers(
        weighted,
        layersWhere(type -> Dynamics.SPIKING.contains(type)),
        layersWhere(type -> !type.matches("Input|Output")),
        true);
  }

  private Set<String> layersWhere(Predicate<String> type) {
    return shapes.keySet().stream()
        .filter(name -> type.test(graph.node(name).type()))
        .collect(Collectors.toSet());
  }
}
