package dev.picospike.formats.layers;

import dev.picospike.core.Origin;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.ListedConnectivity;
import dev.picospike.core.network.NetworkSpec;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A matrix by rows of inputs. An entry that is present is a synapse, even if it is 0. */
public record SparseMap(
    int outputs, int[] starts, int[] targets, double[] weights, boolean isIdentity)
    implements LinearMap {
  /** Collects entries, one input after another. */
  static final class Builder {
    private final IntStream.Builder starts = IntStream.builder().add(0);
    private final IntStream.Builder targets = IntStream.builder();
    private final DoubleStream.Builder weights = DoubleStream.builder();
    private int count;

    void add(int target, double weight) {
      if (++count % (1 << 20) == 0) {
        NetworkSpec.requireRoom(0, 16L * count, Origin.NONE);
      }
      targets.add(target);
      weights.add(weight);
    }

    void endInput() {
      starts.add(count);
    }

    SparseMap build(int outputs) {
      return new SparseMap(
          outputs,
          starts.build().toArray(),
          targets.build().toArray(),
          weights.build().toArray(),
          false);
    }
  }

  static SparseMap identity(int size) {
    return new SparseMap(
        size,
        IntStream.rangeClosed(0, size).toArray(),
        IntStream.range(0, size).toArray(),
        DoubleStream.generate(() -> 1).limit(size).toArray(),
        true);
  }

  /** Passes some inputs on unchanged, and has no synapse for the others. */
  static SparseMap selection(int size, IntPredicate chosen) {
    Builder builder = new Builder();
    for (int input = 0; input < size; input++) {
      if (chosen.test(input)) {
        builder.add(input, 1);
      }
      builder.endInput();
    }
    return builder.build(size);
  }

  /** Takes [block][output][input]: matrices that each join their own part of the two layers. */
  public static SparseMap dense(double[] matrices, int blocks, int blockOutputs) {
    int blockInputs = matrices.length / blocks / blockOutputs;
    int block = blockInputs * blockOutputs;
    return new SparseMap(
        blocks * blockOutputs,
        IntStream.rangeClosed(0, blocks * blockInputs).map(input -> input * blockOutputs).toArray(),
        IntStream.range(0, matrices.length)
            .map(entry -> entry / block * blockOutputs + entry % blockOutputs)
            .toArray(),
        IntStream.range(0, matrices.length)
            .mapToDouble(
                entry ->
                    matrices[
                        entry / block * block
                            + entry % blockOutputs * blockInputs
                            + entry % block / blockOutputs])
            .toArray(),
        false);
  }

  int inputs() {
    return starts.length - 1;
  }

  @Override
  public SparseMap sparse() {
    return this;
  }

  /** Adds to the outputs what one input's value gives them. */
  void addTo(double[] output, int input, double value) {
    for (int entry = starts[input]; entry < starts[input + 1]; entry++) {
      output[targets[entry]] += weights[entry] * value;
    }
  }

  double[] apply(double[] input) {
    double[] output = new double[outputs];
    for (int source = 0; source < inputs(); source++) {
      addTo(output, source, input[source]);
    }
    return output;
  }

  /**
   * Returns for each output the label that all of its inputs share, or null if some output mixes
   * labels. An output with no input takes the first label.
   */
  double @Nullable [] carry(double[] labels) {
    double[] carried = new double[outputs];
    Arrays.fill(carried, labels[0]);
    BitSet reached = new BitSet();
    for (int input = 0; input < inputs(); input++) {
      for (int entry = starts[input]; entry < starts[input + 1]; entry++) {
        if (weights[entry] != 0) {
          if (reached.get(targets[entry]) && carried[targets[entry]] != labels[input]) {
            return null;
          }
          reached.set(targets[entry]);
          carried[targets[entry]] = labels[input];
        }
      }
    }
    return carried;
  }

  SparseMap times(SparseMap next) {
    Builder builder = new Builder();
    double[] sums = new double[next.outputs];
    BitSet reached = new BitSet();
    for (int input = 0; input < inputs(); input++) {
      for (int entry = starts[input]; entry < starts[input + 1]; entry++) {
        for (int onward = next.starts[targets[entry]];
            onward < next.starts[targets[entry] + 1];
            onward++) {
          sums[next.targets[onward]] += weights[entry] * next.weights[onward];
          reached.set(next.targets[onward]);
        }
      }
      for (int target = reached.nextSetBit(0);
          target >= 0;
          target = reached.nextSetBit(target + 1)) {
        builder.add(target, sums[target]);
        sums[target] = 0;
      }
      reached.clear();
      builder.endInput();
    }
    return builder.build(next.outputs);
  }

  @Override
  public LinearMap scaled(double[] factors) {
    return new SparseMap(
        outputs,
        starts,
        targets,
        IntStream.range(0, weights.length)
            .mapToDouble(entry -> weights[entry] * factors[targets[entry]])
            .toArray(),
        false);
  }

  @Override
  public Wired wire(int delay) {
    if (weights.length == (long) inputs() * outputs
        && IntStream.range(0, targets.length)
            .allMatch(entry -> targets[entry] == entry % outputs)) {
      return new Wired(new DenseConnectivity(inputs(), outputs, delay), weights);
    }
    int[] sources = new int[weights.length];
    for (int input = 0; input < inputs(); input++) {
      Arrays.fill(sources, starts[input], starts[input + 1], input);
    }
    return new Wired(
        new ListedConnectivity(
            inputs(),
            outputs,
            sources,
            targets,
            IntStream.generate(() -> delay).limit(weights.length).toArray()),
        weights);
  }
}
