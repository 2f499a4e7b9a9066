package dev.picospike.core.glm;

import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.NeuronGroup;

/**
 * An output that never fires. It adds up its input, and turns the sum into the probability of its
 * class.
 *
 * @param keep the share of the potential that it keeps from one step to the next
 * @param gain multiplies each step's input. With 1 / steps and a keep of 1, the potential ends a
 *     sample as the mean input
 * @param plastic whether the biases learn
 */
public record ReadoutModel(
    double[] biases, double keep, double gain, Activation activation, boolean plastic)
    implements KernelModel {
  /** How potentials become probabilities. */
  public enum Activation {
    /** Over the whole population, so that they sum to 1. */
    SOFTMAX,
    /** Each by itself. */
    SIGMOID
  }

  @Override
  public boolean isVisible() {
    return true;
  }

  @Override
  public NeuronGroup build(int population, BuildContext context) {
    return new ReadoutGroup(this, population, context);
  }
}
