package dev.picospike.studies.sweep;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.Sha256;
import dev.picospike.noc.DeadlockException;
import dev.picospike.noc.NocSettingsException;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.Memo;
import dev.picospike.studies.job.Resources;
import dev.picospike.studies.job.Spread;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study file, checked before any point runs. */
public final class Study {
  private static final int FORMAT = 1;
  private static final int MAX_SEEDS = 10_000;
  private static final Pattern PER_RUN =
      Pattern.compile("out|record|checkpoint|resume|trace|save|save-network|timeline|threads");

  /** How points are chosen. */
  enum Method {
    GRID,
    RANDOM,
    EVOLVE
  }

  final Method method;
  final int budget;
  final long searchSeed;
  final long gridSize;
  final Plan plan;

  private final Workload workload;
  private final List<Axis> axes = new ArrayList<>();
  private final List<String> seeds;
  private final Job job;
  private Arguments base;

  /** Reads a study of one of these workloads. Its points share the job's files, and a memo. */
  public Study(Path file, List<Workload> workloads, Job outer) {
    job = outer.part(new Memo());
    Node root = job.files().yaml(file, Origin.NONE);
    Fields fields =
        new Fields(root, "the study")
            .allow("format", "command", "options", "sweep", "objectives", "seeds", "search");
    fields.requireFormat(FORMAT);
    String command = fields.text("command");
    workload =
        workloads.stream()
            .filter(known -> known.usage().name().equals(command))
            .findFirst()
            .orElseThrow(
                () ->
                    fields
                        .node("command")
                        .origin()
                        .error(
                            "a study cannot run " + Names.quote(command) + ".",
                            Names.suggest(
                                command,
                                workloads.stream().map(known -> known.usage().name()).toList())));
    base = Arguments.none(InputFiles.folderOf(file));
    if (fields.has("options")) {
      fields.node("options").entries("options").forEach(this::addOption);
    }
    fields
        .node("sweep")
        .entries("sweep")
        .forEach(
            (key, node) -> axes.add(new Axis(key, optionOrNull(key), Axis.valuesOf(key, node))));
    if (axes.isEmpty()) {
      throw fields
          .node("sweep")
          .origin()
          .error("the sweep is empty.", "Give it a key and its values.");
    }
    seeds = seeds(fields);
    Fields search =
        new Fields(fields.has("search") ? fields.node("search") : new Node.Mapping(), "the search")
            .allow("method", "budget", "seed");
    method = search.choice("method", Method.GRID);
    gridSize =
        (long)
            axes.stream()
                .mapToDouble(axis -> axis.values().size())
                .reduce(1, (left, right) -> left * right);
    Limits.require(
        gridSize,
        method == Method.GRID ? Limits.SWEEP_POINTS : 1L << 52,
        "design points",
        fields.node("sweep").origin());
    if (method == Method.GRID) {
      search.refuse("a grid runs every point", "budget", "seed");
    }
    budget =
        (int)
            Math.min(
                gridSize,
                method == Method.GRID ? gridSize : search.whole("budget", 1, Limits.SWEEP_POINTS));
    searchSeed = search.whole("seed", 0, Integer.MAX_VALUE, 0);
    Map<String, Boolean> objectives = objectives(fields);
    StudyCheck.run(workload, options(), base, axes, fields.origin(), job);
    Map<String, List<String>> values = new LinkedHashMap<>();
    axes.forEach(
        axis -> values.put(axis.key(), axis.values().stream().map(Node.Scalar::text).toList()));
    plan =
        new Plan(
            fingerprint(root),
            command,
            values,
            objectives,
            workload.figures(),
            Math.max(1, seeds.size()),
            method == Method.EVOLVE ? 0 : budget);
  }

  private List<Option> options() {
    return workload.usage().options().stream()
        .filter(option -> !PER_RUN.matcher(option.name()).matches())
        .toList();
  }

  private @Nullable Option optionOrNull(String key) {
    return options().stream()
        .filter(option -> option.name().equals(key.replace('_', '-')))
        .findFirst()
        .orElse(null);
  }

  private void addOption(String key, Node node) {
    Option option = optionOrNull(key);
    if (option == null) {
      throw node.origin()
          .error(
              "a study of " + workload.usage().name() + " has no option " + Names.quote(key) + ".",
              Names.suggest(key, options().stream().map(Option::name).toList()));
    }
    if (option.kind() != Option.Kind.REPEATED) {
      base =
          base.with(
              option,
              node instanceof Node.Sequence list
                  ? list.items().stream()
                      .map(item -> item.text(key))
                      .collect(Collectors.joining(","))
                  : node.text(key),
              node.origin());
    } else if (node instanceof Node.Mapping settings) {
      settings
          .flatten()
          .forEach(
              (name, value) -> base = base.with(option, name + "=" + value.text(), value.origin()));
    } else {
      (node instanceof Node.Sequence list ? list.items() : List.of(node))
          .forEach(item -> base = base.with(option, item.text(key), item.origin()));
    }
  }

  private List<String> seeds(Fields fields) {
    if (base.has(Option.SEED)
        || axes.stream().anyMatch(axis -> Option.SEED.equals(axis.option()))) {
      fields.refuse("the seed is given already", "seeds");
    }
    if (fields.has("seeds") && fields.node("seeds") instanceof Node.Sequence list) {
      return Axis.valuesOf("seeds", list).stream()
          .map(seed -> Integer.toString(seed.whole("a seed", 0, Integer.MAX_VALUE)))
          .toList();
    }
    return IntStream.range(0, fields.whole("seeds", 1, MAX_SEEDS, 0))
        .mapToObj(Integer::toString)
        .toList();
  }

  private Map<String, Boolean> objectives(Fields fields) {
    Map<String, Boolean> objectives = new LinkedHashMap<>();
    if (fields.has("objectives") || method == Method.EVOLVE) {
      fields.fields("objectives").allow(workload.figures());
      fields
          .node("objectives")
          .entries("objectives")
          .forEach(
              (figure, goal) ->
                  objectives.put(
                      figure, goal.choice("the objective " + figure, Goal.class) == Goal.MIN));
    }
    if (method == Method.EVOLVE && objectives.isEmpty()) {
      throw fields
          .node("objectives")
          .origin()
          .error("a search needs an objective.", "Name a figure, with min or max.");
    }
    return objectives;
  }

  private enum Goal {
    MIN,
    MAX
  }

  /** Comments, layout and the study's own place do not count. */
  private String fingerprint(Node root) {
    String read = job.files().hashes().values().stream().skip(1).collect(Collectors.joining());
    return Sha256.of(Resources.version() + Documents.json(root, false).replace("\"", "") + read);
  }

  /** Returns the points of a grid or of a random sample, in order. */
  long[] points() {
    return method == Method.GRID
        ? LongStream.range(0, gridSize).toArray()
        : new SplittableRandom(searchSeed)
            .longs(0, gridSize)
            .distinct()
            .limit(budget)
            .sorted()
            .toArray();
  }

  /**
   * Runs a point under every seed, and returns its line of the journal. A design that is refused is
   * a result too.
   */
  public String run(long point) {
    Arguments arguments = base;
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
              PointResult.OK,
              spreads.stream().mapToDouble(Spread::mean).toArray(),
              seeds.size() > 1
                  ? spreads.stream().mapToDouble(Spread::deviation).toArray()
                  : new double[0])
          .write();
    } catch (InputException | NocSettingsException | DeadlockException refused) {
      // The place is left out, since it depends on the folder that a shard was started from.
      return new PointResult(
              point,
              String.valueOf(refused.getMessage())
                  .replaceFirst("^[^\\n']*?\\.\\w+(:\\d+)?: ", "")
                  .replace('\n', ' '),
              new double[0],
              new double[0])
          .write();
    }
  }
}
