package dev.picospike.formats.netx;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.ListedConnectivity;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Shape;
import dev.picospike.core.network.WeightEncoding;
import dev.picospike.formats.hdf5.Tensor;
import dev.picospike.formats.layers.KernelMap;
import dev.picospike.formats.layers.LinearMap;
import dev.picospike.formats.layers.Signal;
import dev.picospike.formats.layers.SparseMap;
import dev.picospike.formats.layers.UserLayers;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.values.ValueCoding;
import dev.picospike.loihi.LoihiEncoding;
import dev.picospike.loihi.WeightSign;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Turns a netx file's layers into a network that computes what Lava's does. */
public final class NetxImport {
  private static final String INPUT = "input";
  private static final int MAX_DELAY_STEPS = 62;
  private static final int MAX_WEIGHT = 1 << 16;
  private static final int MAX_KERNEL = 4096;
  private static final int DEFAULT_PIXEL_WEIGHT = 64;
  private static final LoihiEncoding MIXED =
      new LoihiEncoding(WeightSign.MIXED, LoihiEncoding.MAX_BITS);

  private final Origin file;
  private final Consumer<String> notes;
  private final List<Population> populations = new ArrayList<>();
  private final List<Projection> projections = new ArrayList<>();
  private final List<Supplier<UserLayers.Weighted>> written = new ArrayList<>();

  /** Lava counts its resets from the first layer with neurons, which an input may not be. */
  private ValueCoding coding = new ValueCoding(null, null, 1);

  /** The network, how images enter it, and its layers as the file has them. */
  public record Result(NetworkSpec network, ValueCoding coding, Supplier<UserLayers> layers) {}

  private NetxImport(Origin file, InputFiles files) {
    this.file = file;
    notes = note -> files.note(file.say(note));
  }

  public static Result convert(List<NetxLayer> layers, InputFiles files) {
    NetxImport reader = new NetxImport(layers.get(0).file(), files);
    layers.forEach(reader::add);
    return reader.finish();
  }

  private void add(NetxLayer layer) {
    switch (layer.type()) {
      case "input" -> addInput(layer);
      case "conv" -> addConvolution(layer);
      case "dense", "dense_rec" -> addDense(layer);
      case "flatten" -> {
        // Neurons are numbered by channel, y and x in any shape, so nothing changes.
      }
      default ->
          throw layer.error(
              layer.type().matches("pool|unpool|convT|average|concat")
                  ? "is of a type that Lava refuses too."
                  : "is of an unknown type.",
              "Use input, conv, dense, dense_rec and flatten layers. A pooling can be a conv with"
                  + " groups.");
    }
  }

  private Result finish() {
    if (projections.isEmpty()) {
      throw file.error("this netx file has no conv or dense layer.", "Export the whole network.");
    }
    Population last = populations.remove(populations.size() - 1);
    populations.add(
        Population.of(last.name(), last.size(), last.shape(), last.model(), true, file));
    // An input's spikes have values if they are changes, which only sigma-delta neurons add up.
    Population first = populations.get(0);
    if (first.model() instanceof InputModel input
        && (coding.deltaThreshold() != null || populations.get(1).model().isGraded())) {
      populations.set(0, first.withModel(input.asGraded()));
    }
    NetworkSpec network =
        new NetworkSpec(populations, projections, LearningSettings.NONE, List.of(), Map.of(), file);
    return new Result(
        network,
        coding,
        () -> UserLayers.of(network, written.stream().map(Supplier::get).toList()));
  }

  private void addPopulation(String name, Shape shape, boolean image, NeuronModel model) {
    populations.add(
        Population.of(name, (int) shape.size(), image ? shape : null, model, false, file));
  }

  /** A layer of delta neurons runs on the host, as in Intel's tutorial, and so is our input. */
  private void addInput(NetxLayer layer) {
    if (!populations.isEmpty()) {
      throw layer.error("follows another layer.", "Only the first layer can be an input.");
    }
    Shape shape = layer.shape();
    int size = (int) shape.size();
    String neurons = layer.neuronType();
    if (!neurons.matches("|SDNN|CUBA|LOIHI")) {
      throw layer.error(
          "has neurons of the type " + Names.quote(neurons) + ".",
          "An input layer takes CUBA, LOIHI or SDNN neurons, or none.");
    }
    if (!neurons.isEmpty()) {
      coding =
          new ValueCoding(
              new ValueCoding.Pixels(
                  layer.each("weight", 1, -MAX_WEIGHT, MAX_WEIGHT, DEFAULT_PIXEL_WEIGHT)[0],
                  layer.each("bias", 1, -MAX_WEIGHT, MAX_WEIGHT, 0)[0]),
              neurons.equals("SDNN")
                  ? layer.each("neuron/vThMant", 1, 0, NetxNeurons.MAX_WORD)[0]
                  : null,
              0);
    }
    if (neurons.matches("|SDNN")) {
      addPopulation(INPUT, shape, true, InputModel.silent(size));
    } else {
      addPopulation(
          layer.name(), shape, true, new NetxNeurons(layer, size, notes).model(new int[size]));
    }
  }

  private InputException mismatch(NetxLayer layer, String field, Tensor weight, Object input) {
    return layer.error(
        "has a "
            + field
            + " of shape "
            + Arrays.toString(weight.shape())
            + ", which does not turn its input of "
            + input
            + " into its shape "
            + Arrays.toString(layer.wholes("shape", 1, Limits.NEURONS))
            + ".",
        "The shapes must agree.");
  }

  private void addConvolution(NetxLayer layer) {
    Shape input = populations.isEmpty() ? null : populations.get(populations.size() - 1).shape();
    if (input == null) {
      throw layer.error(
          "needs the shape of an image before it.", "Put an input or a conv layer before it.");
    }
    Tensor weight = layer.tensor("weight", -MAX_WEIGHT, MAX_WEIGHT);
    int[] sides = weight.shape();
    int groups = layer.each("groups", 1, 1, Limits.NEURONS, 1)[0];
    if (sides.length < 4
        || Tensor.sizeOf(Arrays.copyOf(sides, 4)) != weight.values().length
        || sides[0] % groups != 0
        || (long) sides[1] * groups != input.channels()
        || Math.max(sides[2], sides[3]) > MAX_KERNEL) {
      throw mismatch(layer, "weight", weight, input);
    }
    int[] stride = layer.each("stride", 2, 1, MAX_KERNEL, 1);
    int[] padding = layer.each("padding", 2, 0, MAX_KERNEL, 0);
    int[] dilation = layer.each("dilation", 2, 1, MAX_KERNEL, 1);
    Convolution convolution =
        new Convolution(
            new Convolution.Axis(
                input.height(), (sides[2] - 1) * dilation[0] + 1, stride[0], padding[0]),
            new Convolution.Axis(
                input.width(), (sides[3] - 1) * dilation[1] + 1, stride[1], padding[1]),
            input.channels(),
            sides[0],
            0);
    Shape shape = convolution.output();
    if (shape.height() < 1 || shape.width() < 1 || shape.size() != layer.shape().size()) {
      throw mismatch(layer, "weight", weight, input);
    }
    if (layer.has("delay")) {
      notes.accept(layer.say("has delays, which a convolution does not take, in Lava either."));
    }
    int[] biases = layer.each("bias", sides[0], -NetxNeurons.MAX_WORD, NetxNeurons.MAX_WORD, 0);
    int size = (int) shape.size();
    addPopulation(
        layer.name(),
        shape,
        true,
        new NetxNeurons(layer, size, notes)
            .model(IntStream.range(0, size).map(i -> biases[i / shape.plane()]).toArray()));
    KernelMap kernel =
        KernelMap.of(
            convolution,
            weight.values(),
            groups,
            new int[] {sides[2], sides[3]},
            dilation,
            new int[2]);
    connect(populations.size() - 2, "", kernel, kernel.wire(0), weight.values());
  }

  private void addDense(NetxLayer layer) {
    int size = (int) layer.shape().size();
    boolean complex = layer.has("weight/imag");
    if (complex && !layer.neuronType().contains("RF")) {
      throw layer.error(
          "has complex weights, which only RF neurons take.", "Export the network again.");
    }
    String field = complex ? "weight/real" : "weight";
    if (populations.isEmpty()) {
      int inputs = Math.max(1, layer.tensor(field, -MAX_WEIGHT, MAX_WEIGHT).values().length / size);
      addPopulation(INPUT, new Shape(1, 1, inputs), false, InputModel.silent(inputs));
    }
    int from = populations.size() - 1;
    addPopulation(
        layer.name(),
        new Shape(1, 1, size),
        false,
        new NetxNeurons(layer, size, notes)
            .model(layer.each("bias", size, -NetxNeurons.MAX_WORD, NetxNeurons.MAX_WORD, 0)));
    addMatrix(layer, field, from, "");
    if (complex) {
      addMatrix(layer, "weight/imag", from, "_imag");
      projections.add(projections.remove(projections.size() - 1).withPort(1));
    }
    if (layer.type().equals("dense_rec")) {
      addMatrix(layer, "weight_rec", from + 1, "");
    }
  }

  private void addMatrix(NetxLayer layer, String field, int from, String suffix) {
    int sources = populations.get(from).size();
    int targets = populations.get(populations.size() - 1).size();
    Tensor weight = layer.tensor(field, -MAX_WEIGHT, MAX_WEIGHT);
    if (weight.values().length != (long) sources * targets
        || (weight.shape().length > 1 && weight.shape()[0] != targets)) {
      throw mismatch(layer, field, weight, sources + " neurons");
    }
    double[] values = clipped(layer, weight.values());
    SparseMap matrix = SparseMap.dense(values, 1, targets);
    LinearMap.Wired wired = matrix.wire(0);
    if (layer.has("delay") && !field.equals("weight_rec")) {
      wired = new LinearMap.Wired(delayed(layer, sources, targets), wired.weights());
    }
    connect(from, suffix, matrix, wired, values);
  }

  private double[] clipped(NetxLayer layer, double[] weights) {
    DoubleSummaryStatistics range = Arrays.stream(weights).summaryStatistics();
    int max = MIXED.encode(MIXED.max());
    if (range.getMin() >= 0
        || range.getMax() <= 0
        || (range.getMin() >= MIXED.min() && range.getMax() <= max)) {
      return weights;
    }
    notes.accept(
        layer.say(
            "has weights of both signs, which are clipped to "
                + MIXED.min()
                + ".."
                + max
                + ", as in Lava."));
    return Arrays.stream(weights)
        .map(weight -> Math.max(MIXED.min(), Math.min(max, weight)))
        .toArray();
  }

  /** Returns a matrix's synapses with their delays, in the order [source][target]. */
  private Connectivity delayed(NetxLayer layer, int sources, int targets) {
    int[] given = layer.wholes("delay", 0, Integer.MAX_VALUE);
    int synapses = sources * targets;
    if (IntStream.of(1, targets, sources, synapses).noneMatch(count -> count == given.length)) {
      throw layer.error(
          "has " + given.length + " delays.", "Give one for each synapse, target or source.");
    }
    if (Arrays.stream(given).anyMatch(delay -> delay > MAX_DELAY_STEPS)) {
      notes.accept(
          layer.say("has delays that are capped at " + MAX_DELAY_STEPS + " steps, as in Lava."));
    }
    int[] sourceOf = IntStream.range(0, synapses).map(i -> i / targets).toArray();
    int[] targetOf = IntStream.range(0, synapses).map(i -> i % targets).toArray();
    int[] delays =
        IntStream.range(0, synapses)
            .map(
                i ->
                    given.length == targets
                        ? targetOf[i]
                        : (targetOf[i] * sources + sourceOf[i]) % given.length)
            .map(index -> Math.min(MAX_DELAY_STEPS, given[index]))
            .toArray();
    return Arrays.stream(delays).allMatch(delay -> delay == delays[0])
        ? new DenseConnectivity(sources, targets, delays[0])
        : new ListedConnectivity(sources, targets, sourceOf, targetOf, delays);
  }

  /** Adds a projection into the last population. */
  private void connect(
      int from, String suffix, LinearMap function, LinearMap.Wired wired, double[] asWritten) {
    Population source = populations.get(from);
    int to = populations.size() - 1;
    int[] weights = Arrays.stream(wired.weights()).mapToInt(weight -> (int) weight).toArray();
    WeightEncoding exact = WeightEncoding.Exact.covering(index -> weights[index], weights.length);
    // Trained weights are even, which lets Loihi's 8 bits hold a range that would take 9.
    boolean fitsLoihi =
        exact.min() >= MIXED.min()
            && exact.max() <= MIXED.max()
            && Arrays.stream(weights).allMatch(weight -> MIXED.encode(weight) == weight);
    projections.add(
        new Projection(
            source.name() + "_" + populations.get(to).name() + suffix,
            from,
            to,
            wired.connectivity(),
            IntegerSynapses.fixed(index -> weights[index], fitsLoihi ? MIXED : exact, 0),
            file));
    written.add(
        () ->
            UserLayers.Weighted.of(
                Signal.spikesOf(source.name(), new int[] {source.size()}), function, asWritten));
  }
}
