package dev.picospike.studies.run;

import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Outcome;
import dev.picospike.studies.command.Workload;
import java.util.List;
import java.util.stream.Stream;

/** Runs a network on a chip. */
public final class RunCommand implements Workload {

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
            StimulusFiles.STEPS,
            NetworkOptions.INPUT,
            StimulusFiles.TARGET,
            StimulusFiles.REWARD,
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
  public List<String> figures() {
    return CostSummary.figures(
        "steps",
        "neurons",
        "synapses",
        "energy_per_spike_pj",
        "energy_per_synaptic_event_pj",
        "dynamic_energy_per_spike_pj",
        "time_ns.compute",
        "time_ns.stall",
        "time_ns.barrier",
        "network.busiest_link_load",
        "network.peak_buffer_flits",
        "network.latency_cycles.mean",
        "network.latency_cycles.p99",
        "final_correct",
        "final_log_likelihood");
  }

  @Override
  public void readInputs(Arguments arguments, Job job) {
    NetworkOptions.load(arguments, ChipOptions.check(arguments, job), job);
    Stream.of(NetworkOptions.INPUT, StimulusFiles.TARGET, StimulusFiles.REWARD)
        .filter(arguments::has)
        .forEach(option -> job.files().bytes(arguments.path(option), arguments.origin(option)));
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
