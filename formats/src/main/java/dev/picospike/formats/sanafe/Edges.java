package dev.picospike.formats.sanafe;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.ListedConnectivity;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.WeightEncoding;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.LifModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects a SANA-FE network's edges as projections. */
final class Edges {
  private static final List<String> SINGLE = List.of("weight", "w", "delay", "d");
  private static final List<String> CONVOLUTION =
      List.of(
          "input_height",
          "input_width",
          "input_channels",
          "kernel_height",
          "kernel_width",
          "kernel_count",
          "stride_height",
          "stride_width");
  private static final int MAX_SIDE = 1 << 20;

  private final StateUnits units;
  private final InputFiles files;
  private final List<Projection> projections = new ArrayList<>();
  private final Map<List<Group>, Singles> singles = new LinkedHashMap<>();

  private record Singles(
      IntStream.Builder sources,
      IntStream.Builder targets,
      IntStream.Builder weights,
      IntStream.Builder delays,
      Origin origin) {}

  Edges(StateUnits units, InputFiles files) {
    this.units = units;
    this.files = files;
  }

  private static @Nullable Node either(Map<String, Node> attributes, String name) {
    Node brief = attributes.get(name.substring(0, 1));
    if (brief != null && attributes.containsKey(name)) {
      throw brief
          .origin()
          .error("this edge gives its " + name + " under two names.", "Keep one of them.");
    }
    return attributes.getOrDefault(name, brief);
  }

  private int delay(Node node) {
    int delay = node.whole("delay", 0, Limits.DELAY_STEPS);
    if (delay > 0) {
      files.note(
          Origin.of(node.origin().file())
              .say(
                  "every delay is honoured; SANA-FE applies them only on some dendrite units, so"
                      + " its spikes may differ."));
    }
    return delay;
  }

  void addSingle(
      Group from, int source, Group to, int target, Map<String, Node> attributes, Origin origin) {
    attributes.forEach((name, value) -> Group.requireKnown(name, SINGLE, value.origin()));
    Node weight = either(attributes, "weight");
    Node delay = either(attributes, "delay");
    Singles list =
        singles.computeIfAbsent(
            List.of(from, to),
            pair ->
                new Singles(
                    IntStream.builder(),
                    IntStream.builder(),
                    IntStream.builder(),
                    IntStream.builder(),
                    origin));
    list.sources().add(source);
    list.targets().add(target);
    list.weights().add(weight == null ? 0 : units.state(weight, "weight"));
    list.delays().add(delay == null ? 0 : delay(delay));
  }

  void addPattern(Group from, Group to, Map<String, Node> attributes, Origin origin) {
    Fields fields =
        new Fields(
            new Node.Mapping(attributes, origin), "the edge " + from.name + " -> " + to.name);
    String type = fields.text("type");
    List<String> own =
        switch (type) {
          case "conv2d" -> CONVOLUTION;
          case "sparse" -> List.of("source_target_pairs");
          case "dense" -> List.of();
          default ->
              throw fields
                  .node("type")
                  .origin()
                  .error(
                      "there is no edge type " + Names.quote(type) + ".",
                      "Choose dense, sparse or conv2d.");
        };
    List<String> known = Stream.of(List.of("type"), SINGLE, own).flatMap(List::stream).toList();
    attributes.forEach((name, value) -> Group.requireKnown(name, known, value.origin()));
    Limits.require(
        type.equals("dense") ? (long) from.size * to.size : 0, Limits.SYNAPSES, "synapses", origin);
    IntFunction<Connectivity> delayed =
        type.equals("dense")
            ? delay -> new DenseConnectivity(from.size, to.size, delay)
            : type.equals("conv2d")
                ? delay -> convolution(fields, from, to, delay)
                : delay -> pairs(fields, from, to, delay);
    Connectivity connectivity = delayed.apply(0);
    NetworkSpec.requireRoom(0, 2L * connectivity.weights(), origin);
    int[] weights =
        values(
            either(attributes, "weight"),
            "weight",
            connectivity.weights(),
            node -> units.state(node, "weight"));
    int[] delays =
        values(either(attributes, "delay"), "delay", connectivity.weights(), this::delay);
    int longest = Arrays.stream(delays).max().orElse(0);
    if (longest == 0 || Arrays.stream(delays).allMatch(delay -> delay == longest)) {
      add(from, to, longest == 0 ? connectivity : delayed.apply(longest), weights, origin);
      return;
    }
    Singles list =
        new Singles(
            IntStream.builder(),
            IntStream.builder(),
            IntStream.builder(),
            IntStream.builder(),
            origin);
    connectivity.forEach(
        (source, target, index, unused) -> {
          list.sources().add(source);
          list.targets().add(target);
          list.weights().add(weights[index]);
          list.delays().add(delays[index]);
        });
    add(from, to, list);
  }

  private int[] values(@Nullable Node node, String what, int count, ToIntFunction<Node> reader) {
    int[] values = new int[count];
    if (node instanceof Node.Sequence list) {
      if (list.items().size() < count) {
        throw node.origin()
            .error(
                what + " has " + list.items().size() + " values, and the edge has " + count + ".",
                "Give one for each.");
      }
      if (list.items().size() > count) {
        files.note(
            node.origin()
                .say(
                    what
                        + " has "
                        + list.items().size()
                        + " values, and only the first "
                        + count
                        + " are used, as in SANA-FE."));
      }
      for (int i = 0; i < count; i++) {
        values[i] = reader.applyAsInt(list.items().get(i));
      }
    } else if (node != null) {
      Arrays.fill(values, reader.applyAsInt(node));
    }
    return values;
  }

  private static Connectivity convolution(Fields fields, Group from, Group to, int delay) {
    Convolution convolution =
        new Convolution(
            axis(fields, "height"),
            axis(fields, "width"),
            fields.whole("input_channels", 1, MAX_SIDE, 1),
            fields.whole("kernel_count", 1, MAX_SIDE, 1),
            delay);
    if (convolution.y().output() < 1
        || convolution.x().output() < 1
        || convolution.input().size() != from.size
        || convolution.output().size() != to.size) {
      throw fields
          .origin()
          .error(
              "this convolution turns "
                  + convolution.input()
                  + " into "
                  + convolution.output()
                  + ", and its groups have "
                  + from.size
                  + " and "
                  + to.size
                  + " neurons.",
              "Make the sizes agree.");
    }
    Limits.require(convolution.kernelSize(), Limits.SYNAPSES, "weights", fields.origin());
    return convolution;
  }

  private static Convolution.Axis axis(Fields fields, String side) {
    return new Convolution.Axis(
        fields.whole("input_" + side, 1, MAX_SIDE),
        fields.whole("kernel_" + side, 1, MAX_SIDE),
        fields.whole("stride_" + side, 1, MAX_SIDE, 1),
        0);
  }

  private static Connectivity pairs(Fields fields, Group from, Group to, int delay) {
    List<Node> pairs = fields.node("source_target_pairs").items("source_target_pairs");
    int[] sources = new int[pairs.size()];
    int[] targets = new int[pairs.size()];
    int[] delays = new int[pairs.size()];
    Arrays.fill(delays, delay);
    for (int i = 0; i < sources.length; i++) {
      List<Node> pair = pairs.get(i).items("a pair");
      if (pair.size() != 2) {
        throw pairs
            .get(i)
            .origin()
            .error("a pair has " + pair.size() + " values.", "Write [source, target].");
      }
      sources[i] = pair.get(0).whole("a neuron of '" + from.name + "'", 0, from.size - 1);
      targets[i] = pair.get(1).whole("a neuron of '" + to.name + "'", 0, to.size - 1);
    }
    return new ListedConnectivity(from.size, to.size, sources, targets, delays);
  }

  private void add(Group from, Group to, Singles list) {
    add(
        from,
        to,
        new ListedConnectivity(
            from.size,
            to.size,
            list.sources().build().toArray(),
            list.targets().build().toArray(),
            list.delays().build().toArray()),
        list.weights().build().toArray(),
        list.origin());
  }

  /** Whole weights stay as the file wrote them, and an exponent makes them state units. */
  private void add(
      Group from, Group to, Connectivity connectivity, int[] stateWeights, Origin origin) {
    int exponent =
        Arrays.stream(stateWeights).allMatch(weight -> weight % (1 << LifModel.MANTISSA_SHIFT) == 0)
            ? LifModel.MANTISSA_SHIFT
            : 0;
    IntUnaryOperator written = index -> stateWeights[index] >> exponent;
    long earlier =
        projections.stream()
            .filter(projection -> projection.from() == from.index && projection.to() == to.index)
            .count();
    projections.add(
        new Projection(
            from.name + "->" + to.name + (earlier == 0 ? "" : "/" + (earlier + 1)),
            from.index,
            to.index,
            connectivity,
            IntegerSynapses.fixed(
                written, WeightEncoding.Exact.covering(written, stateWeights.length), exponent),
            origin));
  }

  List<Projection> finish() {
    singles.forEach((pair, list) -> add(pair.get(0), pair.get(1), list));
    singles.clear();
    return List.copyOf(projections);
  }
}
