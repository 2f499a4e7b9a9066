package dev.picospike.studies.map;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.ActivityTape;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.cost.Category;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.machine.Costs;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.mapping.Placement;
import dev.picospike.core.mapping.Placer;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.network.MappingFormat;
import dev.picospike.formats.text.AtomicFile;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Outcome;
import dev.picospike.studies.command.TextTable;
import dev.picospike.studies.run.ChipOptions;
import dev.picospike.studies.run.CostSummary;
import dev.picospike.studies.run.NetworkOptions;
import dev.picospike.studies.run.RecordedRun;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a mapping, and writes it as a file. */
public final class MapCommand implements Command {
  private static final Option OBJECTIVE =
      Option.value("objective", "GOAL", "energy", "energy (dynamic) or time.")
          .among(Mapper.Objective.values());
  private static final Option TRACE =
      Option.value(
          "trace", "FILE", "", "Activity from run --trace. Without it the network is run briefly.");
  private static final Option OUTPUT =
      Option.of("output", Option.Kind.REQUIRED, "FILE", "The mapping file, for run --mapping.");
  private static final int TRIAL_STEPS = 400;
  private static final int MAX_TRACE_STEPS = 2000;
  private static final double TRIAL_INPUT_PROBABILITY = 0.02;

  @Override
  public Usage usage() {
    return new Usage(
        "map",
        "Partition and place a network for least energy or least time.",
        "picospike map examples/vision/network.yaml --objective time --output mapping.yaml",
        List.of(
            NetworkOptions.NETWORK,
            OUTPUT,
            OBJECTIVE,
            TRACE,
            ChipOptions.CHIP,
            ChipOptions.SET,
            NetworkOptions.TIME_STEP,
            NetworkOptions.RESET,
            Option.OUT));
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    Mapper.Objective objective = arguments.choice(OBJECTIVE, Mapper.Objective.class);
    Chip chip = ChipOptions.chip(arguments, job);
    NetworkSpec network = NetworkOptions.load(arguments, chip, job).network();
    ActivityTape tape =
        arguments.has(TRACE) ? recorded(arguments, network, chip, job) : trial(network, chip, job);
    AtomicFile.probe(arguments.path(OUTPUT), job.files());
    Mapper mapper = new Mapper(network, chip, tape, objective);
    Placement own = ownPlacement(network, chip, job);
    Mapper.Candidate before = own == null ? null : mapper.price(own);
    Mapper.Candidate after = mapper.search(before, job);
    AtomicFile.write(
        arguments.path(OUTPUT),
        MappingFormat.writeFile(network.withMapping(after.placement().assignments(network))));
    TextTable table =
        new TextTable("lrrrr").row("", "cores", "network energy", "dynamic energy", "chip time");
    Node.Mapping summary =
        new Node.Mapping().put("objective", Names.of(objective)).put("steps", tape.steps());
    BiConsumer<String, Mapper.Candidate> show =
        (name, candidate) -> {
          Costs costs = candidate.costs();
          int cores = candidate.footprints().sites().coreCount();
          table.row(
              name,
              Names.count(cores),
              TextTable.energy(costs.tally().energyPicojoules(Category.NETWORK)),
              TextTable.energy(costs.dynamicPicojoules()),
              TextTable.time(costs.nanoseconds()));
          summary.put(
              name,
              new Node.Mapping()
                  .put("cores_used", cores)
                  .put("energy_pj", CostSummary.energy(costs))
                  .put("chip_time_ns", costs.nanoseconds()));
        };
    if (before != null) {
      show.accept("before", before);
    }
    show.accept("after", after);
    return new Outcome(
        summary,
        "Wrote "
            + arguments.text(OUTPUT)
            + ". Over "
            + Names.count(tape.steps())
            + " steps:\n\n"
            + table);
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

  private static ActivityTape recorded(
      Arguments arguments, NetworkSpec network, Chip chip, Job job) {
    RecordedRun run = new RecordedRun(arguments.path(TRACE), arguments.origin(TRACE), job);
    NetworkSpec theirs = run.networkOn(chip);
    if (!Arrays.equals(theirs.offsets(), network.offsets())
        || theirs.synapses() != network.synapses()
        || theirs.projections().size() != network.projections().size()) {
      throw arguments.error(
          TRACE, "was recorded from another network.", "Record this one with run --trace.");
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
                  + TextTable.percent(TRIAL_INPUT_PROBABILITY)
                  + " of steps.");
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
