package dev.picospike.studies.options;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.network.Probe;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.recording.RecordingRequest;
import dev.picospike.studies.run.Resumption;
import dev.picospike.studies.run.RunRequest;
import dev.picospike.studies.run.SavedFiles;
import dev.picospike.studies.run.StimulusRequest;
import dev.picospike.studies.setup.Design;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The options of run, and those of them that replay shares. */
public final class RunOptions {
  public static final Option STEPS =
      Option.value(
          "steps",
          "N",
          "",
          "The step to stop before. Default: 1000, or the end of the input if that is later.");
  public static final Option TARGET =
      Option.value(
          "target",
          "FILE",
          "",
          "Spikes (step,population,neuron) that visible neurons are clamped to.");
  public static final Option REWARD =
      Option.value("reward", "FILE", "", "Rewards (step,reward) for the broadcaster to carry.");
  public static final Option RECORD =
      Option.value("record", "LIST", "", "Any of spikes,voltage,current,weights, into --out.");
  public static final Option TIMELINE =
      Option.value(
          "timeline",
          "FIRST..LAST",
          "",
          "With cycle timing, write these steps to timeline.json, for Perfetto.");
  public static final Option CHECKPOINT =
      Option.value(
          "checkpoint", "FILE", "", "Save the whole state when the run ends or is stopped.");
  private static final Option CHECKPOINT_EVERY =
      Option.value(
          "checkpoint-every",
          "STEPS",
          "",
          "Also save --checkpoint this often, so that a kill loses no more.");
  public static final Option RESUME =
      Option.value("resume", "FILE", "", "Go on from a checkpoint.");
  public static final Option TRACE =
      Option.value("trace", "FILE", "", "Save the activity, for replay and map.");
  public static final Option SAVE_NETWORK =
      Option.value("save-network", "FILE", "", "Save the network with what it has learned.");

  public static final List<Option> ALL =
      NetworkOptions.withReading(
          Option.join(
              EventOptions.before(ChipOptions.ALL),
              NetworkOptions.NETWORK,
              STEPS,
              NetworkOptions.INPUT,
              NetworkOptions.FRAME_STEPS,
              TARGET,
              REWARD,
              RECORD,
              NetworkOptions.MAPPING,
              CHECKPOINT,
              CHECKPOINT_EVERY,
              RESUME,
              TRACE,
              SAVE_NETWORK,
              TIMELINE));

  /** What a checkpoint knows, so that a resumed run need not be told again. */
  private static final List<Option> INHERITED =
      List.of(Option.SEED, ChipOptions.TIMING, ChipOptions.ARITHMETIC);

  private RunOptions() {}

  public static RunRequest request(Arguments given, Job job) {
    RecordingRequest recording = recording(given, job);
    Resumption resumed = given.has(RESUME) ? Resumption.read(given.file(RESUME)) : null;
    Arguments arguments = given;
    if (resumed != null) {
      for (Option option : INHERITED) {
        arguments =
            arguments.orElse(
                option,
                resumed.checkpoint().settings().getOrDefault(option.name(), option.fallback()));
      }
    }
    Design design = NetworkOptions.design(arguments, job);
    StimulusRequest stimulus = stimulus(arguments);
    return new RunRequest(
        design.taking(stimulus.arrays(job.files())),
        stimulus,
        recording,
        new SavedFiles(
            arguments.pathOrNull(CHECKPOINT),
            checkpointInterval(arguments, job),
            arguments.pathOrNull(TRACE),
            arguments.pathOrNull(SAVE_NETWORK)),
        resumed);
  }

  private static long checkpointInterval(Arguments arguments, Job job) {
    if (!arguments.has(CHECKPOINT_EVERY)) {
      return 0;
    }
    if (!arguments.has(CHECKPOINT)) {
      throw arguments.error(CHECKPOINT_EVERY, "has no file to save to.", "Add --checkpoint FILE.");
    }
    if (arguments.has(RECORD) || arguments.has(TRACE)) {
      job.files()
          .note(
              "a checkpoint holds the state and the totals, and not what --record or --trace has"
                  + " gathered: after a kill, a resumed run records from the checkpoint's step"
                  + " on.");
    }
    return arguments.whole(CHECKPOINT_EVERY, 1, Limits.STEPS);
  }

  private static StimulusRequest stimulus(Arguments arguments) {
    if (!arguments.has(NetworkOptions.INPUT)) {
      arguments.refuse(
          "there is no --input",
          Option.join(EventOptions.ALL, NetworkOptions.FRAME_STEPS).toArray(Option[]::new));
    }
    return new StimulusRequest(
        arguments.fileOrNull(NetworkOptions.INPUT),
        NetworkOptions.inputReader(arguments),
        arguments.fileOrNull(TARGET),
        arguments.fileOrNull(REWARD),
        arguments.has(STEPS) ? arguments.whole(STEPS, 0, Limits.STEPS) : null);
  }

  public static RecordingRequest recording(Arguments arguments, Job job) {
    if (job.tables() == null) {
      arguments.refuse("there is no --out to write to", RECORD);
    }
    if (job.out() == null) {
      arguments.refuse("there is no --out to write to", TIMELINE);
    }
    Set<Probe> probes = EnumSet.noneOf(Probe.class);
    arguments
        .list(RECORD)
        .forEach(
            name ->
                probes.add(Names.parse(Probe.class, name, "--record", arguments.origin(RECORD))));
    return new RecordingRequest(
        probes, arguments.has(TIMELINE) ? window(arguments.text(TIMELINE)) : null);
  }

  private static RecordingRequest.Window window(String text) {
    String[] ends = text.split("\\.\\.", 2);
    return new RecordingRequest.Window(
        Numbers.whole(ends[0], 0, Limits.STEPS, "the first step of --timeline", Origin.NONE),
        Numbers.whole(
            ends[ends.length - 1], 0, Limits.STEPS, "the last step of --timeline", Origin.NONE));
  }
}
