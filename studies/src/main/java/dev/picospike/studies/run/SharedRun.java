package dev.picospike.studies.run;

import dev.picospike.core.activity.ActivityTape;
import dev.picospike.core.cost.Footprints;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.studies.job.HostClock;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.setup.Design;
import dev.picospike.studies.setup.LoadedNetwork;
import java.util.List;

/**
 * A run's activity, kept in memory so that the points of a sweep that differ only in cost compute
 * it once.
 */
record SharedRun(ActivityTape tape, RunFacts facts) {
  static RunResult price(RunRequest request, Job job) {
    HostClock clock = new HostClock();
    Design design = request.design();
    LoadedNetwork loaded = design.network().load(design.chip(), job);
    Footprints footprints = loaded.footprints(design.chip(), job);
    Meter meter = new Meter(footprints, design.chip(), design.options().timing());
    MachineOptions untimed = design.options().withTiming(TimingMode.NONE);
    SharedRun run =
        job.memo()
            .get(
                SharedRun.class,
                List.of(
                    loaded.key(), loaded.behaviourOn(design.chip()), untimed, request.stimulus()),
                () ->
                    record(
                        new Machine(footprints, design.chip(), untimed),
                        loaded,
                        request.stimulus(),
                        job));
    clock.loaded();
    run.tape()
        .play(
            activity -> {
              job.progress().checkStop();
              meter.book(activity);
            });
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
