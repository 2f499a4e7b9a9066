package dev.picospike.studies.run;

import dev.picospike.core.machine.Meter;
import dev.picospike.studies.job.HostClock;
import dev.picospike.studies.recording.ChartSamples;
import org.jspecify.annotations.Nullable;

/**
 * What a recorded run costs.
 *
 * @param seed of the run that was recorded
 * @param samples null if the job wants no tables
 */
public record ReplayResult(
    Meter meter, long seed, @Nullable ChartSamples samples, HostClock.Times host) {}
