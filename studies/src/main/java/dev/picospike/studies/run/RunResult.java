package dev.picospike.studies.run;

import dev.picospike.core.machine.Meter;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.HostClock;
import dev.picospike.studies.recording.ChartSamples;
import org.jspecify.annotations.Nullable;

/**
 * What a run did and cost.
 *
 * @param stoppedBefore the step that it reached, which is {@code endStep} unless it was stopped
 * @param learned the network as it ended, if its weights were to be recorded
 * @param samples null if the job wants no tables
 */
public record RunResult(
    Meter meter,
    RunFacts facts,
    long seed,
    long firstStep,
    long stoppedBefore,
    long endStep,
    Node.@Nullable Mapping quantisation,
    @Nullable NetworkSpec learned,
    @Nullable ChartSamples samples,
    HostClock.Times host) {
  public boolean interrupted() {
    return stoppedBefore < endStep;
  }
}
