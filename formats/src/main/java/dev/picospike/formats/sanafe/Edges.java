package dev.picospike.formats.sanafe;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.ListedConnectivity;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.decimal.Dendrite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects a SANA-FE network's edges, as they are written. */
final class Edges {
  private static final List<String> SINGLE = List.of("weight", "w", "delay", "d", "tap");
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
  private final Tags tags;
  private final InputFiles files;
  private final List<Bundle> bundles = new ArrayList<>();
  private final Map<List<Group>, Singles> singles = new LinkedHashMap<>();

  /** The edges between single neurons of two groups. */
  private record Singles(
      IntStream.Builder sources,
      IntStream.Builder targets,
      DoubleStream.Builder weights,
      IntStream.Builder delays,
      IntStream.Builder taps,
      Origin origin) {}

  Edges(StateUnits units, Tags tags, InputFiles files) {
    this.units = units;
    this.tags = tags;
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

  private static int delay(Node node) {
    // A dendrite may add a step of its own.
    return node.whole("delay", 0, Limits.DELAY_STEPS - 1);
  }

  private static int tap(Node node) {
    return node.whole("tap", 0, Dendrite.MAX_TAPS - 1);
  }

  void addSingle(
      Group from, int source, Group to, int target, Map<String, Node> attributes, Origin origin) {
    attributes.forEach((name, value) -> tags.passOver(name, value, SINGLE));
    Node weight = either(attributes, "weight");
    Node delay = either(attributes, "delay");
    Node tap = attributes.get("tap");
    Singles list =
        singles.computeIfAbsent(
            List.of(from, to),
            pair ->
                new Singles(
                    IntStream.builder(),
                    IntStream.builder(),
                    DoubleStream.builder(),
                    IntStream.builder(),
                    IntStream.builder(),
                    origin));
    list.sources().add(source);
    list.targets().add(target);
    list.weights().add(weight == null ? 0 : units.state(weight, "weight"));
    list.delays().add(delay == null ? 0 : delay(delay));
    list.taps().add(tap == null ? 0 : tap(tap));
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
    attributes.forEach((name, value) -> tags.passOver(name, value, known));
    Limits.require(
        type.equals("dense") ? (long) from.size * to.size : 0, Limits.SYNAPSES, "synapses", origin);
    IntFunction<Connectivity> delayed =
        type.equals("dense")
            ? delay -> new DenseConnectivity(from.size, to.size, delay)
            : type.equals("conv2d")
                ? delay -> convolution(fields, from, to, delay)
                : delay -> pairs(fields, from, to, delay);
    Connectivity connectivity = delayed.apply(0);
    int count = connectivity.weights();
    NetworkSpec.requireRoom(0, 3L * count, origin);
    bundles.add(
        new Bundle(
            from,
            to,
            connectivity,
            delayed,
            values(
                either(attributes, "weight"), "weight", count, node -> units.state(node, "weight")),
            wholes(either(attributes, "delay"), "delay", count, Edges::delay),
            wholes(attributes.get("tap"), "tap", count, Edges::tap),
            origin));
  }

  private int[] wholes(@Nullable Node node, String what, int count, ToIntFunction<Node> reader) {
    return node == null
        ? new int[0]
        : Arrays.stream(values(node, what, count, reader::applyAsInt))
            .mapToInt(value -> (int) value)
            .toArray();
  }

  private double[] values(
      @Nullable Node node, String what, int count, ToDoubleFunction<Node> reader) {
    double[] values = new double[count];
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
        values[i] = reader.applyAsDouble(list.items().get(i));
      }
    } else if (node != null) {
      Arrays.fill(values, reader.applyAsDouble(node));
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
    return listed(from, to, sources, targets, delay);
  }

  private static Connectivity listed(
      Group from, Group to, int[] sources, int[] targets, int delay) {
    int[] delays = new int[sources.length];
    Arrays.fill(delays, delay);
    return new ListedConnectivity(from.size, to.size, sources, targets, delays);
  }

  /** Returns every edge: the patterns in the file's order, and then the single edges. */
  List<Bundle> bundles() {
    singles.forEach(
        (pair, list) -> {
          int[] sources = list.sources().build().toArray();
          int[] targets = list.targets().build().toArray();
          IntFunction<Connectivity> delayed =
              delay -> listed(pair.get(0), pair.get(1), sources, targets, delay);
          bundles.add(
              new Bundle(
                  pair.get(0),
                  pair.get(1),
                  delayed.apply(0),
                  delayed,
                  list.weights().build().toArray(),
                  list.delays().build().toArray(),
                  list.taps().build().toArray(),
                  list.origin()));
        });
    singles.clear();
    return bundles;
  }

  private Stream<Bundle> into(Group group) {
    return bundles().stream().filter(bundle -> bundle.to().equals(group));
  }

  /** Returns whether every weight into a group is a whole number of state units. */
  boolean areWholeInto(Group group) {
    return into(group)
        .flatMapToDouble(bundle -> Arrays.stream(bundle.weights()))
        .allMatch(StateUnits::isWhole);
  }

  /** Returns the neurons of a group that have a synapse. */
  BitSet targetsIn(Group group) {
    BitSet targets = new BitSet();
    into(group)
        .forEach(
            bundle ->
                bundle
                    .connectivity()
                    .forEach((source, target, index, delay) -> targets.set(target)));
    return targets;
  }
}
