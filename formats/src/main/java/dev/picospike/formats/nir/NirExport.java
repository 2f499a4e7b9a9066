package dev.picospike.formats.nir;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.ListedConnectivity;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Shape;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.formats.text.AtomicFile;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.OutputException;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.PeriodicReset;
import dev.picospike.loihi.ResetMode;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a network as a NIR graph, in state units, or says what NIR cannot express. The nir library
 * wants the two ends of every edge to have one shape, and has no node that makes an image of a
 * list. So a layer is an image only if all that enters it is a convolution.
 */
public final class NirExport {
  /** The time constant, in steps, of a neuron that has no leak in a layer that needs one. */
  private static final double ENDLESS = 0x1p40;

  private final NetworkSpec network;
  private final double timeStep;
  private final GraphWriter graph;

  /** For each projection, its form as a convolution, or null if it is written as a matrix. */
  private final List<@Nullable Kernel> kernels = new ArrayList<>();

  /** Whether every convolution has one dimension. */
  private final boolean lines;

  /** For each population, its shape as an image, or null if it is written as a list. */
  private final List<@Nullable Shape> images = new ArrayList<>();

  private final Set<ResetMode> resets = EnumSet.noneOf(ResetMode.class);

  private NirExport(NetworkSpec network, double timeStep, WritableGroup root) {
    this.network = network;
    this.timeStep = timeStep;
    graph = new GraphWriter(root, network.populations().stream().map(Population::name).toList());
    network
        .projections()
        .forEach(projection -> kernels.add(Kernel.of(network, projection, weights(projection))));
    lines =
        kernels.stream().anyMatch(Objects::nonNull)
            && kernels.stream().allMatch(kernel -> kernel == null || kernel.isLine());
    kernels.replaceAll(kernel -> kernel == null || lines ? kernel : kernel.square());
    IntStream.range(0, network.populations().size()).forEach(index -> images.add(imageOf(index)));
    flattenMisfits();
  }

  public static void write(NetworkSpec network, double timeStep, Path file, InputFiles files) {
    requireExpressible(network);
    try (AtomicFile target = new AtomicFile(file)) {
      try (WritableHdfFile hdf = HdfFile.write(target.partial())) {
        hdf.putDataset("version", "1.0.0");
        new NirExport(network, timeStep, hdf.putGroup("node")).addAll(files);
      } catch (HdfException failure) {
        throw new OutputException(file, new IOException(failure.getMessage(), failure));
      }
      target.commit();
    }
  }

  private static InputException beyond(Origin origin, String what) {
    return origin.error(
        "NIR cannot express " + what + ".", "Convert to a .yaml file, which keeps everything.");
  }

  private static void requireExpressible(NetworkSpec network) {
    if (network.populationsWhere(model -> !model.onChip()).length == 0) {
      throw beyond(network.origin(), "a network with no input population");
    }
    for (int index = 0; index < network.populations().size(); index++) {
      Population population = network.populations().get(index);
      String what = "population " + Names.quote(population.name());
      if (population.name().contains("/") || population.name().equals(".")) {
        throw beyond(population.origin(), what + ": its name would be a path in the file");
      }
      if (population.model() instanceof LifModel lif) {
        if (!isPlain(lif) || network.into(index).isEmpty()) {
          throw beyond(
              population.origin(),
              what
                  + ": it has no refractory period, reverse threshold or periodic reset, no neuron"
                  + " without an input, and one kind of reset in a layer");
        }
      } else if (!(population.model() instanceof InputModel input)
          || input.generates()
          || input.onChip()
          || input.isGraded()) {
        throw beyond(
            population.origin(), what + ": it has only leaky integrators and plain inputs");
      }
    }
    for (Projection projection : network.projections()) {
      if (!(projection.synapses() instanceof IntegerSynapses synapses)
          || synapses.rule() != null
          || synapses.release() < 1) {
        throw beyond(
            projection.origin(),
            "projection '" + projection.name() + "': it has no learning and no random release");
      }
    }
  }

  private static boolean fires(LifModel lif) {
    return lif.threshold().levels()[0] != LifModel.NEVER;
  }

  private static boolean isPlain(LifModel lif) {
    ResetMode mode = lif.threshold().modes()[0];
    return lif.periodicReset().equals(PeriodicReset.NEVER)
        && IntStream.range(0, lif.biases().length)
            .allMatch(
                i ->
                    lif.refractory()[i] == 1
                        && lif.reverse().modes()[i] == ResetMode.NONE
                        && (lif.initialVoltages()[i] == 0 || lif.voltageDecays()[i] < Decay.ONE)
                        && (lif.threshold().levels()[i] != LifModel.NEVER) == fires(lif)
                        && (!fires(lif)
                            || (lif.threshold().modes()[i] == mode && mode != ResetMode.SATURATE)));
  }

  private LifModel neuronsOf(int population) {
    return (LifModel) network.populations().get(population).model();
  }

  private IntToDoubleFunction weights(Projection projection) {
    IntegerSynapses synapses = (IntegerSynapses) projection.synapses();
    int shift =
        synapses.exponent()
            + (neuronsOf(projection.to()).mantissas() ? LifModel.MANTISSA_SHIFT : 0);
    return index -> Math.scalb((double) synapses.weight(index), shift);
  }

  private @Nullable Shape imageOf(int index) {
    Population population = network.populations().get(index);
    for (int i = 0; i < kernels.size(); i++) {
      Kernel kernel = kernels.get(i);
      Projection projection = network.projections().get(i);
      if (kernel != null
          && (population.model().isInput() ? projection.from() : projection.to()) == index) {
        return population.model().isInput() ? kernel.shape().input() : kernel.shape().output();
      }
    }
    return population.model().isInput() ? population.shape() : null;
  }

  /** Gives up the convolutions and images that do not meet, until all that remain do. */
  private void flattenMisfits() {
    boolean changed = false;
    for (int i = 0; i < kernels.size(); i++) {
      Projection projection = network.projections().get(i);
      Kernel kernel = kernels.get(i);
      if (kernel != null && !kernel.shape().input().equals(images.get(projection.from()))) {
        kernels.set(i, null);
        changed = true;
      } else if (images.get(projection.to()) != null
          && (kernel == null || !kernel.shape().output().equals(images.get(projection.to())))) {
        images.set(projection.to(), null);
        changed = true;
      }
    }
    if (changed) {
      flattenMisfits();
    }
  }

  private int[] sides(Shape image) {
    return lines && image.height() == 1
        ? new int[] {image.channels(), image.width()}
        : image.sides();
  }

  private int[] shapeOf(int population) {
    Shape image = images.get(population);
    return image == null ? new int[] {network.populations().get(population).size()} : sides(image);
  }

  private void addAll(InputFiles files) {
    boolean marked = network.populations().stream().anyMatch(Population::output);
    for (int index = 0; index < images.size(); index++) {
      Population population = network.populations().get(index);
      long[] shape = GraphWriter.longs(shapeOf(index));
      if (population.model().isInput()) {
        graph.add(population.name(), "Input").putDataset("shape", shape);
      } else {
        addLayer(index);
      }
      if (marked ? population.output() : index == images.size() - 1) {
        graph
            .addAfter(population.name(), population.name() + "_output", "Output")
            .putDataset("shape", shape);
      }
    }
    if (resets.size() > 1) {
      throw beyond(network.origin(), "two kinds of reset in one graph");
    }
    NirOptions.Reset reset =
        resets.contains(ResetMode.SOFT) ? NirOptions.Reset.SUBTRACT : NirOptions.Reset.ZERO;
    graph.finish(timeStep, reset);
    files.note(
        "NIR stores no mapping or word widths. The time step ("
            + Numbers.plain(timeStep)
            + ") and the reset kind ("
            + Names.of(reset)
            + ") are in the graph's metadata, which other programs may not read.");
  }

  /** Adds a population and the projections into it. */
  private void addLayer(int index) {
    LifModel lif = neuronsOf(index);
    List<Integer> incoming =
        IntStream.range(0, kernels.size())
            .filter(i -> network.projections().get(i).to() == index)
            .boxed()
            .toList();
    // NIR's integrator has no bias of its own, so a projection must carry it.
    boolean unbiased = Arrays.stream(lif.biases()).allMatch(bias -> bias == 0);
    int carrier =
        unbiased ? -1 : incoming.stream().filter(this::canCarryBias).findFirst().orElse(-1);
    boolean filters = Arrays.stream(lif.currentDecays()).anyMatch(decay -> decay < Decay.ONE);
    boolean leaks =
        filters
            || Arrays.stream(lif.voltageDecays()).anyMatch(decay -> decay > 0)
            || (!unbiased && carrier < 0);
    String entry = addNeurons(index, filters, leaks);
    for (int projection : incoming) {
      addProjection(projection, entry, !leaks && projection == carrier ? lif.biases() : null);
    }
  }

  private boolean canCarryBias(int index) {
    Projection projection = network.projections().get(index);
    Kernel kernel = kernels.get(index);
    int[] biases = neuronsOf(projection.to()).biases();
    int plane = kernel == null ? 1 : kernel.shape().output().plane();
    return projection.connectivity().maxDelay() == 0
        && (kernel != null || projection.connectivity() instanceof DenseConnectivity)
        && IntStream.range(0, biases.length).allMatch(i -> biases[i] == biases[i / plane * plane]);
  }

  private static double stepsOf(int decay) {
    return decay == 0 ? ENDLESS : (double) Decay.ONE / decay;
  }

  /** Returns the name of the node that the population's synapses end on. */
  private String addNeurons(int index, boolean filters, boolean leaks) {
    LifModel lif = neuronsOf(index);
    String name = network.populations().get(index).name();
    int[] shape = shapeOf(index);
    boolean keepsVoltage = fires(lif) && lif.threshold().modes()[0] == ResetMode.NONE;
    String integrator = (filters ? "Cuba" : "") + (leaks ? "LI" : "I");
    WritableGroup node =
        keepsVoltage
            ? graph.addHelper(name + "_integrator", integrator)
            : graph.add(name, integrator + (fires(lif) ? "F" : ""));
    BiConsumer<String, IntToDoubleFunction> put =
        (field, value) -> GraphWriter.put(node, field, shape, value);
    put.accept("r", i -> leaks ? stepsOf(lif.voltageDecays()[i]) : 1 / timeStep);
    if (leaks) {
      put.accept(filters ? "tau_mem" : "tau", i -> timeStep * stepsOf(lif.voltageDecays()[i]));
      put.accept("v_leak", i -> lif.biases()[i] * stepsOf(lif.voltageDecays()[i]));
    }
    if (filters) {
      put.accept("tau_syn", i -> timeStep * stepsOf(lif.currentDecays()[i]));
      put.accept("w_in", i -> stepsOf(lif.currentDecays()[i]));
    }
    if (keepsVoltage) {
      GraphWriter.put(
          graph.add(name, "Threshold"), "threshold", shape, i -> lif.threshold().levels()[i]);
      graph.connect(node.getName(), name);
    } else if (fires(lif)) {
      resets.add(lif.threshold().modes()[0]);
      put.accept("v_threshold", i -> lif.threshold().levels()[i]);
      put.accept("v_reset", i -> lif.threshold().resets()[i]);
    }
    if (Stream.of(lif.initialVoltages(), lif.threshold().resets())
            .flatMapToInt(Arrays::stream)
            .anyMatch(value -> value != 0)
        || Arrays.stream(lif.threshold().levels()).anyMatch(level -> level < 0)) {
      // The chip's initial voltage is what is left of NIR's after one step of decay.
      GraphWriter.put(
          node.putGroup("metadata"),
          VoltageOrigin.START_KEY,
          shape,
          i ->
              (double) lif.initialVoltages()[i]
                  * Decay.ONE
                  / Math.max(1, Decay.ONE - lif.voltageDecays()[i]));
    }
    return node.getName();
  }

  private void addProjection(int index, String target, int @Nullable [] biases) {
    Projection projection = network.projections().get(index);
    String name = "projection" + index;
    String source = network.populations().get(projection.from()).name();
    Kernel kernel = kernels.get(index);
    if (kernel != null) {
      String node = addConvolution(source, name, kernel, biases);
      boolean image = images.get(projection.to()) != null;
      finishPath(
          image ? node : flattened(node, name, sides(kernel.shape().output())),
          kernel.shape().delay(),
          projection,
          target);
      return;
    }
    String list = flattened(source, name, shapeOf(projection.from()));
    boolean oneToOne = isOneToOne(projection.connectivity());
    matrices(projection, oneToOne)
        .forEach(
            (delay, matrix) -> {
              WritableGroup node =
                  graph.addAfter(
                      list,
                      name + "_" + delay,
                      oneToOne ? "Scale" : biases == null ? "Linear" : "Affine");
              node.putDataset(oneToOne ? "scale" : "weight", oneToOne ? matrix[0] : matrix);
              if (biases != null) {
                node.putDataset("bias", Arrays.stream(biases).asDoubleStream().toArray());
              }
              finishPath(node.getName(), delay, projection, target);
            });
  }

  private static boolean isOneToOne(Connectivity connectivity) {
    boolean[] diagonal = {
      connectivity instanceof ListedConnectivity && connectivity.sources() == connectivity.targets()
    };
    connectivity.forEach((pre, post, index, delay) -> diagonal[0] &= pre == post);
    return diagonal[0];
  }

  /** Returns [target][source] for each delay, or one row that is the diagonal. */
  private Map<Integer, double[][]> matrices(Projection projection, boolean diagonal) {
    Connectivity connectivity = projection.connectivity();
    IntToDoubleFunction weight = weights(projection);
    int rows = diagonal ? 1 : connectivity.targets();
    Map<Integer, double[][]> byDelay = new TreeMap<>();
    Function<Integer, double[][]> empty =
        unused -> {
          Limits.requireHeap(
              (byDelay.size() + 1L) * connectivity.sources() * rows * 2 * Double.BYTES,
              "NIR's dense form of '" + projection.name() + "'",
              projection.origin());
          return new double[rows][connectivity.sources()];
        };
    byDelay.computeIfAbsent(connectivity.minDelay(), empty);
    connectivity.forEach(
        (pre, post, index, delay) ->
            byDelay.computeIfAbsent(delay, empty)[diagonal ? 0 : post][pre] +=
                weight.applyAsDouble(index));
    return byDelay;
  }

  private String flattened(String source, String name, int[] shape) {
    if (shape.length == 1) {
      return source;
    }
    WritableGroup node = graph.addAfter(source, name + "_flatten", "Flatten");
    node.putDataset("input_type", GraphWriter.longs(shape));
    node.putDataset("start_dim", 0L);
    node.putDataset("end_dim", -1L);
    return node.getName();
  }

  private String addConvolution(
      String source, String name, Kernel kernel, int @Nullable [] biases) {
    Convolution shape = kernel.shape();
    WritableGroup node = graph.addAfter(source, name, lines ? "Conv1d" : "Conv2d");
    double[] weights = kernel.byOutput();
    int side = shape.x().kernel();
    GraphWriter.put(
        node,
        "weight",
        lines
            ? new int[] {shape.outChannels(), shape.inChannels(), side}
            : new int[] {shape.outChannels(), shape.inChannels(), side, side},
        i -> weights[i]);
    GraphWriter.put(
        node,
        "bias",
        new int[] {shape.outChannels()},
        i -> biases == null ? 0 : biases[i * shape.output().plane()]);
    BiConsumer<String, ToIntFunction<Convolution.Axis>> put =
        (field, value) ->
            node.putDataset(
                field,
                lines
                    ? (Object) (long) value.applyAsInt(shape.x())
                    : GraphWriter.longs(value.applyAsInt(shape.y()), value.applyAsInt(shape.x())));
    put.accept("input_shape", Convolution.Axis::input);
    put.accept("stride", Convolution.Axis::stride);
    put.accept("padding", Convolution.Axis::padding);
    put.accept("dilation", axis -> 1);
    node.putDataset("groups", 1L);
    return node.getName();
  }

  private void finishPath(String node, int delay, Projection projection, String target) {
    String last = node;
    if (delay > 0) {
      WritableGroup delayed = graph.addAfter(node, node + "_delay", "Delay");
      GraphWriter.put(delayed, "delay", shapeOf(projection.to()), unused -> delay * timeStep);
      last = delayed.getName();
    }
    graph.connect(last, target);
  }
}
