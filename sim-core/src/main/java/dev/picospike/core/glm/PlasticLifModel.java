package dev.picospike.core.glm;

import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.NeuronGroup;

/**
 * A hidden leaky integrate-and-fire neuron that learns from the vector signal. It fires when its
 * potential is above the threshold, which it then subtracts.
 *
 * @param keep the share of the potential that it keeps from one step to the next
 * @param plastic whether the biases learn
 */
public record PlasticLifModel(double[] biases, double keep, double threshold, boolean plastic)
    implements KernelModel {
  @Override
  public NeuronGroup build(int population, BuildContext context) {
    return new PlasticLifGroup(this, population, context);
  }
}
