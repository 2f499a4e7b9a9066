package dev.picospike.core.glm;

import dev.picospike.core.StateCodec;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.signal.FloatSignalFilter;
import dev.picospike.fixedpoint.RandomWords;

/** The float twin: the same rules and the same random words, with no word to round to. */
final class FloatGlmGroup extends GlmGroup<FloatSynapseBank> {
  /** Stands for an infinite argument, as on the chip. */
  private static final double CERTAIN = 32;

  private final FloatSignalFilter filter;
  private final double[] potentials;

  FloatGlmGroup(GlmModel model, int index, BuildContext context) {
    super(
        model,
        index,
        context,
        (name, connectivity, synapses, origin) ->
            new FloatSynapseBank(name, connectivity, synapses, context));
    filter = (FloatSignalFilter) context.broadcaster().filter();
    potentials = new double[population.size()];
  }

  @Override
  boolean draw(int neuron, long step, int randomWord) {
    potentials[neuron] = 0;
    for (int i = 0; i < banks.size(); i++) {
      potentials[neuron] += banks.get(i).dot(neuron, step);
    }
    return Integer.toUnsignedLong(randomWord) < RandomWords.odds(probability(neuron));
  }

  @Override
  void report(int neuron) {
    double reference = fired(neuron) ? learning.sparsityRate() : 1 - learning.sparsityRate();
    filter.add(
        model.visible()
            ? logLikelihood(neuron)
            : learning.sparsityWeight() * (StrictMath.log(reference) - logLikelihood(neuron)));
  }

  @Override
  void track(int neuron, long step, boolean tookPart) {
    boolean batch = learning.rule() == LearningSettings.Rule.BATCH;
    double error = tookPart ? (fired(neuron) ? 1 : 0) - probability(neuron) : 0;
    for (int i = 0; i < banks.size(); i++) {
      if (banks.get(i).plastic) {
        banks
            .get(i)
            .track(
                neuron,
                step,
                batch ? 1 : learning.kappa(),
                batch ? error : (1 - learning.kappa()) * error);
      }
    }
  }

  @Override
  void apply(long step, int halvings) {
    for (int i = 0; i < banks.size(); i++) {
      banks
          .get(i)
          .apply(Math.scalb(rate(), -halvings) * (modulated ? context.broadcaster().signal() : 1));
    }
  }

  @Override
  public double voltage(int neuron) {
    return potentials[neuron];
  }

  @Override
  public double logOdds(int neuron) {
    return model.bandwidth() > 0
        ? potentials[neuron] / model.bandwidth()
        : potentials[neuron] > 0 ? CERTAIN : -CERTAIN;
  }

  @Override
  public double probability(int neuron) {
    return 1 / (1 + StrictMath.exp(-logOdds(neuron)));
  }

  @Override
  public double logLikelihood(int neuron) {
    double x = fired(neuron) ? logOdds(neuron) : -logOdds(neuron);
    return Math.min(x, 0) - StrictMath.log1p(StrictMath.exp(-Math.abs(x)));
  }

  @Override
  public void state(StateCodec codec) {
    super.state(codec);
    codec.doubles(potentials);
  }
}
