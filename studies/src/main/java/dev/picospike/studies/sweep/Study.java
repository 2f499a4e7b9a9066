package dev.picospike.studies.sweep;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.formats.text.Node;
import dev.picospike.noc.DeadlockException;
import dev.picospike.noc.NocSettingsException;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.Spread;
import dev.picospike.studies.options.ChipOptions;
import dev.picospike.studies.present.ResolvedSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The designs of a study, from {@link StudyFile}. Any thread may run any of them. */
public final class Study {
  final Path file;
  final Plan plan;
  final Search search;
  private final Workload workload;
  private final Arguments base;
  private final List<Axis> axes;
  private final List<String> seeds;
  private final Job job;

  Study(
      Path file,
      Plan plan,
      Search search,
      Workload workload,
      Arguments base,
      List<Axis> axes,
      List<String> seeds,
      Job job) {
    this.file = file;
    this.plan = plan;
    this.search = search;
    this.workload = workload;
    this.base = base;
    this.axes = axes;
    this.seeds = seeds;
    this.job = job;
  }

  /** Returns the chip keys and the options that all designs share, as resolved. */
  public Node.Mapping sharedSettings() {
    List<Option> options = workload.usage().options();
    boolean oneChip =
        options.contains(ChipOptions.CHIP)
            && axes.stream().noneMatch(axis -> ChipOptions.CHIP.equals(axis.option()));
    Node.Mapping settings =
        base.resolved(options)
            .putAll(
                oneChip ? ResolvedSettings.of(ChipOptions.chip(base, job)) : new Node.Mapping());
    axes.forEach(
        axis ->
            settings.entries().remove(axis.option() == null ? axis.key() : axis.option().name()));
    if (!seeds.isEmpty()) {
      settings.entries().remove(Option.SEED.name());
    }
    return settings;
  }

  /**
   * Runs a point under every seed. A design that is refused is a result too.
   *
   * @param retimed whether to use cycle timing in place of the study's own
   */
  PointResult run(long point, boolean retimed) {
    Arguments arguments =
        retimed ? base.with(ChipOptions.TIMING, Names.of(TimingMode.CYCLE)) : base;
    int[] indices = plan.indices(point);
    for (int axis = 0; axis < indices.length; axis++) {
      arguments = axes.get(axis).apply(arguments, indices[axis]);
    }
    Arguments chosen = arguments;
    try {
      List<Map<String, Node.Scalar>> runs =
          (seeds.isEmpty()
                  ? Stream.of(chosen)
                  : seeds.stream().map(seed -> chosen.with(Option.SEED, seed)))
              .map(seeded -> workload.run(seeded, job).summary().flatten())
              .toList();
      List<Spread> spreads =
          plan.figures().stream()
              .map(
                  figure ->
                      Spread.of(
                          runs.stream()
                              .map(run -> run.get(figure))
                              .mapToDouble(
                                  value ->
                                      value == null || value.isNull()
                                          ? Double.NaN
                                          : Double.parseDouble(value.text()))
                              .toArray()))
              .toList();
      return new PointResult(
          point,
          retimed,
          PointResult.OK,
          spreads.stream().mapToDouble(Spread::mean).toArray(),
          seeds.size() > 1
              ? spreads.stream().mapToDouble(Spread::deviation).toArray()
              : new double[0]);
    } catch (InputException | NocSettingsException | DeadlockException refused) {
      // The place is left out, since it depends on the folder that a shard was started from.
      String cause =
          String.valueOf(refused.getMessage()).replaceFirst("^[^\\n']*?\\.\\w+(:\\d+)?: ", "");
      return new PointResult(
          point, retimed, cause.replace('\n', ' '), new double[0], new double[0]);
    }
  }
}
