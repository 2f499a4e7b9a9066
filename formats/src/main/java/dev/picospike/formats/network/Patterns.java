package dev.picospike.formats.network;

import dev.picospike.core.Limits;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.ListedConnectivity;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.RandomConnectivity;
import dev.picospike.core.network.Shape;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.function.IntToDoubleFunction;

/**
 * Synapses that follow from a rule. Random ones depend on the projection's name and seed, and not
 * on the run's.
 */
record Patterns(
    Fields fields, String name, Population from, Population to, WeightRange range, int maxDelay) {
  static final String[] RANDOM_KEYS = {"probability", "fan_out", "self"};
  static final String[] CONVOLUTION_KEYS = {"kernel_size", "stride", "padding", "input_shape"};

  private static final int MAX_KERNEL = 4096;

  private enum Kind {
    ALL_TO_ALL,
    ONE_TO_ONE,
    RANDOM,
    CONVOLUTION
  }

  Wiring read() {
    Kind kind = fields.node("pattern").choice(fields.describe("pattern"), Kind.class);
    if (kind != Kind.RANDOM) {
      fields.refuse("the pattern is not random", RANDOM_KEYS);
    }
    if (kind != Kind.CONVOLUTION) {
      fields.refuse("the pattern is not a convolution", CONVOLUTION_KEYS);
    }
    Connectivity connectivity =
        switch (kind) {
          case ALL_TO_ALL -> allToAll();
          case ONE_TO_ONE -> oneToOne();
          case RANDOM -> random();
          case CONVOLUTION -> convolution();
        };
    long count = (long) connectivity.weights() * range.perSynapse();
    Limits.require(count, Limits.SYNAPSES, "weights", fields.origin());
    Limits.requireHeap(count * Integer.BYTES, "projection '" + name + "'", fields.origin());
    return new Wiring(connectivity, weights((int) count));
  }

  private long stream(String purpose) {
    return RandomWords.stream(
        RandomWords.stream(fields.whole("seed", 0, Integer.MAX_VALUE, 0), purpose), name);
  }

  private int delay() {
    return fields.whole("delay", 0, maxDelay, 0);
  }

  private Connectivity allToAll() {
    Limits.require((long) from.size() * to.size(), Limits.SYNAPSES, "synapses", fields.origin());
    return new DenseConnectivity(from.size(), to.size(), delay());
  }

  private Connectivity oneToOne() {
    if (from.size() != to.size()) {
      throw fields
          .node("pattern")
          .origin()
          .error(
              "one-to-one joins '"
                  + from.name()
                  + "' ("
                  + from.size()
                  + " neurons) to '"
                  + to.name()
                  + "' ("
                  + to.size()
                  + ").",
              "Give them the same size.");
    }
    return ListedConnectivity.oneToOne(from.size(), delay());
  }

  private Connectivity random() {
    if (fields.has("probability") == fields.has("fan_out")) {
      throw fields
          .origin()
          .error(
              "the random pattern of '" + name + "' needs either probability or fan_out.",
              "Give exactly one of them.");
    }
    boolean recurrent = from.name().equals(to.name());
    if (!recurrent) {
      fields.refuse("the projection joins two populations", "self");
    }
    boolean skipSelf = recurrent && !fields.flag("self", false);
    int candidates = to.size() - (skipSelf ? 1 : 0);
    double probability = fields.real("probability", 0, 1, 0);
    int fanOut = fields.whole("fan_out", 0, candidates, 0);
    long expected = (long) (from.size() * (fanOut + probability * candidates));
    Limits.require(expected, Limits.SYNAPSES, "synapses", fields.origin());
    Limits.requireHeap(expected * Integer.BYTES, "projection '" + name + "'", fields.origin());
    Fields delays =
        fields.has("delay") && fields.node("delay") instanceof Node.Mapping
            ? fields.fields("delay").allow("min", "max")
            : null;
    int minDelay = delays == null ? delay() : delays.whole("min", 0, maxDelay);
    return new RandomConnectivity(
        from.size(),
        to.size(),
        fields.has("fan_out")
            ? source -> fanOut
            : RandomConnectivity.binomial(candidates, probability, stream("count")),
        skipSelf,
        minDelay,
        delays == null ? minDelay : delays.whole("max", minDelay, maxDelay),
        stream("targets"));
  }

  private Connectivity convolution() {
    Shape input =
        fields.has("input_shape") ? NetworkReader.shape(fields, "input_shape") : from.shape();
    if (input == null || input.size() != from.size()) {
      throw fields
          .origin()
          .error(
              "the convolution '"
                  + name
                  + "' needs the shape of the "
                  + from.size()
                  + " neurons of '"
                  + from.name()
                  + "'.",
              "Give that population shape: [channels, height, width].");
    }
    int[] kernel = fields.wholes("kernel_size", 2, 1, MAX_KERNEL);
    int[] stride = fields.wholes("stride", 2, 1, MAX_KERNEL, 1);
    int[] padding = fields.wholes("padding", 2, 0, MAX_KERNEL, 0);
    Convolution.Axis y = new Convolution.Axis(input.height(), kernel[0], stride[0], padding[0]);
    Convolution.Axis x = new Convolution.Axis(input.width(), kernel[1], stride[1], padding[1]);
    long plane = (long) Math.max(0, y.output()) * Math.max(0, x.output());
    Convolution convolution =
        new Convolution(
            y, x, input.channels(), plane == 0 ? 0 : (int) (to.size() / plane), delay());
    if (plane == 0
        || to.size() % plane != 0
        || (to.shape() != null
            && !fields.has("input_shape")
            && !convolution.output().equals(to.shape()))) {
      throw fields
          .origin()
          .error(
              "the convolution '"
                  + name
                  + "' turns "
                  + input
                  + " into images of "
                  + Math.max(0, y.output())
                  + " x "
                  + Math.max(0, x.output())
                  + ", and '"
                  + to.name()
                  + "' has "
                  + (to.shape() == null
                      ? to.size() + " neurons."
                      : "the shape " + to.shape() + "."),
              "Change the target's shape, or the kernel_size, stride or padding.");
    }
    Limits.require(convolution.kernelSize(), Limits.SYNAPSES, "weights", fields.origin());
    return convolution;
  }

  private IntToDoubleFunction weights(int count) {
    Node node = fields.node("weight");
    if (node instanceof Node.Mapping) {
      Fields bounds = fields.fields("weight").allow("min", "max");
      double min = range.read(bounds.node("min"));
      double max = range.read(bounds.node("max"));
      if (max < min) {
        throw node.origin()
            .error("the weights of '" + name + "' have a max below their min.", "Swap them.");
      }
      long key = stream("weights");
      return range.whole()
          ? index -> min + RandomWords.below(key, index, (int) (max - min) + 1)
          : index -> min + (max - min) * RandomWords.uniform(key, index);
    }
    if (node instanceof Node.Sequence) {
      double[] weights =
          fields.each("weight", count, (item, what) -> range.read(item), 0.0).stream()
              .mapToDouble(Double::doubleValue)
              .toArray();
      return index -> weights[index];
    }
    double weight = range.read(node);
    return index -> weight;
  }
}
