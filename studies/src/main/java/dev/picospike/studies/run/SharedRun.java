package dev.picospike.studies.run;

import dev.picospike.core.activity.ActivityTape;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Outcome;
import java.util.List;

/**
 * A run's activity, kept in memory so that the points of a sweep that differ only in cost compute
 * it once.
 */
record SharedRun(ActivityTape tape, Node.Mapping facts) {
  static Outcome price(Arguments arguments, Job job) {
    Chip chip = ChipOptions.chip(arguments, job);
    MachineOptions options = ChipOptions.machine(arguments, job);
    NetworkOptions.Loaded loaded = NetworkOptions.load(arguments, chip, job);
    Footprints footprints = NetworkOptions.footprints(loaded, arguments, chip, job);
    Meter meter = new Meter(footprints, chip, options.timing());
    List<Object> key =
        List.of(
            loaded.key(),
            NetworkOptions.behaviour(loaded.network(), chip),
            options.withTiming(TimingMode.NONE),
            arguments.texts(
                StimulusFiles.STEPS,
                NetworkOptions.INPUT,
                NetworkOptions.BIN,
                StimulusFiles.TARGET,
                StimulusFiles.REWARD));
    SharedRun run =
        job.memo()
            .get(
                SharedRun.class,
                key,
                () ->
                    record(arguments, footprints, chip, options.withTiming(TimingMode.NONE), job));
    run.tape()
        .play(
            activity -> {
              job.progress().checkStop();
              meter.book(activity);
            });
    return new Outcome(CostSummary.of(meter).putAll(run.facts()), "");
  }

  private static SharedRun record(
      Arguments arguments, Footprints footprints, Chip chip, MachineOptions options, Job job) {
    StimulusFiles feed = new StimulusFiles(arguments, footprints.network(), job.files());
    Machine machine = new Machine(footprints, chip, options);
    Engine engine = machine.engine();
    engine.setClamped(feed.hasTarget);
    ActivityTape tape = new ActivityTape(engine.activity());

    while (engine.step() < feed.endStep) {
      job.progress().checkStop();
      feed.before(engine);
      engine.update();
      feed.after(engine);
      engine.finish();
      tape.append();
    }
    return new SharedRun(tape, Run.facts(machine, feed, job));
  }
}
