package dev.picospike.studies.learn;

import dev.picospike.core.Origin;
import dev.picospike.core.glm.GlmModel;
import dev.picospike.core.glm.KernelSynapses;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.fixedpoint.RandomWords;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** The populations and projections that classifiers and predictors are made of. */
final class NetworkParts {
  private NetworkParts() {}

  static Population neurons(
      String name, int size, boolean visible, boolean plastic, boolean output, double bias) {
    return Population.of(
        name,
        size,
        null,
        new GlmModel(visible, filled(size, bias), 1, null, false, plastic),
        output,
        Origin.NONE);
  }

  static double[] filled(int size, double value) {
    return DoubleStream.generate(() -> value).limit(size).toArray();
  }

  static Projection dense(List<Population> populations, int from, int to, KernelSynapses synapses) {
    Population source = populations.get(from);
    Population target = populations.get(to);
    NetworkSpec.requireRoom(
        0, 3L * source.size() * target.size() * synapses.weightsPerSynapse(), Origin.NONE);
    return new Projection(
        source.name() + "_" + target.name(),
        from,
        to,
        new DenseConnectivity(source.size(), target.size(), 0),
        synapses,
        Origin.NONE);
  }

  /** Returns weights from -bound to bound. */
  static IntToDoubleFunction random(long seed, String name, double bound) {
    long key = RandomWords.stream(seed, name);
    return index -> bound * (2 * RandomWords.uniform(key, index) - 1);
  }
}
