package dev.picospike.loihi.decimal;

import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.GroupFactory;
import dev.picospike.core.model.NeuronGroup;
import java.util.List;

/** Neurons with decimal values. Each list goes by neuron, and neighbours may share an entry. */
public record DecimalModel(List<Soma> somas, List<Dendrite> dendrites, List<Noise> noises)
    implements GroupFactory {
  @Override
  public boolean doesExtraWork() {
    return dendrites.stream().anyMatch(dendrite -> dendrite.taps() > 0);
  }

  @Override
  public NeuronGroup build(int population, BuildContext context) {
    return new DecimalGroup(this, population, context);
  }
}
