package dev.picospike.studies.run;

import dev.picospike.core.machine.Machine;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.setup.EngineFacts;
import dev.picospike.studies.setup.InputCounts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the engine knows of a run, and the meter does not.
 *
 * @param weightsChanged how many weights their encoding changed
 * @param input null if the run had no input file
 * @param score null if it had no target
 */
public record RunFacts(
    EngineFacts engine,
    long weightsChanged,
    @Nullable InputCounts input,
    @Nullable FinalScore score) {
  /**
   * How well the visible neurons foresaw their target, as means over the last tenth of the run.
   *
   * @param correct the share of them whose likelier outcome was the target's
   */
  public record FinalScore(double correct, double logLikelihood) {}

  static RunFacts of(Machine machine, RunStimulus stimulus, Job job) {
    return new RunFacts(
        EngineFacts.of(List.of(machine)),
        machine.weightsChanged(job.files()::note),
        stimulus.inputCounts(),
        stimulus.finalScore());
  }
}
