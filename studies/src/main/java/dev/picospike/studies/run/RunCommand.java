package dev.picospike.studies.run;

import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Outcome;

/** Runs a network on a chip. */
public final class RunCommand implements Command {
  public static final Option STEPS = Feed.STEPS;

  static final Option CHECKPOINT =
      Option.value(
          "checkpoint", "FILE", "", "Save the whole state when the run ends or is stopped.");
  static final Option RESUME = Option.value("resume", "FILE", "", "Go on from a checkpoint.");
  static final Option TRACE =
      Option.value("trace", "FILE", "", "Save the activity, for replay and map.");
  static final Option SAVE_NETWORK =
      Option.value("save-network", "FILE", "", "Save the network with what it has learned.");

  @Override
  public Usage usage() {
    return new Usage(
        "run",
        "Run a network, and give its spikes, energy and time.",
        "picospike run examples/balanced/network.yaml --steps 1000 --record spikes --out out",
        Option.join(
            ChipOptions.ALL,
            NetworkOptions.NETWORK,
            STEPS,
            NetworkOptions.INPUT,
            Feed.TARGET,
            Feed.REWARD,
            Recorder.RECORD,
            NetworkOptions.MAPPING,
            NetworkOptions.TIME_STEP,
            NetworkOptions.RESET,
            NetworkOptions.BIN,
            CHECKPOINT,
            RESUME,
            TRACE,
            SAVE_NETWORK,
            ChromeTrace.TIMELINE));
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    if (job.memo().remembers()) {
      return SharedRun.price(arguments, job);
    }
    try (Recorder recorder = new Recorder(arguments, job);
        Run run = new Run(arguments, job, recorder)) {
      return run.toEnd();
    }
  }
}
