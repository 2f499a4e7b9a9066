package dev.picospike.formats.layers;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.network.NetworkSpec;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts a run's effective synaptic operations as NeuroBench does: the products, in the user's own
 * layers, of an input and a weight that are both not 0. They are accumulates in a step where all of
 * a layer's inputs are 0, 1 or -1, and multiply-accumulates in any other.
 */
public final class OperationCounter {
  private final List<Layer> layers;

  /** For each population, the value of a spike that stands for 1. */
  private final double[] units;

  private long accumulates;
  private long multiplyAccumulates;

  /** One path into a layer, with what it still holds: by step of delay, and in its filter. */
  private record Path(
      int population, SparseMap map, double[][] due, double @Nullable [] keeps, double[] level) {}

  /** A layer that reads one population's spikes as they are needs no paths. */
  private record Layer(
      UserLayers.Weighted weighted, int source, List<Path> paths, double[] input) {}

  /** Takes the bits after the point in the values of the input. */
  public OperationCounter(UserLayers written, NetworkSpec network, int fractionBits) {
    units =
        network.populations().stream()
            .mapToDouble(
                population ->
                    population.model().isInput() && population.model().isGraded()
                        ? 1 << fractionBits
                        : 1)
            .toArray();
    layers = written.weighted().stream().map(weighted -> layer(weighted, network)).toList();
  }

  private static Layer layer(UserLayers.Weighted weighted, NetworkSpec network) {
    Signal input = weighted.input();
    Signal.Term first = input.terms().get(0);
    if (input.terms().size() == 1
        && first.map() instanceof SparseMap map
        && map.isIdentity()
        && first.delay() == 0
        && !input.isFiltered()
        && !input.hasConstant()) {
      return new Layer(
          weighted, network.indexOf(first.source(), network.origin()), List.of(), new double[0]);
    }
    return new Layer(
        weighted,
        -1,
        input.terms().stream()
            .map(
                term ->
                    new Path(
                        network.indexOf(term.source(), network.origin()),
                        term.map().sparse(),
                        new double[term.delay() + 1][input.size()],
                        term.keeps(),
                        new double[input.size()]))
            .toList(),
        new double[input.size()]);
  }

  /** Starts a new sample. */
  public void clear() {
    accumulates = 0;
    multiplyAccumulates = 0;
    for (Layer layer : layers) {
      for (Path path : layer.paths()) {
        Arrays.fill(path.level(), 0);
        Arrays.stream(path.due()).forEach(values -> Arrays.fill(values, 0));
      }
    }
  }

  /** Adds the operations that a step's spikes cause. */
  public void add(long step, Activity activity) {
    for (Layer layer : layers) {
      int[] fanOut = layer.weighted().effectiveFanOut();
      long operations = 0;
      boolean binary = true;
      if (layer.source() >= 0) {
        PopulationActivity source = activity.population(layer.source());
        for (int i = 0; i < source.spikeCount(); i++) {
          operations += fanOut[source.spikes()[i]];
          binary &= Math.abs(source.value(i)) == units[layer.source()];
        }
      } else {
        double[] input = inputOf(layer, step, activity);
        for (int i = 0; i < input.length; i++) {
          operations += input[i] == 0 ? 0 : fanOut[i];
          binary &= input[i] == 0 || Math.abs(input[i]) == 1;
        }
      }
      accumulates += binary ? operations : 0;
      multiplyAccumulates += binary ? 0 : operations;
    }
  }

  private double[] inputOf(Layer layer, long step, Activity activity) {
    double[] input = layer.input();
    System.arraycopy(layer.weighted().input().constant(), 0, input, 0, input.length);
    for (Path path : layer.paths()) {
      int slots = path.due().length;
      double[] arriving = path.due()[(int) ((step + slots - 1) % slots)];
      PopulationActivity source = activity.population(path.population());
      for (int i = 0; i < source.spikeCount(); i++) {
        path.map().addTo(arriving, source.spikes()[i], source.value(i) / units[path.population()]);
      }
      double[] now = path.due()[(int) (step % slots)];
      double[] keeps = path.keeps();
      for (int i = 0; i < input.length; i++) {
        path.level()[i] = now[i] + (keeps == null ? 0 : keeps[i] * path.level()[i]);
        input[i] += path.level()[i];
        now[i] = 0;
      }
    }
    return input;
  }

  public long accumulates() {
    return accumulates;
  }

  public long multiplyAccumulates() {
    return multiplyAccumulates;
  }
}
