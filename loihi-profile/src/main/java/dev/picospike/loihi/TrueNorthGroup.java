package dev.picospike.loihi;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.delivery.Inbox;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Probe;
import dev.picospike.fixedpoint.WordFormat;
import java.util.Arrays;

final class TrueNorthGroup implements NeuronGroup {
  private final TrueNorthModel model;
  private final PopulationActivity activity;
  private final Inbox inbox;
  private final Overflows overflows;
  private final WordFormat format;
  private final int[] voltages;

  TrueNorthGroup(TrueNorthModel model, int population, BuildContext context) {
    this.model = model;
    activity = context.activity().population(population);
    inbox = new Inbox(population, context);
    overflows = context.overflows();
    format = context.words().neuron().voltage();
    voltages = new int[model.biases().length];
  }

  @Override
  public void update(long step, boolean learns) {
    int[] words = inbox.words();
    int at = inbox.start(step);
    for (int neuron = 0; neuron < voltages.length; neuron++) {
      int before = voltages[neuron];
      int word = words[at + neuron];
      words[at + neuron] = 0;
      long leak =
          model.leaks()[neuron] * (model.addsLeak().get(neuron) ? 1L : -Integer.signum(before));
      int voltage = fit(before + leak + model.biases()[neuron] + (word >> 1));
      boolean fires = voltage >= model.threshold().levels()[neuron];
      if (fires) {
        activity.fire(neuron);
      }
      if (fires
          || (before | word | model.biases()[neuron]) != 0
          || model.alwaysUpdated().get(neuron)) {
        activity.markUpdated(neuron);
      }
      voltages[neuron] =
          fires
              ? fit(model.threshold().reset(neuron, voltage))
              : voltage <= model.reverse().levels()[neuron]
                  ? fit(reverseReset(neuron, voltage))
                  : voltage;
    }
  }

  /** In SANA-FE's model of this neuron a soft reverse reset adds the threshold. */
  private long reverseReset(int neuron, int voltage) {
    return model.reverse().modes()[neuron] == ResetMode.SOFT
        ? (long) voltage + model.reverse().levels()[neuron]
        : model.reverse().reset(neuron, voltage);
  }

  private int fit(long voltage) {
    return overflows.fit(Overflows.Word.VOLTAGE, format, voltage);
  }

  @Override
  public Synapses connect(int projection) {
    return inbox.connect(projection);
  }

  @Override
  public boolean has(Probe probe) {
    return probe == Probe.VOLTAGE;
  }

  @Override
  public double voltage(int neuron) {
    return voltages[neuron];
  }

  @Override
  public void clear() {
    Arrays.fill(voltages, 0);
    inbox.clear();
  }

  @Override
  public void state(StateCodec codec) {
    codec.ints(voltages);
    codec.ints(inbox.words());
  }
}
