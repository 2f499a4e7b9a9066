package dev.picospike.studies.run;

import dev.picospike.core.Names;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.network.Probe;
import dev.picospike.formats.binary.Checkpoint;
import dev.picospike.formats.binary.TraceFile;
import dev.picospike.formats.network.NetworkWriter;
import dev.picospike.formats.text.AtomicFile;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.HostClock;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One run, from its files to its outcome. */
final class Run implements Stimulus, AutoCloseable {

  private final HostClock clock = new HostClock();
  private final Arguments arguments;
  private final Job job;
  private final Recorder recorder;
  private final NetworkOptions.Loaded loaded;
  private final Map<String, byte[]> networkFiles;
  private final Chip chip;
  private final StimulusFiles feed;
  private final Machine machine;
  private final @Nullable TargetScore score;
  private final List<StateLog> states = new ArrayList<>();
  private @Nullable TraceFile trace;

  Run(Arguments given, Job job, Recorder recorder) {
    this.job = job;
    this.recorder = recorder;
    Checkpoint resumed =
        given.has(RunCommand.RESUME)
            ? Checkpoint.read(given.path(RunCommand.RESUME), given.origin(RunCommand.RESUME))
            : null;
    arguments = resumed == null ? given : Resumption.inherit(given, resumed);
    MachineOptions options = ChipOptions.machine(arguments, job);
    options.kernel().warmUp();
    chip = ChipOptions.chip(arguments, job);
    Set<String> chipFiles = job.files().contents().keySet();
    loaded = NetworkOptions.load(arguments, chip, job);
    networkFiles = job.files().contents();
    networkFiles.keySet().removeAll(chipFiles);
    feed = new StimulusFiles(arguments, loaded.network(), job.files());
    machine = new Machine(NetworkOptions.footprints(loaded, arguments, chip, job), chip, options);
    machine.engine().setClamped(feed.hasTarget);
    score = feed.hasTarget || machine.engine().broadcaster().inUse() ? feed.score : null;
    if (resumed != null) {
      job.files().streamed(given.path(RunCommand.RESUME), given.origin(RunCommand.RESUME));
      resumed.restore(machine, Resumption.settings(arguments, networkFiles, machine));
    }
    if (feed.endStep < machine.engine().step()) {
      throw arguments.error(
          StimulusFiles.STEPS,
          "is "
              + feed.endStep
              + ", and the checkpoint is already at step "
              + machine.engine().step()
              + ".",
          "It is the step to stop before, so give a later one.");
    }
  }

  Outcome toEnd() {
    open();
    Engine engine = machine.engine();
    long firstStep = engine.step();
    clock.loaded();
    job.progress().holdExit();
    for (long step = firstStep; step < feed.endStep && !job.progress().isStopping(); step++) {
      machine.step(this);
      if (score != null) {
        score.hear(engine);
      }
      recorder.booked(step, engine.activity(), machine.meter());
      job.progress().report("steps", step + 1 - firstStep, feed.endStep - firstStep);
    }
    states.forEach(StateLog::close);
    states.clear();
    recorder.close();
    Node host = clock.ran();
    save();
    Node.Mapping summary =
        CostSummary.of(machine.meter())
            .put("first_step", firstStep)
            .put("interrupted", engine.step() < feed.endStep)
            .put("seed", machine.options().seed())
            .putAll(facts(machine, feed, job));
    if (engine.step() < feed.endStep) {
      job.files()
          .note(
              "stopped before step "
                  + Names.count(engine.step())
                  + " of "
                  + Names.count(feed.endStep)
                  + ". The results cover the steps so far.");
    }
    String text =
        CostText.of(machine.meter()) + QuantisationText.addTo(loaded.quantisation(), summary);
    return new Outcome(summary.put("host", host), text, recorder.finish(machine.meter()));
  }

  /** Returns what the engine knows of a run, and the meter does not. */
  static Node.Mapping facts(Machine machine, StimulusFiles feed, Job job) {
    Node.Mapping facts =
        EngineSummary.of(List.of(machine), job)
            .put("weights_changed", machine.weightsChanged(job.files()::note))
            .putAll(feed.facts);
    feed.addScore(facts);
    return facts;
  }

  private void open() {
    Engine engine = machine.engine();
    if (arguments.has(RunCommand.CHECKPOINT)) {
      Checkpoint.prepare();
    }
    probeSavedFiles();
    recorder.open(arguments, machine.meter(), engine.step(), feed.endStep, score, feed.hasTarget);
    for (Probe probe : List.of(Probe.VOLTAGE, Probe.CURRENT)) {
      if (job.out() != null && recorder.probes.contains(probe)) {
        states.add(
            new StateLog(job.out().create(Names.of(probe) + ".csv"), probe, engine, job.files()));
      }
    }
    if (arguments.has(RunCommand.TRACE)) {
      TraceFile file =
          new TraceFile(
              arguments.path(RunCommand.TRACE),
              RecordedRun.header(arguments, networkFiles, chip, machine),
              engine.activity());
      trace = file;
      recorder.add((step, activity, meter) -> file.append());
    }
  }

  private void probeSavedFiles() {
    List<Path> taken = new ArrayList<>();
    for (Option saved : List.of(RunCommand.CHECKPOINT, RunCommand.TRACE, RunCommand.SAVE_NETWORK)) {
      if (!arguments.has(saved)) {
        continue;
      }
      Path file = arguments.path(saved);
      if (taken.stream().anyMatch(other -> InputFiles.isSame(other, file))) {
        throw arguments.error(
            saved, "names a file that another option writes too.", "Give each its own.");
      }
      taken.add(file);
      // A checkpoint may take the place of the one that it goes on from.
      boolean goesOn =
          saved.equals(RunCommand.CHECKPOINT)
              && arguments.has(RunCommand.RESUME)
              && InputFiles.isSame(file, arguments.path(RunCommand.RESUME));
      AtomicFile.probe(file, goesOn ? new InputFiles() : job.files());
    }
  }

  private void save() {
    if (trace != null) {
      trace.commit();
    }
    if (arguments.has(RunCommand.CHECKPOINT)) {
      Checkpoint.write(
          arguments.path(RunCommand.CHECKPOINT),
          Resumption.settings(arguments, networkFiles, machine),
          machine);
    }
    if (arguments.has(RunCommand.SAVE_NETWORK)) {
      NetworkWriter.write(
          machine.engine().learned(),
          new Node.Mapping(),
          arguments.path(RunCommand.SAVE_NETWORK),
          job.files());
    }
    if (recorder.probes.contains(Probe.WEIGHTS)) {
      job.table("weights.csv", csv -> CostTables.weights(csv, machine.engine().learned()));
    }
  }

  @Override
  public void before(Engine engine) {
    feed.before(engine);
  }

  @Override
  public void after(Engine engine) {
    feed.after(engine);
    for (int i = 0; i < states.size(); i++) {
      states.get(i).record(engine);
    }
  }

  @Override
  public void close() {
    if (trace != null) {
      trace.close();
    }
    states.forEach(StateLog::close);
  }
}
