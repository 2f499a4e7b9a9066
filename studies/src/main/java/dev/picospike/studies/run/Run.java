package dev.picospike.studies.run;

import dev.picospike.core.Origin;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.network.Probe;
import dev.picospike.formats.binary.Checkpoint;
import dev.picospike.formats.binary.TraceFile;
import dev.picospike.formats.network.NetworkWriter;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.HostClock;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.recording.ChartSamples;
import dev.picospike.studies.recording.Recorder;
import dev.picospike.studies.recording.TargetScore;
import dev.picospike.studies.setup.Design;
import dev.picospike.studies.setup.LoadedNetwork;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs a network on a chip. */
public final class Run {
  private final HostClock clock = new HostClock();
  private final RunRequest request;
  private final Job job;
  private final Design design;
  private final LoadedNetwork loaded;
  private final Map<String, byte[]> networkFiles;
  private final RunStimulus stimulus;
  private final Machine machine;

  private Run(RunRequest request, Job job) {
    this.request = request;
    this.job = job;
    request.design().options().kernel().warmUp();
    Set<String> otherFiles = job.files().contents().keySet();
    Resumption resumed = request.resumed();
    design = resumed == null ? request.design() : resumed.continued(request.design(), job);
    loaded = design.network().load(design.chip(), job);
    networkFiles = job.files().contents();
    networkFiles.keySet().removeAll(otherFiles);
    stimulus = new RunStimulus(request.stimulus(), loaded, job);
    machine = new Machine(loaded.footprints(design.chip(), job), design.chip(), design.options());
    machine.engine().setClamped(stimulus.hasTarget());
  }

  /** Carries out a request. Under a job with a memo, runs that fire alike are computed once. */
  public static RunResult of(RunRequest request, Job job) {
    return job.memo().remembers() ? SharedRun.price(request, job) : new Run(request, job).toEnd();
  }

  private RunResult toEnd() {
    resume();
    SavedFiles saved = request.saved();
    if (saved.checkpoint() != null) {
      Checkpoint.prepare();
    }
    saved.probe(request.resumed(), job.files());
    Engine engine = machine.engine();
    long firstStep = engine.step();
    ChartSamples samples;
    HostClock.Times host;
    try (TraceFile trace =
        saved.trace() == null
            ? null
            : new TraceFile(
                saved.trace(),
                RecordedRun.header(design, networkFiles, engine.activity()),
                engine.activity())) {
      try (Recorder recorder = new Recorder(request.recording(), job)) {
        step(recorder, trace);
        samples = recorder.samples();
      }
      host = clock.ran();
      if (trace != null) {
        trace.commit();
      }
    }
    saveCheckpoint();
    if (saved.network() != null) {
      NetworkWriter.write(engine.learned(), new Node.Mapping(), saved.network(), job.files());
    }
    return new RunResult(
        machine.meter(),
        RunFacts.of(machine, stimulus, job),
        machine.options().seed(),
        firstStep,
        engine.step(),
        stimulus.endStep(),
        loaded.quantisation(),
        request.recording().probes().contains(Probe.WEIGHTS) ? engine.learned() : null,
        samples,
        host);
  }

  private void resume() {
    Resumption resumed = request.resumed();
    if (resumed == null) {
      return;
    }
    if (request.saved().trace() != null) {
      throw Origin.NONE.error(
          "--trace does not apply: a trace starts at step 0, and this run is resumed.",
          "Leave it out.");
    }
    job.files().streamed(resumed.file().path(), resumed.file().namedAt());
    resumed.restore(machine, design, networkFiles);
    resumed.noteCorrectedPrices(design, job);
    if (stimulus.endStep() < machine.engine().step()) {
      throw Origin.NONE.error(
          "--steps is "
              + stimulus.endStep()
              + ", and the checkpoint is already at step "
              + machine.engine().step()
              + ".",
          "It is the step to stop before, so give a later one.");
    }
  }

  private void step(Recorder recorder, @Nullable TraceFile trace) {
    Engine engine = machine.engine();
    long firstStep = engine.step();
    long endStep = stimulus.endStep();
    design.options().kernel().expect(engine.network().neuronsOnChip(), endStep - firstStep);
    TargetScore score =
        stimulus.hasTarget() || engine.broadcaster().inUse() ? stimulus.score() : null;
    recorder.open(machine.meter(), firstStep, endStep, score, stimulus.hasTarget());
    recorder.openStates(engine);
    if (trace != null) {
      recorder.add((step, activity, meter) -> trace.append());
    }
    Stimulus recorded =
        stimulus.and(
            new Stimulus() {
              @Override
              public void before(Engine unused) {}

              @Override
              public void after(Engine updated) {
                recorder.updated(updated);
              }
            });
    clock.loaded();
    job.progress().holdExit();
    for (long step = firstStep; step < endStep && !job.progress().isStopping(); step++) {
      machine.step(recorded);
      if (score != null) {
        score.hear(engine);
      }
      recorder.booked(step, engine.activity(), machine.meter());
      if (request.saved().isCheckpointDue(step + 1) && step + 1 < endStep) {
        saveCheckpoint();
      }
      job.progress().report("steps", step + 1 - firstStep, endStep - firstStep);
    }
  }

  private void saveCheckpoint() {
    Path file = request.saved().checkpoint();
    if (file != null) {
      Checkpoint.write(file, Resumption.settings(design, networkFiles), machine);
    }
  }
}
