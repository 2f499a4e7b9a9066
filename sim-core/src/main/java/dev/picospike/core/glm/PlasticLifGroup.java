package dev.picospike.core.glm;

import dev.picospike.core.StateCodec;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import org.jspecify.annotations.Nullable;

/** A population of {@link PlasticLifModel} neurons. */
final class PlasticLifGroup extends LeakyGroup {
  private final PlasticLifModel model;
  private final @Nullable VectorRule rule;
  private final long threshold;

  /**
   * The surrogate slope is 1 for a potential above 0 and below this, which is twice the threshold.
   */
  private final long slopeEnd;

  PlasticLifGroup(PlasticLifModel model, int index, BuildContext context) {
    super(model, model.biases(), index, context);
    this.model = model;
    rule = VectorRule.of(index, dendrites, context);
    Population population = context.network().populations().get(index);
    String what = "the threshold of '" + population.name() + "'";
    threshold =
        dendrites
            .formats
            .potential()
            .nearest(model.threshold(), arithmetic, what, population.origin());
    slopeEnd = arithmetic.add(threshold, threshold);
  }

  @Override
  public void update(long step, boolean learns) {
    begin(step);
    for (int neuron = 0; neuron < potentials.size(); neuron++) {
      long potential = integrate(neuron, dendrites.input(neuron));
      if (rule != null) {
        rule.setSlope(
            neuron, arithmetic.isAbove(potential, 0) && arithmetic.isAbove(slopeEnd, potential));
      }
      if (arithmetic.isAbove(potential, threshold)) {
        potentials.set(neuron, arithmetic.subtract(potential, threshold));
        activity.fire(neuron);
      }
    }
  }

  @Override
  public void learn(long step, boolean endsSample) {
    if (rule != null) {
      rule.learn(step, endsSample, scheduled(learning.hiddenRate()));
    }
  }

  @Override
  public NeuronModel learned(NeuronModel described) {
    return new PlasticLifModel(
        dendrites.learnedBiases(), model.keep(), model.threshold(), model.plastic());
  }

  @Override
  public void clear() {
    super.clear();
    if (rule != null) {
      rule.clear();
    }
  }

  @Override
  public void state(StateCodec codec) {
    super.state(codec);
    if (rule != null) {
      rule.state(codec);
    }
  }
}
