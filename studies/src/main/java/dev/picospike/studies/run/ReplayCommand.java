package dev.picospike.studies.run;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.mapping.Placer;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Probe;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.HostClock;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Outcome;
import java.util.List;
import java.util.Set;

/** Prices a recorded run on another chip or mapping, without computing a neuron. */
public final class ReplayCommand implements Command {
  private static final Option TRACE =
      Option.of(
          "trace",
          Option.Kind.POSITIONAL,
          "TRACE",
          "A file from run --trace. It holds its network.");
  private static final Option CHIP =
      Option.value(
          ChipOptions.CHIP.name(),
          ChipOptions.CHIP.label(),
          "",
          "Another chip. Default: the one that made the trace.");

  @Override
  public Usage usage() {
    return new Usage(
        "replay",
        "Price a recorded run on another chip, mapping or timing model.",
        "picospike replay run.trace --set core.neurons=256 --mapping auto --timing cycle",
        List.of(
            TRACE,
            CHIP,
            ChipOptions.SET,
            NetworkOptions.MAPPING,
            ChipOptions.TIMING,
            Recorder.RECORD,
            ChromeTrace.TIMELINE,
            Option.OUT));
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    HostClock clock = new HostClock();
    RecordedRun recorded = new RecordedRun(arguments.path(TRACE), arguments.origin(TRACE), job);

    Chip chip =
        arguments.has(CHIP)
            ? ChipOptions.chip(arguments, job)
            : ChipOptions.changed(recorded.chip(), arguments);
    NetworkSpec network = NetworkOptions.remapped(recorded.networkOn(chip), arguments, job);
    Meter meter =
        new Meter(
            Footprints.of(network, chip, Placer.place(network, chip)),
            chip,
            arguments.choice(ChipOptions.TIMING, TimingMode.class));
    try (Recorder recorder = new Recorder(arguments, job)) {
      if (!Set.of(Probe.SPIKES).containsAll(recorder.probes)) {
        throw arguments.error(
            Recorder.RECORD,
            "asks for state, and a trace holds only spikes.",
            "Run the network again to record that.");
      }
      long[] steps = {0};
      Activity activity = recorded.newActivity(network);
      if (job.out() != null) {
        recorded.play(network, activity, () -> ++steps[0] > 0);
      }
      long endStep = steps[0];
      recorder.open(arguments, meter, 0, endStep, null, false);
      clock.loaded();
      steps[0] = 0;
      recorded.play(
          network,
          activity,
          () -> {
            job.progress().checkStop();
            meter.book(activity);
            recorder.booked(steps[0]++, activity, meter);
            return true;
          });
      Node host = clock.ran();
      return new Outcome(
          CostSummary.of(meter)
              .put("seed", recorded.arguments().seed())
              .put("kernel", "replay")
              .put("host", host),
          CostText.of(meter),
          recorder.finish(meter));
    }
  }
}
