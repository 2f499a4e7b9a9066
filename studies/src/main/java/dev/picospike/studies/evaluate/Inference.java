package dev.picospike.studies.evaluate;

import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.SpikeTrain;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.network.Population;
import dev.picospike.loihi.LifModel;
import dev.picospike.studies.codes.Decoding;
import dev.picospike.studies.setup.InputCounts;
import java.util.Arrays;

/**
 * One recording's run.
 *
 * @param spikes by population
 * @param effectiveOperations synaptic events whose weight is not 0
 */
public record Inference(
    String name,
    int label,
    int predicted,
    boolean tied,
    long[] spikes,
    long effectiveOperations,
    InputCounts input,
    Costs costs) {
  /** Runs recordings one after another on a machine of its own. */
  static final class Runner implements Stimulus {
    private final Machine machine;
    private final int output;
    private final boolean byVoltage;
    private final int[][] effectiveFanOut;
    private final double[] scores;
    private final long[] spikes;
    private long effectiveOperations;

    Runner(Machine machine, int output, int[][] effectiveFanOut) {
      this.machine = machine;
      this.output = output;
      this.effectiveFanOut = effectiveFanOut;
      Population population = machine.engine().network().populations().get(output);
      byVoltage =
          population.model() instanceof LifModel lif
              && Arrays.stream(lif.threshold().levels()).allMatch(level -> level == LifModel.NEVER);
      scores = new double[population.size()];
      spikes = new long[effectiveFanOut.length];
      machine.engine().setLearning(false);
    }

    Inference run(Sample sample, SpikeTrain input, long steps) {
      Arrays.fill(scores, 0);
      Arrays.fill(spikes, 0);
      effectiveOperations = 0;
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
          effectiveOperations,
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
        for (int i = 0; i < activity.spikeCount(); i++) {
          effectiveOperations += effectiveFanOut[population][activity.spikes()[i]];
          if (population == output) {
            scores[activity.spikes()[i]]++;
          }
        }
      }
      for (int neuron = 0; byVoltage && neuron < scores.length; neuron++) {
        scores[neuron] += engine.group(output).voltage(neuron);
      }
    }
  }
}
