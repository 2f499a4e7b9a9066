package dev.picospike.formats.nir;

import dev.picospike.core.Numbers;
import dev.picospike.formats.hdf5.Hdf5;
import dev.picospike.formats.hdf5.Tensor;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the time step that a graph was trained with. NIR itself has no field for it. */
final class TimeStep {
  private static final List<String> METADATA_KEYS = List.of("dt", "time_step", "timestep");

  /** Steps that differ by less than this share are one, as files hold single precision. */
  private static final double TOLERANCE = 1e-5;

  /** A larger r is a resistance in ohms, and not a number of steps. */
  private static final double MAX_STEPS_PER_TAU = 1e5;

  private static final int ROUND_DIGITS = 3;
  private static final int SINGLE_DIGITS = 7;

  private TimeStep() {}

  /** Returns the step that the user gave, or else the graph's own, and says how it was found. */
  static double of(NirGraph graph, @Nullable Double given, Consumer<String> notes) {
    List<Double> stored = stored(graph);
    boolean agree = stored.stream().allMatch(step -> same(step, stored.get(0)));
    if (given != null) {
      if (stored.stream().anyMatch(step -> !same(step, given))) {
        notes.accept(
            "--dt "
                + Numbers.plain(given)
                + " is used, though the graph's metadata gives "
                + listed(stored)
                + ".");
      }
      return given;
    }
    if (!agree) {
      throw graph.file.error(
          "the graph's metadata gives several time steps: " + listed(stored) + ".",
          "Choose one with --dt.");
    }
    if (!stored.isEmpty()) {
      notes.accept("the time step is " + listed(stored) + ", from the graph's metadata.");
      return stored.get(0);
    }
    OptionalDouble ratio = commonRatio(graph);
    if (ratio.isPresent()) {
      notes.accept(
          "the time step is taken as "
              + Numbers.plain(ratio.getAsDouble())
              + ", which is tau / r of every leaky neuron: snnTorch writes r = tau / dt. If the"
              + " graph was trained with another step, give it with --dt.");
      return ratio.getAsDouble();
    }
    OptionalDouble least = timeConstants(graph).min();
    double step = least.isPresent() ? Math.min(1, Dynamics.stepFor(least.getAsDouble())) : 1;
    notes.accept(
        "NIR does not store the time step. It is assumed to be "
            + Numbers.plain(step)
            + "; results are wrong unless that is what the graph was trained with. Give it with"
            + " --dt.");
    return step;
  }

  private static String listed(List<Double> steps) {
    return steps.stream().map(Numbers::plain).distinct().collect(Collectors.joining(", "));
  }

  private static boolean same(double first, double second) {
    return Math.abs(first - second) <= TOLERANCE * second;
  }

  private static DoubleStream timeConstants(NirGraph graph) {
    return graph.nodes.values().stream()
        .flatMap(node -> Dynamics.TIME_CONSTANTS.stream().filter(node::has).map(node::tensor))
        .flatMapToDouble(tensor -> Arrays.stream(tensor.values()))
        .filter(tau -> tau > 0 && Double.isFinite(tau));
  }

  private static List<Double> stored(NirGraph graph) {
    return graph
        .allMetadata()
        .flatMap(metadata -> METADATA_KEYS.stream().flatMap(key -> numbersOf(metadata, key)))
        .filter(step -> step > 0 && Double.isFinite(step))
        // A step stored in single precision is meant as its shortest decimal.
        .map(
            step ->
                step.floatValue() == step
                    ? Double.parseDouble(Numbers.rounded(step, SINGLE_DIGITS))
                    : step)
        .distinct()
        .toList();
  }

  private static Stream<Double> numbersOf(Hdf5.Datasets metadata, String key) {
    Tensor tensor = metadata.tensors().get(key);
    return tensor != null
        ? Arrays.stream(tensor.values()).boxed()
        : Stream.ofNullable(Numbers.decimalOrNull(metadata.texts().getOrDefault(key, "")))
            .map(BigDecimal::doubleValue);
  }

  /** Returns tau / r, if that is one round number for all leaky neurons and r is not simply 1. */
  private static OptionalDouble commonRatio(NirGraph graph) {
    List<Double> ratios = new ArrayList<>();
    double mostSteps = 0;
    for (NirNode node : graph.nodes.values()) {
      String field = node.has("tau_mem") ? "tau_mem" : "tau";
      if (node.has(field) && node.has("r")) {
        double[] taus = node.tensor(field).values();
        double[] resistances = node.tensor("r").values();
        for (int i = 0; i < Math.max(taus.length, resistances.length); i++) {
          double resistance = resistances[i % resistances.length];
          if (Double.isFinite(resistance)) {
            ratios.add(taus[i % taus.length] / resistance);
            mostSteps = Math.max(mostSteps, resistance);
          }
        }
      }
    }
    if (mostSteps <= 1 + TOLERANCE || mostSteps > MAX_STEPS_PER_TAU) {
      return OptionalDouble.empty();
    }
    double step = Double.parseDouble(Numbers.rounded(ratios.get(0), ROUND_DIGITS));
    return step > 0
            && ratios.stream().allMatch(ratio -> same(ratio, step))
            && timeConstants(graph).allMatch(tau -> tau >= step * (1 - TOLERANCE))
        ? OptionalDouble.of(step)
        : OptionalDouble.empty();
  }
}
