package dev.picospike.formats.network;

import dev.picospike.core.Origin;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.GroupFactory;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.words.NeuronWords;
import dev.picospike.core.words.StateWord;
import dev.picospike.core.words.WordGroup;
import dev.picospike.core.words.WordUpdate;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import dev.picospike.spi.NeuronType;
import java.util.List;

/** Reads, writes and runs a model from a user's jar. */
record NeuronTypeFormat(NeuronType neuron) implements ModelFormat<NeuronTypeFormat.Model> {
  NeuronTypeFormat {
    String owner = neuron.getClass().getName();
    if (neuron.stateBits() < StateWord.MIN_BITS || neuron.stateBits() > StateWord.MAX_BITS) {
      throw Origin.NONE.error(
          owner + " has state words of " + neuron.stateBits() + " bits.",
          "Use " + StateWord.MIN_BITS + " to " + StateWord.MAX_BITS + ".");
    }
    NetworkReader.requireFreeKeys(neuron.parameters(), owner, Origin.NONE);
  }

  @Override
  public String name() {
    return neuron.name();
  }

  @Override
  public Class<Model> type() {
    return Model.class;
  }

  @Override
  public boolean describes(Model model) {
    return model.neuron().equals(neuron);
  }

  @Override
  public List<String> keys() {
    return neuron.parameters();
  }

  @Override
  public Model read(Fields fields, int size) {
    return new Model(neuron, PerNeuron.read(fields, keys(), size));
  }

  @Override
  public void write(Model model, Node.Mapping population) {
    PerNeuron.putAll(population, keys(), model.parameters());
  }

  /** A population of such neurons. Each parameter is one value for all, or one for each. */
  record Model(NeuronType neuron, int[][] parameters) implements GroupFactory {
    @Override
    public NeuronGroup build(int population, BuildContext context) {
      WordGroup.requireFixedPoint(population, context);
      List<StateWord> states =
          neuron.states().stream()
              .map(name -> new StateWord(name, neuron.stateBits(), Overflow.SATURATE, false, 0))
              .toList();
      return new WordGroup(
          new NeuronWords(population, context, states, parameters),
          new Update(neuron, new long[states.size()], new long[parameters.length]),
          "v",
          "u");
    }
  }

  /** Copies each neuron's words out, and its state back in. */
  private record Update(NeuronType neuron, long[] state, long[] parameters) implements WordUpdate {
    @Override
    public void update(NeuronWords words, long step) {
      for (int slot = 0; slot < words.size(); slot++) {
        for (int i = 0; i < state.length; i++) {
          state[i] = words.get(i, slot);
        }
        for (int i = 0; i < parameters.length; i++) {
          parameters[i] = words.parameter(i, slot);
        }
        if (neuron.update(state, parameters, words.input(0, step, slot), step)) {
          words.send(slot, 1);
        }
        for (int i = 0; i < state.length; i++) {
          words.set(i, slot, state[i]);
        }
      }
    }
  }
}
