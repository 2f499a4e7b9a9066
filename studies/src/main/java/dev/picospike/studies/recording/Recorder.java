package dev.picospike.studies.recording;

import dev.picospike.core.Names;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.network.Probe;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.OutputFolder;
import dev.picospike.studies.report.ReportPage;
import dev.picospike.studies.table.TableSink;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Everything that a run or a replay notes down while it goes. */
public final class Recorder implements AutoCloseable {
  private final RecordingRequest request;
  private final Job job;
  private final List<StepObserver> observers = new ArrayList<>();
  private final List<StateLog> states = new ArrayList<>();
  private @Nullable ChartSamples samples;

  public Recorder(RecordingRequest request, Job job) {
    this.request = request;
    this.job = job;
  }

  /**
   * Starts the tables, if the job wants any.
   *
   * @param score null where there is neither a target nor a learning signal
   */
  public void open(
      Meter meter, long firstStep, long endStep, @Nullable TargetScore score, boolean hasTarget) {
    OutputFolder out = job.out();
    if (out != null) {
      claimClosingFiles(out, meter);
    }
    TableSink tables = job.tables();
    if (tables == null) {
      return;
    }
    samples =
        new ChartSamples(
            new StepBins(firstStep, endStep, score), new RasterSample(meter.network(), firstStep));
    add(samples.steps());
    add(samples.raster());
    add(new StepLog(tables.open("steps.csv"), meter, score, hasTarget));
    if (request.probes().contains(Probe.SPIKES)) {
      add(new SpikeLog(tables.open("spikes.csv"), meter.network(), job.files()));
    }
    if (out != null && request.timeline() != null) {
      add(new ChromeTrace(request.timeline(), out, meter, firstStep, endStep));
    }
  }

  /** A file in the way should stop the run before it starts, and not after. */
  private void claimClosingFiles(OutputFolder out, Meter meter) {
    out.claim(List.of(ReportPage.FILE, ReportPage.DATA, "cores.csv", "populations.csv"));
    if (request.probes().contains(Probe.WEIGHTS)) {
      out.claim(List.of("weights.csv"));
    }
    if (meter.mode() != TimingMode.NONE) {
      out.claim(List.of("links.csv"));
    }
    if (meter.mode() == TimingMode.CYCLE) {
      out.claim(List.of("latency.csv"));
    }
  }

  /** Starts the tables of voltages and currents, which only an engine can fill. */
  public void openStates(Engine engine) {
    TableSink tables = job.tables();
    for (Probe probe : List.of(Probe.VOLTAGE, Probe.CURRENT)) {
      if (tables != null && request.probes().contains(probe)) {
        states.add(new StateLog(tables.open(Names.of(probe) + ".csv"), probe, engine, job.files()));
      }
    }
  }

  public void add(StepObserver observer) {
    observers.add(observer);
  }

  /** Notes the neurons' state. Call it within a step, before the end of a sample can clear that. */
  public void updated(Engine engine) {
    for (int i = 0; i < states.size(); i++) {
      states.get(i).record(engine);
    }
  }

  public void booked(long step, Activity activity, Meter meter) {
    for (int i = 0; i < observers.size(); i++) {
      observers.get(i).booked(step, activity, meter);
    }
  }

  /** Returns what was gathered for charts, or null if the job wants no tables. */
  public @Nullable ChartSamples samples() {
    return samples;
  }

  @Override
  public void close() {
    while (!states.isEmpty()) {
      states.remove(0).close();
    }
    while (!observers.isEmpty()) {
      observers.remove(0).close();
    }
  }
}
