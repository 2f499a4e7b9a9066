package dev.picospike.core.glm;

import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.network.LearningSettings;
import org.jspecify.annotations.Nullable;

/**
 * A neuron that fires with probability sigmoid(potential / bandwidth).
 *
 * @param visible whether a target can clamp it; the others are hidden
 * @param bandwidth 0 makes it fire exactly when its potential is above 0
 * @param feedback from each neuron's own spikes
 * @param sequential whether neurons take turns, the others repeating their output, as Gibbs
 *     sampling needs
 * @param plastic whether the biases learn
 */
public record GlmModel(
    boolean visible,
    double[] biases,
    double bandwidth,
    @Nullable KernelSynapses feedback,
    boolean sequential,
    boolean plastic)
    implements KernelModel {
  @Override
  public double keep() {
    return 0;
  }

  @Override
  public boolean isVisible() {
    return visible;
  }

  @Override
  public boolean isPlastic(LearningSettings learning) {
    return (plastic && learning.rule() != LearningSettings.Rule.NONE)
        || (feedback != null && feedback.isPlastic(learning));
  }

  @Override
  public int memoryBits(ChipWords words, LearningSettings learning) {
    return KernelSynapses.bitsPerWeight(words, learning, plastic)
        + (feedback == null
            ? 0
            : feedback.bitsPerSynapse(words, learning) + feedback.bitsPerAxon(words));
  }

  @Override
  public boolean reports(LearningSettings learning) {
    if (learning.signal() == LearningSettings.Signal.VECTOR) {
      return visible;
    }
    return learning.rule() != LearningSettings.Rule.NONE
        && learning.signal() == LearningSettings.Signal.LIKELIHOOD
        && (visible || learning.sparsityWeight() > 0);
  }

  @Override
  public boolean listens(LearningSettings learning) {
    return learning.rule() != LearningSettings.Rule.NONE
        && learning.hiddenRate() > 0
        && (!visible || learning.signal() == LearningSettings.Signal.REWARD);
  }

  @Override
  public NeuronGroup build(int population, BuildContext context) {
    return new GlmGroup(this, population, context);
  }
}
