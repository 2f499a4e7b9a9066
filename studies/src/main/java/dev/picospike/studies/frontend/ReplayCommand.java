package dev.picospike.studies.frontend;

import dev.picospike.core.timing.TimingMode;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.options.ChipOptions;
import dev.picospike.studies.options.NetworkOptions;
import dev.picospike.studies.options.RunOptions;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.present.RunReport;
import dev.picospike.studies.run.RecordedRun;
import dev.picospike.studies.run.Replay;
import dev.picospike.studies.run.ReplayRequest;
import java.util.List;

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
            RunOptions.RECORD,
            RunOptions.TIMELINE,
            Option.OUT));
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    RecordedRun recorded = new RecordedRun(arguments.file(TRACE), job);
    ReplayRequest request =
        new ReplayRequest(
            recorded,
            arguments.has(CHIP)
                ? ChipOptions.chip(arguments, job)
                : ChipOptions.changed(recorded.chip(), arguments, job),
            NetworkOptions.mapping(arguments),
            arguments.choice(ChipOptions.TIMING, TimingMode.class),
            RunOptions.recording(arguments, job));
    return RunReport.of(Replay.of(request, job), job);
  }
}
