package dev.picospike.studies.run;

import dev.picospike.core.Names;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.network.Probe;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.OutputFolder;
import dev.picospike.studies.report.ReportPage;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Everything that a run or a replay streams to its folder. */
final class Recorder implements AutoCloseable {
  static final Option RECORD =
      Option.value("record", "LIST", "", "Any of spikes,voltage,current,weights, into --out.");

  final Set<Probe> probes = EnumSet.noneOf(Probe.class);

  private final List<StepObserver> observers = new ArrayList<>();
  private final Job job;
  private @Nullable RunCharts charts;

  Recorder(Arguments arguments, Job job) {
    this.job = job;
    if (job.out() == null) {
      arguments.refuse("there is no --out to write to", RECORD, ChromeTrace.TIMELINE);
    }
    for (String name :
        arguments.has(RECORD) ? arguments.text(RECORD).split(",", -1) : new String[0]) {
      probes.add(Names.parse(Probe.class, name, "--record", arguments.origin(RECORD)));
    }
  }

  void open(
      Arguments arguments,
      Meter meter,
      long firstStep,
      long endStep,
      @Nullable TargetScore score,
      boolean hasTarget) {
    OutputFolder out = job.out();
    if (out == null) {
      return;
    }
    // A file in the way should stop the run before it starts, and not after.
    out.claim(List.of(ReportPage.FILE, ReportPage.DATA, "cores.csv", "populations.csv"));
    if (probes.contains(Probe.WEIGHTS)) {
      out.claim(List.of("weights.csv"));
    }
    if (meter.mode() == TimingMode.CYCLE) {
      out.claim(List.of("links.csv", "latency.csv"));
    }
    charts = new RunCharts(meter.network(), firstStep, endStep, score);
    add(charts);
    add(new StepLog(out.create("steps.csv"), meter, score, hasTarget));
    if (probes.contains(Probe.SPIKES)) {
      add(new SpikeLog(out.create("spikes.csv"), meter.network(), job.files()));
    }
    if (arguments.has(ChromeTrace.TIMELINE)) {
      add(new ChromeTrace(arguments, out, meter, firstStep, endStep));
    }
  }

  void add(StepObserver observer) {
    observers.add(observer);
  }

  void booked(long step, Activity activity, Meter meter) {
    for (int i = 0; i < observers.size(); i++) {
      observers.get(i).booked(step, activity, meter);
    }
  }

  /** Writes the closing tables, and returns the report's data. */
  Node.@Nullable Mapping finish(Meter meter) {
    close();
    CostTables.write(meter, job);
    return charts == null ? null : charts.finish(meter);
  }

  @Override
  public void close() {
    while (!observers.isEmpty()) {
      observers.remove(0).close();
    }
  }
}
