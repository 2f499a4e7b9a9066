package dev.picospike.studies.map;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.ActivityTape;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.mapping.Placement;
import dev.picospike.core.mapping.Placer;
import dev.picospike.core.mapping.search.Mapper;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.layers.Silence;
import dev.picospike.formats.network.MappingFormat;
import dev.picospike.formats.text.AtomicFile;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.Parallel;
import dev.picospike.studies.run.RecordedRun;
import dev.picospike.studies.setup.NamedFile;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a mapping of neurons to cores, for least energy or least time. */
public final class MappingSearch {
  private static final double TRIAL_INPUT_PROBABILITY = 0.02;
  private static final int TRIAL_STEPS = 400;
  private static final int MAX_TRACE_STEPS = 2000;

  private MappingSearch() {}

  public static MapResult of(MapRequest request, Job job) {
    Chip chip = request.chip();
    NetworkSpec network = request.network().load(chip, job).network();
    ActivityTape tape =
        request.trace() == null
            ? trial(network, chip, job)
            : recorded(request.trace(), network, chip, job);
    if (request.output() != null) {
      AtomicFile.probe(request.output(), job.files());
    }
    noteSilence(network, tape, job);
    Mapper mapper = new Mapper(network, chip, tape, request.objective());
    Placement own = ownPlacement(network, chip, job);
    Mapper.Candidate before = own == null ? null : mapper.price(own);
    Mapper.Candidate after =
        mapper.search(
            before,
            (count, trial) ->
                Parallel.forEach(
                    count,
                    job.threads(),
                    () ->
                        index -> {
                          job.progress().checkStop();
                          trial.accept(index);
                          job.progress().report("mappings", index + 1, count);
                        }));
    NetworkSpec mapped = network.withMapping(after.placement().assignments(network));
    if (request.output() != null) {
      AtomicFile.write(request.output(), MappingFormat.writeFile(mapped));
    }
    return new MapResult(mapped, chip, request.objective(), tape.steps(), before, after);
  }

  private static void noteSilence(NetworkSpec network, ActivityTape tape, Job job) {
    int[] neurons = network.populationsWhere(model -> !model.isInput());
    long[] spikes = {0};
    tape.play(
        activity ->
            spikes[0] +=
                Arrays.stream(neurons).map(index -> activity.population(index).spikeCount()).sum());
    Silence.warnings(network, tape.steps(), spikes[0]).forEach(job.files()::note);
  }

  private static @Nullable Placement ownPlacement(NetworkSpec network, Chip chip, Job job) {
    try {
      return Placer.place(network, chip);
    } catch (InputException misfit) {
      job.files()
          .note(
              "there is no mapping to compare with: "
                  + String.valueOf(misfit.getMessage()).lines().findFirst().orElse(""));
      return null;
    }
  }

  private static ActivityTape recorded(NamedFile trace, NetworkSpec network, Chip chip, Job job) {
    RecordedRun run = new RecordedRun(trace, job);
    NetworkSpec theirs = run.networkOn(chip);
    if (!Arrays.equals(theirs.offsets(), network.offsets())
        || theirs.synapses() != network.synapses()
        || theirs.projections().size() != network.projections().size()) {
      throw trace
          .namedAt()
          .error("--trace was recorded from another network.", "Record this one with run --trace.");
    }
    Activity activity = run.newActivity(network);
    ActivityTape tape = new ActivityTape(activity);
    run.play(
        network,
        activity,
        () -> {
          tape.append();
          return tape.steps() < MAX_TRACE_STEPS;
        });
    if (tape.steps() == MAX_TRACE_STEPS) {
      job.files()
          .note("only the trace's first " + Names.count(MAX_TRACE_STEPS) + " steps are used.");
    }
    return tape;
  }

  private static ActivityTape trial(NetworkSpec network, Chip chip, Job job) {
    Engine engine =
        new Engine(network, chip.words(), Arithmetic.FIXED, KernelChoice.AUTO.create(), 0);
    int[] silent =
        network.populationsWhere(model -> model instanceof InputModel input && !input.generates());
    if (silent.length > 0) {
      job.files()
          .note(
              "with no --trace, inputs are taken to fire at random in "
                  + Numbers.plain(100 * TRIAL_INPUT_PROBABILITY)
                  + " % of steps.");
    }
    ActivityTape tape = new ActivityTape(engine.activity());
    SplittableRandom random = new SplittableRandom(0);
    while (engine.step() < TRIAL_STEPS) {
      job.progress().checkStop();
      for (int population : silent) {
        IntStream.range(0, network.populations().get(population).size())
            .filter(neuron -> random.nextDouble() < TRIAL_INPUT_PROBABILITY)
            .forEach(engine.group(population)::feed);
      }
      engine.update();
      engine.finish();
      tape.append();
    }
    return tape;
  }
}
