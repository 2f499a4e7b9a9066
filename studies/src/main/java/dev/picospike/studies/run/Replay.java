package dev.picospike.studies.run;

import dev.picospike.core.Origin;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.mapping.Placer;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Probe;
import dev.picospike.formats.quantise.WeightError;
import dev.picospike.studies.job.HostClock;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.recording.Recorder;
import java.util.Set;

/** Prices a recorded run on another chip or mapping, without computing a neuron. */
public final class Replay {
  private Replay() {}

  public static ReplayResult of(ReplayRequest request, Job job) {
    HostClock clock = new HostClock();
    RecordedRun recorded = request.recorded();
    Chip chip = request.chip();
    NetworkSpec network = request.mapping().applyTo(recorded.networkOn(chip), job.files());
    WeightError.warnings(network).forEach(job.files()::note);
    Meter meter =
        new Meter(
            Footprints.of(network, chip, Placer.place(network, chip)), chip, request.timing());
    if (!Set.of(Probe.SPIKES).containsAll(request.recording().probes())) {
      throw Origin.NONE.error(
          "--record asks for state, and a trace holds only spikes.",
          "Run the network again to record that.");
    }
    Activity activity = recorded.newActivity(network);
    // The charts' bins depend on the run's length, which only a pass through the trace can tell.
    long[] length = {0};
    if (job.tables() != null) {
      recorded.play(network, activity, () -> ++length[0] > 0);
    }
    try (Recorder recorder = new Recorder(request.recording(), job)) {
      recorder.open(meter, 0, length[0], null, false);
      clock.loaded();
      long[] step = {0};
      recorded.play(
          network,
          activity,
          () -> {
            job.progress().checkStop();
            meter.book(activity);
            recorder.booked(step[0]++, activity, meter);
            if (length[0] > 0) {
              job.progress().report("steps", step[0], length[0]);
            }
            return true;
          });
      return new ReplayResult(meter, recorded.seed(), recorder.samples(), clock.ran());
    }
  }
}
