package dev.picospike.studies.run;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.SlotOrder;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.binary.TraceFile;
import dev.picospike.formats.binary.TraceHeader;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.Memo;
import dev.picospike.studies.setup.Design;
import dev.picospike.studies.setup.LoadedNetwork;
import dev.picospike.studies.setup.NamedFile;
import dev.picospike.studies.setup.NetworkRequest;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** A trace, with the network and the chip that made it. */
public final class RecordedRun {
  private static final String SEED = "seed";
  private static final String CHIP = "chip";

  private final Path file;
  private final TraceHeader header;
  private final Job archive;
  private final NetworkRequest recorded;
  private final Chip chip;

  public RecordedRun(NamedFile trace, Job job) {
    file = trace.path();
    header = TraceFile.readHeader(file, trace.namedAt());
    job.files().streamed(file, trace.namedAt());
    archive = Job.quiet(new InputFiles(header.files())).part(new Memo());
    recorded = NetworkRequest.fromStored(header.settings(), trace.origin());
    chip =
        ChipFiles.parse(header.settings().getOrDefault(CHIP, ""), trace.origin(), archive.files());
  }

  static TraceHeader header(Design design, Map<String, byte[]> networkFiles, Activity activity) {
    Map<String, String> settings = design.network().stored();
    settings.put(SEED, Long.toString(design.options().seed()));
    settings.put("arithmetic", Names.of(design.options().arithmetic()));
    settings.put(CHIP, ChipFiles.write(design.chip()));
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

  long seed() {
    return Numbers.whole(
        header.settings().getOrDefault(SEED, "0"),
        -Long.MAX_VALUE,
        Long.MAX_VALUE,
        "the seed",
        Origin.of(file));
  }

  /** Returns the network on another chip, unless that would have fired other spikes. */
  public NetworkSpec networkOn(Chip other) {
    LoadedNetwork loaded = recorded.load(other, archive);
    Map<String, String> now = loaded.behaviourOn(other);
    recorded
        .load(chip, archive)
        .behaviourOn(chip)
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
    return loaded.network();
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
