package dev.picospike.studies.evaluate;

import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.network.Population;
import dev.picospike.formats.layers.UserLayers;
import dev.picospike.formats.quantise.Rounded;
import dev.picospike.formats.values.SigmaDelta;
import java.util.Arrays;

/** What a network's output layer says: a score for each class, or a regression's values. */
final class Readout {

  private final int population;
  private final Kind kind;
  private final double unit;

  /** For each neuron, its value now, and that value summed over the steps of the sample. */
  private final double[] values;

  private final double[] scores;

  /** What a neuron's value is. */
  private enum Kind {
    /** Its spikes in the frame. */
    COUNT,
    VOLTAGE,
    /** The graded spike of the step. */
    LAST_SENT,
    /** The sum of all the graded spikes that it has sent. */
    SUM_OF_CHANGES
  }

  /** Takes what the values are multiplied by, once they are in the units of the user's file. */
  Readout(Rounded network, int population, double scale) {
    this.population = population;
    Population layer = network.network().populations().get(population);
    if (!layer.model().isGraded()) {
      kind = UserLayers.canFire(layer) ? Kind.COUNT : Kind.VOLTAGE;
    } else {
      kind = SigmaDelta.sendsChanges(layer.model()) ? Kind.SUM_OF_CHANGES : Kind.LAST_SENT;
    }
    unit = kind == Kind.COUNT ? scale : scale / network.scaleOf(population);
    values = new double[layer.size()];
    scores = new double[layer.size()];
  }

  void clear() {
    Arrays.fill(values, 0);
    Arrays.fill(scores, 0);
  }

  /** Takes in a step. */
  void add(Engine engine) {
    if (kind == Kind.LAST_SENT) {
      Arrays.fill(values, 0);
    }
    PopulationActivity activity = engine.activity().population(population);
    for (int i = 0; i < activity.spikeCount(); i++) {
      values[activity.spikes()[i]] += activity.value(i);
      scores[activity.spikes()[i]] += kind == Kind.COUNT ? 1 : 0;
    }
    for (int neuron = 0; kind != Kind.COUNT && neuron < values.length; neuron++) {
      if (kind == Kind.VOLTAGE) {
        values[neuron] = engine.group(population).voltage(neuron);
      }
      scores[neuron] += values[neuron];
    }
  }

  double[] scores() {
    return scores;
  }

  /**
   * Returns the values at the end of a frame, in the units of the user's file. Counts start anew.
   */
  double[] endFrame() {
    double[] read = Arrays.stream(values).map(value -> value * unit).toArray();
    if (kind == Kind.COUNT) {
      Arrays.fill(values, 0);
    }
    return read;
  }
}
