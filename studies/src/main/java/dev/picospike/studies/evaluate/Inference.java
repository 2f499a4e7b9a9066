package dev.picospike.studies.evaluate;

import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.formats.events.InputSpikes;
import dev.picospike.formats.layers.OperationCounter;
import dev.picospike.studies.codes.Decoding;
import dev.picospike.studies.job.Progress;
import dev.picospike.studies.setup.InputCounts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One recording's run.
 *
 * @param targets a regression's wanted values by frame and output, like outputs; empty for a class
 * @param frames how many frames of an array were shown
 * @param frameLatencySteps from the start of a frame to its answer
 * @param spikes by population
 * @param accumulates the effective synaptic operations of NeuroBench, like multiplyAccumulates
 */
public record Inference(
    String name,
    int label,
    int predicted,
    boolean tied,
    List<double[]> targets,
    List<double[]> outputs,
    long frames,
    long frameLatencySteps,
    long[] spikes,
    long accumulates,
    long multiplyAccumulates,
    InputCounts input,
    Costs costs) {
  /** Runs recordings one after another on a machine of its own. */
  static final class Runner implements Stimulus {
    private final Machine machine;
    private final Readout readout;
    private final OperationCounter operations;

    private final long[] spikes;

    Runner(Machine machine, Readout readout, OperationCounter operations) {
      this.machine = machine;
      this.readout = readout;
      this.operations = operations;
      spikes = new long[machine.engine().network().populations().size()];
      machine.engine().setLearning(false);
    }

    Inference run(Sample sample, InputSpikes input, Schedule schedule, Progress progress) {
      readout.clear();
      Arrays.fill(spikes, 0);
      operations.clear();
      machine.engine().restartAt(0);
      Costs before = machine.meter().costs();
      Stimulus stimulus = input.and(this);
      long[] frameEnds = schedule.frameEnds();
      List<double[]> outputs = new ArrayList<>();
      for (long step = 0; step < schedule.steps(); step++) {
        progress.checkStop();
        machine.step(stimulus);
        if (schedule.readings() > 0
            && outputs.size() < frameEnds.length
            && step == frameEnds[outputs.size()]) {
          outputs.add(readout.endFrame());
        }
      }
      double[] scores = readout.scores();
      int best = Decoding.largest(scores);
      return new Inference(
          sample.name(),
          sample.label(),
          best,
          schedule.readings() == 0
              && Arrays.stream(scores).filter(score -> score == scores[best]).count() > 1,
          sample.targets(),
          List.copyOf(outputs.subList(outputs.size() - schedule.readings(), outputs.size())),
          schedule.frames(),
          schedule.frameLatencySteps(),
          spikes.clone(),
          operations.accumulates(),
          operations.multiplyAccumulates(),
          InputCounts.of(input, schedule.steps()),
          machine.meter().costs().minus(before));
    }

    @Override
    public void before(Engine engine) {}

    @Override
    public void after(Engine engine) {
      for (int population = 0; population < spikes.length; population++) {
        spikes[population] += engine.activity().population(population).spikeCount();
      }
      operations.add(engine.step(), engine.activity());
      readout.add(engine);
    }
  }
}
