package dev.picospike.studies.learn;

import dev.picospike.core.activity.LearningOperation;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.model.VisibleGroup;
import dev.picospike.studies.codes.Encoding;
import java.util.Arrays;

/**
 * A fully connected network that learns a series online, and foresees each sample before it is
 * shown.
 */
final class Predictor {
  final Machine machine;
  final LockOn lockOn;

  private final Encoding encoding;
  private final int visible;

  private final int expansion;
  private final VisibleGroup group;
  private final Codebook codebook;
  private final Snapshot snapshot = new Snapshot();
  private final double[][] probabilities;

  Predictor(PredictRequest request) {
    encoding = request.encoding();
    visible = request.visible();
    expansion = request.expansion();
    // A level shows in the first step of its window; a spike's time needs them all.
    probabilities = new double[encoding == Encoding.LEVELS ? 1 : expansion][visible];
    machine = new Machine(PredictorNetwork.build(request), request.chip(), request.options());
    lockOn = new LockOn(machine.engine());
    group = (VisibleGroup) machine.engine().group(0);
    group.setClamped(true);
    codebook = new Codebook(encoding, visible, expansion);
  }

  /** Halves the visible neurons' learning rate so many times. */
  void slowDown(int halvings) {
    group.setRateHalvings(halvings);
  }

  /**
   * Runs ahead with the visible neurons silent, reads their probabilities, and goes back. Those
   * steps are priced.
   */
  double predict() {
    Engine engine = machine.engine();
    snapshot.take(engine);
    engine.setLearning(false);
    for (double[] step : probabilities) {
      machine.step(
          new Stimulus() {
            @Override
            public void before(Engine unused) {}

            @Override
            public void after(Engine unused) {
              Arrays.setAll(step, group::probability);
              Arrays.fill(engine.activity().population(0).work(LearningOperation.READOUT), 1);
            }
          });
    }
    snapshot.restore(engine);
    return codebook.decode(probabilities);
  }

  /** Shows a value from 0 to 1, and returns the spikes of the network over its window. */
  long show(double value) {
    codebook.see(value);
    long fired = 0;
    for (int step = 0; step < expansion; step++) {
      for (int neuron = 0; neuron < visible; neuron++) {
        if (encoding.fires(value, neuron, visible, step, expansion, 0)) {
          group.feed(neuron);
        }
      }
      // A level's later steps only repeat its first, so there is nothing to learn in them.
      machine.engine().setLearning(step < probabilities.length);
      machine.step(Stimulus.NONE);
      lockOn.watch();
      fired += machine.meter().stepCost().count(Counter.SPIKES);
    }
    machine.engine().setLearning(true);
    return fired;
  }
}
