package dev.picospike.loihi;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Probe;
import java.util.Arrays;

/**
 * The float twin of {@link LifGroup}: no rounding, no overflow, and weights as they were written.
 */
final class FloatLifGroup implements NeuronGroup {
  private final LifModel model;
  private final IdealLif ideal;
  private final PopulationActivity activity;
  private final FloatInbox inbox;
  private final double[] biases;
  private final double[] currents;
  private final double[] voltages;
  private final int[] restSteps;
  private boolean first = true;

  FloatLifGroup(LifModel model, int population, BuildContext context) {
    this.model = model;
    ideal = IdealLif.of(model);
    activity = context.activity().population(population);
    inbox = new FloatInbox(population, context);
    biases = ideal.biases().clone();
    currents = new double[model.biases().length];
    voltages = new double[currents.length];
    restSteps = new int[currents.length];
  }

  @Override
  public void setBiases(int[] byNeuron) {
    Arrays.setAll(biases, neuron -> byNeuron[neuron]);
  }

  @Override
  public void update(long step, boolean learns) {
    if (model.periodicReset().fallsOn(step)) {
      Arrays.fill(currents, 0);
      Arrays.fill(voltages, 0);
    }
    double[] sums = inbox.sums(step);
    int[] arrived = inbox.arrived(step);
    for (int neuron = 0; neuron < currents.length; neuron++) {
      double before = first ? model.initialVoltages()[neuron] : voltages[neuron];
      if (before != 0
          || arrived[neuron] != 0
          || biases[neuron] != 0
          || model.alwaysUpdated().get(neuron)) {
        activity.markUpdated(neuron);
      }
      boolean rests = restSteps[neuron] > 0;
      double decayed = first ? before : before * ideal.voltageKeeps()[neuron];
      currents[neuron] =
          currents[neuron] * ideal.currentKeeps()[neuron]
              + (rests && model.losesInput() ? 0 : Math.scalb(sums[neuron], model.inputShift()));
      if (rests) {
        restSteps[neuron]--;
        voltages[neuron] = model.losesInput() ? decayed : before;
      } else {
        voltages[neuron] = settle(neuron, decayed + currents[neuron] + biases[neuron]);
      }
    }
    inbox.clear(step);
    first = false;
  }

  private double settle(int neuron, double integrated) {
    double voltage = integrated;
    if (voltage > ideal.thresholds()[neuron]) {
      voltage =
          model
              .threshold()
              .modes()[neuron]
              .apply(voltage, ideal.thresholds()[neuron], ideal.resets()[neuron]);
      restSteps[neuron] = model.refractory()[neuron] - 1;
      activity.fire(neuron);
      activity.markUpdated(neuron);
    }
    Threshold reverse = model.reverse();
    return voltage < reverse.levels()[neuron]
        ? reverse.modes()[neuron].apply(
            voltage, (double) reverse.levels()[neuron], (double) reverse.resets()[neuron])
        : voltage;
  }

  @Override
  public Synapses connect(int projection) {
    return inbox.connect(projection);
  }

  @Override
  public boolean has(Probe probe) {
    return true;
  }

  @Override
  public double voltage(int neuron) {
    return voltages[neuron];
  }

  @Override
  public double current(int neuron) {
    return currents[neuron];
  }

  @Override
  public void clear() {
    Arrays.fill(currents, 0);
    Arrays.fill(voltages, 0);
    Arrays.fill(restSteps, 0);
    inbox.clear();
    first = true;
  }

  @Override
  public void state(StateCodec codec) {
    codec.doubles(currents);
    codec.doubles(voltages);
    codec.ints(restSteps);
    inbox.state(codec);
    first = codec.flag(first);
  }
}
