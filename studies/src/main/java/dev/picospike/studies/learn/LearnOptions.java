package dev.picospike.studies.learn;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.glm.GlmModel;
import dev.picospike.core.glm.KernelSynapses;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.network.DenseConnectivity;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.run.ChipOptions;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** What classify and predict share. */
public final class LearnOptions {
  public static final Option WEIGHT_BITS =
      Option.value(
          "weight-bits",
          "N",
          "",
          "The width of a weight. It sets learning.weight_bits, and a range that suits it.");

  private LearnOptions() {}

  /** A narrow word gives up range before resolution, down to what the task's weights need. */
  static Chip chip(Arguments arguments, int neededIntegerBits, Job job) {
    Chip chip = ChipOptions.chip(arguments, job);
    if (!arguments.has(WEIGHT_BITS)) {
      return chip;
    }
    int bits = arguments.count(WEIGHT_BITS, 2, 16);
    return chip.withLearningWeights(
        new ChipWords.ScaledWord(bits, Math.min(bits - 1, Math.max(neededIntegerBits, bits - 12))));
  }

  static Population neurons(
      String name, int size, boolean visible, boolean plastic, boolean output, double bias) {
    return Population.of(
        name,
        size,
        null,
        new GlmModel(
            visible,
            DoubleStream.generate(() -> bias).limit(size).toArray(),
            1,
            null,
            false,
            plastic),
        output,
        Origin.NONE);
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

  /** Returns the share of dynamic energy that goes into moving spikes on and off the chip. */
  static double inputOutputShare(Costs costs) {
    return costs
            .tally()
            .energyPicojoules(line -> line.name().matches("(input|output|target|readout)_.*"))
        / costs.dynamicPicojoules();
  }
}
