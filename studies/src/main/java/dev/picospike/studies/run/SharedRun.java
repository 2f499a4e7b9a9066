package dev.picospike.studies.run;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.ActivityTape;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.cost.Ledger;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.timing.SharedRoutes;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.studies.job.HostClock;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.setup.Design;
import dev.picospike.studies.setup.LoadedNetwork;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/**
 * A run's activity, kept in memory so that the points of a sweep that differ only in cost compute
 * it once.
 */
record SharedRun(ActivityTape tape, RunFacts facts) {
  /** The sums of one layout may take 64 MB. Past that, each design adds up its own. */
  private static final long MOST_SUMS = 1 << 23;

  /** Each step's counts on one layout, which designs share whatever their prices and links. */
  private record SpikeSums(List<long[]> steps) {}

  static RunResult price(RunRequest request, Job job) {
    HostClock clock = new HostClock();
    Design design = request.design();
    LoadedNetwork loaded = design.network().load(design.chip(), job);
    Footprints footprints = loaded.footprints(design.chip(), job);
    MachineOptions untimed = design.options().withTiming(TimingMode.NONE);
    List<Object> key =
        List.of(loaded.key(), loaded.behaviourOn(design.chip()), untimed, request.stimulus());
    List<Object> layoutKey = List.of(key, loaded.layoutKey(design.chip()));
    SharedRoutes routes = job.memo().get(SharedRoutes.class, layoutKey, SharedRoutes::new);
    Meter meter = new Meter(footprints, design.chip(), design.options().timing(), routes);
    SharedRun run =
        job.memo()
            .get(
                SharedRun.class,
                key,
                () ->
                    record(
                        new Machine(footprints, design.chip(), untimed),
                        loaded,
                        request.stimulus(),
                        job));
    clock.loaded();
    if (run.tape().steps() * meter.ledger().sumsPerStep() > MOST_SUMS) {
      play(run.tape(), meter::book, job);
    } else {
      Iterator<long[]> sums =
          job.memo()
              .get(
                  SpikeSums.class,
                  layoutKey,
                  () ->
                      run.sum(new Meter(footprints, design.chip(), TimingMode.NONE).ledger(), job))
              .steps()
              .iterator();
      // The sums count the updates, and only cycle timing asks which neurons they were.
      ActivityTape tape =
          meter.mode() == TimingMode.CYCLE
              ? run.tape()
              : job.memo().get(ActivityTape.class, key, run.tape()::withoutUpdates);
      play(tape, activity -> meter.book(activity, sums.next()), job);
    }
    long steps = run.tape().steps();
    return new RunResult(
        meter,
        run.facts(),
        untimed.seed(),
        0,
        steps,
        steps,
        loaded.quantisation(),
        null,
        null,
        clock.ran());
  }

  private static void play(ActivityTape tape, Consumer<Activity> visitor, Job job) {
    tape.play(
        activity -> {
          job.progress().checkStop();
          visitor.accept(activity);
        });
  }

  private SpikeSums sum(Ledger ledger, Job job) {
    List<long[]> steps = new ArrayList<>();
    play(tape, activity -> steps.add(ledger.sumSpikes(activity)), job);
    return new SpikeSums(steps);
  }

  private static SharedRun record(
      Machine machine, LoadedNetwork loaded, StimulusRequest request, Job job) {
    Engine engine = machine.engine();
    RunStimulus stimulus = new RunStimulus(request, loaded, job);
    engine.setClamped(stimulus.hasTarget());
    ActivityTape tape = new ActivityTape(engine.activity());
    while (engine.step() < stimulus.endStep()) {
      job.progress().checkStop();
      stimulus.before(engine);
      engine.update();
      stimulus.after(engine);
      engine.finish();
      tape.append();
    }
    return new SharedRun(tape, RunFacts.of(machine, stimulus, job));
  }
}
