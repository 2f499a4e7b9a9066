package dev.picospike.core.words;

import dev.picospike.core.StateCodec;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Probe;

/** Runs an update over a population's words. Every neuron is updated in every step. */
public final class WordGroup implements NeuronGroup {
  private final NeuronWords words;
  private final WordUpdate update;
  private final int voltage;
  private final int current;

  /** Takes the names of the states that are recorded as the voltage and as the current. */
  public WordGroup(NeuronWords words, WordUpdate update, String voltageState, String currentState) {
    this.words = words;
    this.update = update;
    voltage = words.indexOf(voltageState);
    current = words.indexOf(currentState);
  }

  /** Refuses the float twin, which cannot know where an update of whole numbers rounds. */
  public static void requireFixedPoint(int population, BuildContext context) {
    if (context.arithmetic() != Arithmetic.FIXED) {
      Population described = context.network().populations().get(population);
      throw described
          .origin()
          .error(
              "the model of '"
                  + described.name()
                  + "' is written in whole numbers, and has no floating-point twin.",
              "Run it in fixed-point arithmetic.");
    }
  }

  @Override
  public void update(long step, boolean learns) {
    update.update(words, step);
    words.endStep(step);
  }

  @Override
  public Synapses connect(int projection) {
    return words.connect(projection);
  }

  @Override
  public boolean has(Probe probe) {
    return (probe == Probe.VOLTAGE && voltage >= 0) || (probe == Probe.CURRENT && current >= 0);
  }

  @Override
  public double voltage(int neuron) {
    return voltage < 0 ? 0 : (double) words.get(voltage, words.slotOf(neuron));
  }

  @Override
  public double current(int neuron) {
    return current < 0 ? 0 : (double) words.get(current, words.slotOf(neuron));
  }

  @Override
  public void clear() {
    words.clear();
  }

  @Override
  public void state(StateCodec codec) {
    words.state(codec);
  }
}
