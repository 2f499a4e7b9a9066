package dev.picospike.studies.learn;

import dev.picospike.core.activity.LearningOperation;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.model.LearningGroup;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.model.VisibleGroup;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.studies.codes.Decoding;
import java.util.Arrays;

/**
 * Shows a network one sample after another, teaches it if it is clamped, and decodes its answer.
 */
final class Presenter implements Stimulus {
  private static final int NO_TEACHER = -1;

  final LockOn lockOn;

  private final Machine machine;
  private final ClassifierSetup setup;
  private final int output;
  private final VisibleGroup outputs;
  private final long stream;
  private final double[] scores;
  private float[] features = {};
  private int taught;
  private int step;
  private boolean ended;

  Presenter(Machine machine, ClassifierSetup setup, String purpose) {
    this.machine = machine;
    this.setup = setup;
    output = machine.engine().network().populations().size() - 1;
    outputs = (VisibleGroup) machine.engine().group(output);
    stream = RandomWords.stream(machine.options().seed(), purpose);
    scores = new double[setup.classes().size()];
    lockOn = new LockOn(machine.engine());
  }

  /** Halves the outputs' learning rate so many times, and under a vector signal every layer's. */
  void slowDown(int halvings) {
    Engine engine = machine.engine();
    boolean all = engine.network().learning().signal() == LearningSettings.Signal.VECTOR;
    for (int population = all ? 1 : output; population <= output; population++) {
      ((LearningGroup) engine.group(population)).setRateHalvings(halvings);
    }
  }

  int classify(float[] sample) {
    return teach(sample, NO_TEACHER);
  }

  /** Returns the class that the network's own draws chose. */
  int teach(float[] sample, int label) {
    features = sample;
    taught = label;
    ended = false;
    Arrays.fill(scores, 0);
    outputs.setClamped(label != NO_TEACHER);
    for (step = 0; !ended; step++) {
      machine.step(this);
      lockOn.watch();
    }
    return Decoding.largest(scores);
  }

  @Override
  public void before(Engine engine) {
    long key = RandomWords.key(stream, engine.step());
    NeuronGroup inputs = engine.group(0);
    int fields = setup.fields();
    for (int feature = 0; feature < features.length; feature++) {
      for (int field = 0; features[feature] > 0 && field < fields; field++) {
        int neuron = feature * fields + field;
        // A spike of the last step would arrive too late, so codes that time their spikes end
        // before it.
        if (setup
            .encoding()
            .fires(
                features[feature],
                field,
                fields,
                step,
                Math.max(1, setup.steps() - 1),
                RandomWords.uniform(key, neuron) / setup.peakRate())) {
          inputs.feed(neuron);
        }
      }
    }
    if (taught != NO_TEACHER && setup.teaches(step)) {
      outputs.feed(taught);
    }
  }

  @Override
  public void after(Engine engine) {
    boolean likelihood = setup.decoding() == Decoding.LIKELIHOOD;
    boolean hears =
        likelihood
            ? setup.teaches(step)
            : setup.decoding() == Decoding.COUNT || step >= setup.onset();
    for (int neuron = 0; hears && neuron < scores.length; neuron++) {
      scores[neuron] += likelihood ? outputs.logOdds(neuron) : outputs.drew(neuron) ? 1 : 0;
    }
    ended = step == setup.steps() - 1 || (setup.decoding() == Decoding.FIRST_SPIKE && hasLeader());
    if (ended) {
      engine.endSample();
      if (likelihood && taught == NO_TEACHER) {
        Arrays.fill(engine.activity().population(output).work(LearningOperation.READOUT), 1);
      }
    }
  }

  private boolean hasLeader() {
    double top = scores[Decoding.largest(scores)];
    int leaders = 0;
    for (double score : scores) {
      leaders += score == top ? 1 : 0;
    }
    return leaders == 1;
  }
}
