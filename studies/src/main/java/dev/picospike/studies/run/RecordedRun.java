package dev.picospike.studies.run;

import dev.picospike.core.Origin;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.SlotOrder;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.binary.TraceFile;
import dev.picospike.formats.binary.TraceHeader;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Memo;
import dev.picospike.studies.command.Option;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** A trace, with the network and the chip that made it. */
public final class RecordedRun {
  private static final List<Option> KEPT =
      List.of(
          NetworkOptions.NETWORK,
          NetworkOptions.TIME_STEP,
          NetworkOptions.RESET,
          NetworkOptions.MAPPING,
          Option.SEED,
          ChipOptions.ARITHMETIC);
  private static final String CHIP = "chip";

  private final Path file;
  private final TraceHeader header;
  private final Job archive;
  private final Arguments recorded;
  private final Chip chip;

  public RecordedRun(Path file, Origin namedAt, Job job) {
    this.file = file;
    header = TraceFile.readHeader(file, namedAt);
    job.files().streamed(file, namedAt);
    archive = new Job(new InputFiles(header.files()), null, job.progress(), new Memo(), 1);
    Arguments arguments = Arguments.none(Path.of(""));
    for (Option option : KEPT) {
      arguments =
          header.settings().containsKey(option.name())
              ? arguments.with(option, header.settings().get(option.name()))
              : arguments;
    }
    recorded = arguments;
    chip =
        ChipFiles.parse(header.settings().getOrDefault(CHIP, ""), Origin.of(file), archive.files());
  }

  static TraceHeader header(
      Arguments arguments, Map<String, byte[]> networkFiles, Chip chip, Machine machine) {
    Map<String, String> settings = new LinkedHashMap<>();
    KEPT.stream()
        .filter(arguments::has)
        .forEach(option -> settings.put(option.name(), arguments.text(option)));
    settings.put(CHIP, ChipFiles.write(chip));
    Activity activity = machine.engine().activity();
    return new TraceHeader(
        settings,
        networkFiles,
        IntStream.range(0, activity.populationCount())
            .map(population -> activity.population(population).order().channels())
            .toArray());
  }

  public Chip chip() {
    return chip;
  }

  Arguments arguments() {
    return recorded;
  }

  /** Returns the network on another chip, unless that would have fired other spikes. */
  public NetworkSpec networkOn(Chip other) {
    NetworkSpec network = NetworkOptions.load(recorded, other, archive).network();
    Map<String, String> now = NetworkOptions.behaviour(network, other);
    NetworkOptions.behaviour(NetworkOptions.load(recorded, chip, archive).network(), chip)
        .forEach(
            (key, then) -> {
              if (!then.equals(now.get(key))) {
                throw Origin.of(file)
                    .error(
                        "this trace was made with "
                            + key
                            + " "
                            + then
                            + ", and the chip has "
                            + now.get(key)
                            + ", which could give other spikes.",
                        "Run the network again on that chip. A replay may change only what things"
                            + " cost.");
              }
            });
    return network;
  }

  /** Returns an activity that is laid out as the recorded one was. */
  public Activity newActivity(NetworkSpec network) {
    if (header.channels().length != network.populations().size()
        || IntStream.range(0, header.channels().length)
            .anyMatch(
                index -> network.populations().get(index).size() % header.channels()[index] != 0)) {
      throw TraceFile.damaged(file);
    }
    return new Activity(
        IntStream.range(0, header.channels().length)
            .mapToObj(
                index ->
                    new SlotOrder(
                        network.populations().get(index).size(), header.channels()[index]))
            .toList(),
        network.projections().size());
  }

  /** Fills the activity with each step in turn, for as long as the visitor returns true. */
  public void play(NetworkSpec network, Activity activity, BooleanSupplier visitor) {
    int[] plain =
        IntStream.range(0, activity.populationCount())
            .filter(population -> !network.doesExtraWork(population))
            .toArray();
    TraceFile.readSteps(
        file,
        activity,
        () -> {
          for (int population : plain) {
            if (activity.population(population).workKinds() != 0) {
              throw TraceFile.damaged(file);
            }
          }
          return visitor.getAsBoolean();
        });
  }
}
