package dev.picospike.formats.nir;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.core.network.Shape;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.formats.text.AtomicFile;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.OutputException;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.ResetMode;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a network as a NIR graph, in state units, or says what NIR cannot express. */
public final class NirExport {
  private final NetworkSpec network;
  private final double timeStep;
  private final WritableGroup nodes;
  private final List<String[]> edges = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private final int[][] shapes;

  private NirExport(NetworkSpec network, double timeStep, WritableGroup nodes) {
    this.network = network;
    this.timeStep = timeStep;
    this.nodes = nodes;
    shapes =
        IntStream.range(0, network.populations().size())
            .mapToObj(this::shapeOf)
            .toArray(int[][]::new);
  }

  public static void write(NetworkSpec network, double timeStep, Path file, InputFiles files) {
    try (AtomicFile target = new AtomicFile(file)) {
      try (WritableHdfFile hdf = HdfFile.write(target.partial())) {
        hdf.putDataset("version", "1.0.0");
        WritableGroup root = hdf.putGroup("node");
        root.putDataset("type", "NIRGraph");
        NirExport export = new NirExport(network, timeStep, root.putGroup("nodes"));
        export.addAll(files);
        root.putDataset("edges", export.edges.toArray(String[][]::new));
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

  private int[] shapeOf(int index) {
    Population population = network.populations().get(index);
    Shape shape =
        Stream.concat(
                network.into(index).stream()
                    .flatMap(projection -> convolutionOf(projection).map(Convolution::output)),
                network.outOf(index).stream()
                    .flatMap(projection -> convolutionOf(projection).map(Convolution::input)))
            .findFirst()
            .orElse(population.model().isInput() ? population.shape() : null);
    return shape == null ? new int[] {population.size()} : shape.sides();
  }

  private static Stream<Convolution> convolutionOf(Projection projection) {
    return projection.connectivity() instanceof Convolution convolution
        ? Stream.of(convolution)
        : Stream.of();
  }

  private WritableGroup add(String name, String type) {
    if (name.contains("/") || !names.add(name)) {
      throw beyond(
          network.origin(),
          "the node name " + Names.quote(name) + ", which has a slash or is taken");
    }
    WritableGroup node = nodes.putGroup(name);
    node.putDataset("type", type);
    return node;
  }

  private void addAll(InputFiles files) {
    if (network.populationsWhere(model -> !model.onChip()).length == 0) {
      throw beyond(network.origin(), "a network with no input population");
    }
    Set<ResetMode> resets = EnumSet.noneOf(ResetMode.class);
    boolean marked = network.populations().stream().anyMatch(Population::output);
    for (int index = 0; index < shapes.length; index++) {
      Population population = network.populations().get(index);
      if (population.model() instanceof InputModel input && !input.generates() && !input.onChip()) {
        add(population.name(), "Input").putDataset("shape", longs(shapes[index]));
      } else if (population.model() instanceof LifModel lif) {
        addNeurons(index, lif, resets);
      } else {
        throw beyond(
            population.origin(),
            "population '"
                + population.name()
                + "': it has only leaky integrators and plain inputs");
      }
      if (marked ? population.output() : index == shapes.length - 1) {
        add(population.name() + "_output", "Output").putDataset("shape", longs(shapes[index]));
        edges.add(new String[] {population.name(), population.name() + "_output"});
      }
    }
    if (resets.size() > 1) {
      throw beyond(network.origin(), "two kinds of reset in one graph");
    }
    for (int index = 0; index < network.projections().size(); index++) {
      addProjection(network.projections().get(index), "projection" + index);
    }
    files.note(
        "NIR stores no time step, reset kind, mapping or word widths. Read this graph with --dt "
            + Numbers.plain(timeStep)
            + " --reset "
            + (resets.contains(ResetMode.SOFT) ? "subtract." : "zero."));
  }

  private void addNeurons(int index, LifModel lif, Set<ResetMode> resets) {
    Population population = network.populations().get(index);
    boolean fires =
        Arrays.stream(lif.threshold().levels()).allMatch(level -> level != LifModel.NEVER);
    boolean leaks = Arrays.stream(lif.voltageDecays()).allMatch(decay -> decay > 0);
    boolean filters = Arrays.stream(lif.currentDecays()).anyMatch(decay -> decay < Decay.ONE);
    boolean plain =
        IntStream.range(0, population.size())
            .allMatch(
                i ->
                    lif.refractory()[i] == 1
                        && lif.reverse().modes()[i] == ResetMode.NONE
                        && lif.initialVoltages()[i] == 0
                        && lif.currentDecays()[i] > 0
                        && (fires
                            ? lif.threshold().modes()[i] == ResetMode.HARD
                                || lif.threshold().modes()[i] == ResetMode.SOFT
                            : lif.threshold().levels()[i] == LifModel.NEVER)
                        && (leaks
                            || (lif.voltageDecays()[i] == 0 && !filters && lif.biases()[i] == 0)));
    if (!plain || network.into(index).isEmpty()) {
      throw beyond(
          population.origin(),
          "population '"
              + population.name()
              + "': it has no refractory period, reverse threshold or initial voltage, no neuron"
              + " without an input, and no bias or synaptic filter without a leak");
    }
    if (fires) {
      resets.addAll(Arrays.asList(lif.threshold().modes()));
    }
    WritableGroup node =
        add(population.name(), (filters ? "Cuba" : "") + (leaks ? "LI" : "I") + (fires ? "F" : ""));
    BiConsumer<String, IntToDoubleFunction> put =
        (field, value) ->
            node.putDataset(field, nested(shapes[index], Dynamics.each(population.size(), value)));
    put.accept("r", i -> leaks ? (double) Decay.ONE / lif.voltageDecays()[i] : 1 / timeStep);
    if (leaks) {
      put.accept(filters ? "tau_mem" : "tau", i -> timeStep * Decay.ONE / lif.voltageDecays()[i]);
      put.accept("v_leak", i -> (double) lif.biases()[i] * Decay.ONE / lif.voltageDecays()[i]);
    }
    if (filters) {
      put.accept("tau_syn", i -> timeStep * Decay.ONE / lif.currentDecays()[i]);
      put.accept("w_in", i -> (double) Decay.ONE / lif.currentDecays()[i]);
    }
    if (fires) {
      put.accept("v_threshold", i -> lif.threshold().levels()[i]);
      put.accept("v_reset", i -> lif.threshold().resets()[i]);
    }
  }

  private void addProjection(Projection projection, String name) {
    IntegerSynapses synapses = (IntegerSynapses) projection.synapses();
    int[] from = shapes[projection.from()];
    int[] to = shapes[projection.to()];
    Connectivity connectivity = projection.connectivity();
    boolean fits =
        connectivity instanceof Convolution convolution
            ? Arrays.equals(from, convolution.input().sides())
                && Arrays.equals(to, convolution.output().sides())
            : to.length == 1;
    if (synapses.rule() != null || synapses.release() < 1 || !fits) {
      throw beyond(
          projection.origin(),
          "projection '"
              + projection.name()
              + "': it has no learning, no random release, and no way to reshape a layer into an"
              + " image");
    }
    int shift =
        synapses.exponent()
            + (((LifModel) network.populations().get(projection.to()).model()).mantissas()
                ? LifModel.MANTISSA_SHIFT
                : 0);
    IntToDoubleFunction weight = index -> Math.scalb((double) synapses.weight(index), shift);
    String source = network.populations().get(projection.from()).name();
    if (connectivity instanceof Convolution convolution) {
      addConvolution(name, convolution, weight);
      connect(source, name, convolution.delay(), projection);
      return;
    }
    if (from.length > 1) {
      WritableGroup flatten = add(name + "_flatten", "Flatten");
      flatten.putDataset("input_type", longs(from));
      flatten.putDataset("start_dim", 0L);
      flatten.putDataset("end_dim", -1L);
      edges.add(new String[] {source, name + "_flatten"});
    }
    Map<Integer, double[][]> byDelay = new TreeMap<>();
    connectivity.forEach(
        (pre, post, index, delay) ->
            byDelay
                    .computeIfAbsent(
                        delay,
                        unused -> {
                          Limits.requireHeap(
                              (byDelay.size() + 1L)
                                  * connectivity.sources()
                                  * connectivity.targets()
                                  * 2
                                  * Double.BYTES,
                              "NIR's dense form of '" + projection.name() + "'",
                              projection.origin());
                          return new double[connectivity.targets()][connectivity.sources()];
                        })[post][pre] +=
                weight.applyAsDouble(index));
    byDelay.forEach(
        (delay, matrix) -> {
          add(name + "_" + delay, "Linear").putDataset("weight", matrix);
          connect(
              from.length > 1 ? name + "_flatten" : source, name + "_" + delay, delay, projection);
        });
  }

  private void addConvolution(String name, Convolution convolution, IntToDoubleFunction weight) {
    Convolution.Axis y = convolution.y();
    Convolution.Axis x = convolution.x();
    int ins = convolution.inChannels();
    WritableGroup node = add(name, "Conv2d");
    node.putDataset(
        "weight",
        nested(
            new int[] {convolution.outChannels(), ins, y.kernel(), x.kernel()},
            Dynamics.each(
                convolution.weights(),
                i ->
                    weight.applyAsDouble(
                        convolution.weightIndex(
                            i / x.kernel() % y.kernel(),
                            i % x.kernel(),
                            i / x.kernel() / y.kernel() % ins,
                            i / x.kernel() / y.kernel() / ins)))));
    node.putDataset("bias", new double[convolution.outChannels()]);
    node.putDataset("input_shape", longs(y.input(), x.input()));
    node.putDataset("stride", longs(y.stride(), x.stride()));
    node.putDataset("padding", longs(y.padding(), x.padding()));
    node.putDataset("dilation", longs(1, 1));
    node.putDataset("groups", 1L);
  }

  private void connect(String source, String node, int delay, Projection projection) {
    edges.add(new String[] {source, node});
    if (delay > 0) {
      add(node + "_delay", "Delay")
          .putDataset(
              "delay",
              nested(
                  shapes[projection.to()],
                  Dynamics.each(projection.connectivity().targets(), unused -> delay * timeStep)));
      edges.add(new String[] {node, node + "_delay"});
    }
    edges.add(
        new String[] {
          delay > 0 ? node + "_delay" : node, network.populations().get(projection.to()).name()
        });
  }

  private static long[] longs(int... values) {
    return Arrays.stream(values).asLongStream().toArray();
  }

  private static Object nested(int[] shape, double[] values) {
    if (shape.length == 1) {
      return values;
    }
    Object array = Array.newInstance(double.class, shape);
    int part = values.length / shape[0];
    for (int i = 0; i < shape[0]; i++) {
      Array.set(
          array,
          i,
          nested(
              Arrays.copyOfRange(shape, 1, shape.length),
              Arrays.copyOfRange(values, i * part, (i + 1) * part)));
    }
    return array;
  }
}
