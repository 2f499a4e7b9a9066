package dev.picospike.loihi;

import dev.picospike.core.StateCodec;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.GroupFactory;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Probe;

/** A population in which some neurons are inputs. The others' model must keep those silent. */
public record MixedModel(GroupFactory neurons, InputModel inputs) implements GroupFactory {
  @Override
  public NeuronGroup build(int population, BuildContext context) {
    return new Group(neurons.build(population, context), inputs.build(population, context));
  }

  private record Group(NeuronGroup neurons, NeuronGroup inputs) implements NeuronGroup {
    @Override
    public void update(long step, boolean learns) {
      neurons.update(step, learns);
      inputs.update(step, learns);
    }

    @Override
    public Synapses connect(int projection) {
      return neurons.connect(projection);
    }

    @Override
    public boolean has(Probe probe) {
      return neurons.has(probe);
    }

    @Override
    public double voltage(int neuron) {
      return neurons.voltage(neuron);
    }

    @Override
    public double current(int neuron) {
      return neurons.current(neuron);
    }

    @Override
    public void clear() {
      neurons.clear();
    }

    @Override
    public void state(StateCodec codec) {
      neurons.state(codec);
    }
  }
}
