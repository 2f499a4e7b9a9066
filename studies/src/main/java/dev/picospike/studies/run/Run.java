package dev.picospike.studies.run;

import dev.picospike.core.Names;
import dev.picospike.core.chip.ChipSpec;
import dev.picospike.core.engine.Arithmetic;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Probe;
import dev.picospike.formats.binary.Checkpoint;
import dev.picospike.formats.binary.TraceFile;
import dev.picospike.formats.network.NetworkWriter;
import dev.picospike.formats.text.AtomicFile;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Outcome;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One run, from its files to its outcome. */
final class Run implements Stimulus, AutoCloseable {
  private static final List<Option> RESUMED =
      List.of(Option.SEED, ChipOptions.TIMING, ChipOptions.ARITHMETIC);

  private final long startNanos = System.nanoTime();
  private final Arguments arguments;
  private final Job job;
  private final Recorder recorder;
  private final NetworkOptions.Loaded loaded;
  private final Map<String, byte[]> networkFiles;
  private final ChipSpec chip;
  private final Feed feed;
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
    arguments = resumed == null ? given : inherit(given, resumed);
    MachineOptions options = ChipOptions.machine(arguments, job);
    options.kernel().warmUp();
    chip = ChipOptions.chip(arguments, job);
    Set<String> chipFiles = job.files().contents().keySet();
    loaded = NetworkOptions.load(arguments, chip, job);
    networkFiles = job.files().contents();
    networkFiles.keySet().removeAll(chipFiles);
    feed = new Feed(arguments, loaded.network(), job.files());
    machine = new Machine(NetworkOptions.footprints(loaded, arguments, chip, job), chip, options);
    machine.engine().setClamped(feed.hasTarget);
    score = feed.hasTarget || machine.engine().broadcaster().inUse() ? feed.score : null;
    if (resumed != null) {
      resumed.restore(machine, checkpointSettings());
    }
    if (feed.endStep < machine.engine().step()) {
      throw arguments.error(
          Feed.STEPS,
          "is "
              + feed.endStep
              + ", and the checkpoint is already at step "
              + machine.engine().step()
              + ".",
          "It is the step to stop before, so give a later one.");
    }
  }

  private static Arguments inherit(Arguments given, Checkpoint checkpoint) {
    given.refuse("a trace starts at step 0, and this run is resumed", RunCommand.TRACE);
    Arguments arguments = given;
    for (Option option : RESUMED) {
      arguments =
          arguments.orElse(
              option, checkpoint.settings().getOrDefault(option.name(), option.fallback()));
    }
    return arguments;
  }

  private Map<String, String> checkpointSettings() {
    MachineOptions options = machine.options();
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put(
        "network",
        InputFiles.sha256(
            networkFiles.values().stream()
                .map(InputFiles::sha256)
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8)));
    settings.put(
        "mapping",
        arguments.text(NetworkOptions.MAPPING).equals(NetworkOptions.AUTO)
            ? NetworkOptions.AUTO
            : "the files'");
    settings.put(
        "dt and reset", arguments.texts(NetworkOptions.TIME_STEP, NetworkOptions.RESET).toString());
    settings.put(Option.SEED.name(), Long.toString(options.seed()));
    settings.put(ChipOptions.TIMING.name(), Names.of(options.timing()));
    settings.put(ChipOptions.ARITHMETIC.name(), Names.of(options.arithmetic()));
    settings.putAll(
        chip.valuesOf(key -> !key.name().matches("name|description|.*\\.(source|provenance)")));
    return settings;
  }

  Outcome toEnd() {
    open();
    Engine engine = machine.engine();
    long firstStep = engine.step();
    long loadedNanos = System.nanoTime();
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
    long ranNanos = System.nanoTime();
    save();
    Node.Mapping summary =
        CostSummary.of(machine.meter())
            .put("first_step", firstStep)
            .put("interrupted", engine.step() < feed.endStep)
            .put("seed", machine.options().seed());
    summary.entries().putAll(facts(machine, feed, job.files()).entries());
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
        CostText.of(machine.meter()) + CostText.quantisation(loaded.quantisation(), summary);
    return new Outcome(
        summary.put(
            "host",
            new Node.Mapping()
                .put("load_s", (loadedNanos - startNanos) / 1e9)
                .put("run_s", (ranNanos - loadedNanos) / 1e9)),
        text,
        recorder.finish(machine.meter()));
  }

  /** Returns what the engine knows of a run, and the meter does not. */
  static Node.Mapping facts(Machine machine, Feed feed, InputFiles files) {
    NetworkSpec network = machine.engine().network();
    long changed =
        machine.options().arithmetic() == Arithmetic.FIXED ? network.weightsChanged() : 0;
    if (changed > 0) {
      files.note(
          "the weight encoding changed "
              + Names.count(changed)
              + " weights, to fit their weight_bits and sign.");
    }
    Node.Mapping facts =
        new Node.Mapping()
            .put("kernel", machine.kernelName())
            .put("arithmetic", Names.of(machine.options().arithmetic()))
            .put("weights_changed", changed);
    facts.entries().putAll(feed.facts.entries());
    CostSummary.addOverflows(facts, List.of(machine.engine()), files);
    feed.addScore(facts);
    return facts;
  }

  private void open() {
    Engine engine = machine.engine();
    // A place that cannot be written to should stop the run before it starts, and not after.
    if (arguments.has(RunCommand.CHECKPOINT)) {
      Checkpoint.prepare();
    }
    for (Option saved : List.of(RunCommand.CHECKPOINT, RunCommand.SAVE_NETWORK)) {
      if (arguments.has(saved)) {
        new AtomicFile(arguments.path(saved)).close();
      }
    }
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

  private void save() {
    if (trace != null) {
      trace.commit();
    }
    if (arguments.has(RunCommand.CHECKPOINT)) {
      Checkpoint.write(arguments.path(RunCommand.CHECKPOINT), checkpointSettings(), machine);
    }
    if (arguments.has(RunCommand.SAVE_NETWORK)) {
      NetworkWriter.write(
          machine.engine().learned(), new Node.Mapping(), arguments.path(RunCommand.SAVE_NETWORK));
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
