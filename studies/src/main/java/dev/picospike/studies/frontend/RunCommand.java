package dev.picospike.studies.frontend;

import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.options.ChipOptions;
import dev.picospike.studies.options.NetworkOptions;
import dev.picospike.studies.options.RunOptions;
import dev.picospike.studies.present.CostSummary;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.present.RunReport;
import dev.picospike.studies.run.Run;
import java.util.List;
import java.util.stream.Stream;

/** Runs a network on a chip. */
public final class RunCommand implements Workload {

  @Override
  public Usage usage() {
    return new Usage(
        "run",
        "Run a network, and give its spikes, energy and time.",
        "picospike run examples/balanced/network.yaml --steps 1000 --record spikes --out out",
        RunOptions.ALL);
  }

  @Override
  public List<String> figures() {
    return CostSummary.figures(
        "steps",
        "neurons",
        "synapses",
        "energy_delay_pj_ns",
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
    NetworkOptions.request(arguments).load(ChipOptions.check(arguments, job), job);
    Stream.of(NetworkOptions.INPUT, RunOptions.TARGET, RunOptions.REWARD)
        .filter(arguments::has)
        .forEach(option -> job.files().stream(arguments.path(option), arguments.origin(option)));
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    return RunReport.of(Run.of(RunOptions.request(arguments, job), job), job);
  }
}
