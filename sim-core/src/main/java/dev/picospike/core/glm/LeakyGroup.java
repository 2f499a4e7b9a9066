package dev.picospike.core.glm;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Registers;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.LearningGroup;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.Probe;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.fixedpoint.Rounding;

/**
 * What plastic LIF neurons and readouts share: a potential that keeps a part of itself each step.
 */
abstract class LeakyGroup implements LearningGroup {
  final Arithmetic arithmetic;
  final LearningSettings learning;
  final PopulationActivity activity;
  final Dendrites dendrites;
  final Registers potentials;

  private final Rounding rounding;
  private final long keep;
  private final long stream;
  private int rateHalvings;

  /** Whether the next step starts from 0. Until then a sample's last potentials can be read. */
  private boolean cleared;

  LeakyGroup(KernelModel model, double[] biases, int index, BuildContext context) {
    arithmetic = context.arithmetic();
    learning = context.network().learning();
    activity = context.activity().population(index);
    dendrites = new Dendrites(index, biases, model.plastic(), null, context);
    potentials = new Registers(arithmetic, biases.length);
    rounding = context.words().neuron().rounding();
    keep = arithmetic.word(model.keep(), Decay.BITS);
    stream = context.stream(context.network().populations().get(index).name(), "decay");
  }

  /** Begins a step: every potential leaks, and the dendrites add up the input. */
  final void begin(long step) {
    dendrites.sumInputs(0, potentials.size(), step);
    long key = RandomWords.key(stream, step);
    for (int neuron = 0; neuron < potentials.size(); neuron++) {
      int randomWord = rounding == Rounding.STOCHASTIC ? RandomWords.word(key, neuron) : 0;
      potentials.set(
          neuron,
          cleared
              ? 0
              : arithmetic.multiply(
                  potentials.get(neuron), keep, Decay.BITS, rounding, randomWord));
    }
    cleared = false;
  }

  /** Adds to a neuron's potential, and returns the new one. */
  final long integrate(int neuron, long input) {
    long potential = dendrites.fit(arithmetic.add(potentials.get(neuron), input));
    potentials.set(neuron, potential);
    return potential;
  }

  /** Returns a learning rate as the schedule has it now. */
  final double scheduled(double rate) {
    return Math.scalb(rate, -rateHalvings);
  }

  @Override
  public final void setRateHalvings(int halvings) {
    rateHalvings = halvings;
  }

  @Override
  public final Synapses connect(int projection) {
    return dendrites.connect(projection);
  }

  @Override
  public final boolean has(Probe probe) {
    return probe == Probe.VOLTAGE;
  }

  @Override
  public final double voltage(int neuron) {
    return arithmetic.value(potentials.get(neuron), 0);
  }

  @Override
  public void clear() {
    dendrites.clear();
    cleared = true;
  }

  @Override
  public void state(StateCodec codec) {
    dendrites.state(codec);
    potentials.state(codec);
    cleared = codec.flag(cleared);
  }
}
