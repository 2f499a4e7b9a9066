package dev.picospike.studies.recording;

import dev.picospike.core.engine.Engine;
import dev.picospike.core.model.VisibleGroup;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.NeuronModel;

/** Judges the visible neurons of a step against what they were clamped to. */
public final class TargetScore {
  private final int[] visible;
  private double logLikelihood = Double.NaN;
  private double correct = Double.NaN;
  private double signal;
  private boolean judged;

  public TargetScore(NetworkSpec network) {
    visible = network.populationsWhere(NeuronModel::isVisible);
  }

  public void judge(Engine engine) {
    logLikelihood = 0;
    int right = 0;
    int neurons = 0;
    for (int population : visible) {
      VisibleGroup group = (VisibleGroup) engine.group(population);
      if (!group.hasTarget()) {
        continue;
      }
      for (int neuron = engine.network().populations().get(population).size() - 1;
          neuron >= 0;
          neuron--) {
        logLikelihood += group.logLikelihood(neuron);
        right += group.wasLikelier(neuron) ? 1 : 0;
        neurons++;
      }
    }
    judged = neurons > 0;
    correct = judged ? (double) right / neurons : Double.NaN;
    logLikelihood = judged ? logLikelihood : Double.NaN;
  }

  /**
   * Returns whether the last step had a target. A readout has one only in a step that names a
   * class.
   */
  public boolean judged() {
    return judged;
  }

  public void hear(Engine engine) {
    signal = engine.broadcaster().signal();
  }

  public double logLikelihood() {
    return logLikelihood;
  }

  public double correct() {
    return correct;
  }

  public double signal() {
    return signal;
  }
}
