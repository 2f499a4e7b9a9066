package dev.picospike.studies.evaluate;

import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.network.Population;
import dev.picospike.formats.events.InputSpikes;
import dev.picospike.formats.layers.OperationCounter;
import dev.picospike.formats.layers.UserLayers;
import dev.picospike.studies.codes.Decoding;
import dev.picospike.studies.setup.InputCounts;
import java.util.Arrays;

/**
 * One recording's run.
 *
 * @param spikes by population
 * @param accumulates the effective synaptic operations of NeuroBench, like multiplyAccumulates
 */
public record Inference(
    String name,
    int label,
    int predicted,
    boolean tied,
    long[] spikes,
    long accumulates,
    long multiplyAccumulates,
    InputCounts input,
    Costs costs) {
  /** Runs recordings one after another on a machine of its own. */
  static final class Runner implements Stimulus {
    private final Machine machine;
    private final int output;
    private final boolean byVoltage;
    private final OperationCounter operations;
    private final double[] scores;
    private final long[] spikes;

    Runner(Machine machine, int output, UserLayers layers) {
      this.machine = machine;
      this.output = output;
      operations = new OperationCounter(layers, machine.engine().network());
      Population population = machine.engine().network().populations().get(output);
      byVoltage = !UserLayers.canFire(population);
      scores = new double[population.size()];
      spikes = new long[machine.engine().network().populations().size()];
      machine.engine().setLearning(false);
    }

    Inference run(Sample sample, InputSpikes input, long steps) {
      Arrays.fill(scores, 0);
      Arrays.fill(spikes, 0);
      operations.clear();
      machine.engine().restartAt(0);
      Costs before = machine.meter().costs();
      Stimulus stimulus = input.and(this);
      for (long step = 0; step < steps; step++) {
        machine.step(stimulus);
      }
      int best = Decoding.largest(scores);
      return new Inference(
          sample.name(),
          sample.label(),
          best,
          Arrays.stream(scores).filter(score -> score == scores[best]).count() > 1,
          spikes.clone(),
          operations.accumulates(),
          operations.multiplyAccumulates(),
          InputCounts.of(input, steps),
          machine.meter().costs().minus(before));
    }

    @Override
    public void before(Engine engine) {}

    @Override
    public void after(Engine engine) {
      for (int population = 0; population < spikes.length; population++) {
        PopulationActivity activity = engine.activity().population(population);
        spikes[population] += activity.spikeCount();
        for (int i = 0; population == output && i < activity.spikeCount(); i++) {
          scores[activity.spikes()[i]]++;
        }
      }
      operations.add(engine.step(), engine.activity());
      for (int neuron = 0; byVoltage && neuron < scores.length; neuron++) {
        scores[neuron] += engine.group(output).voltage(neuron);
      }
    }
  }
}
