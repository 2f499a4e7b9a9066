package dev.picospike.studies.sweep;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.Effect;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.Sha256;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.Memo;
import dev.picospike.studies.job.Resources;
import dev.picospike.studies.options.ChipOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a study file. Its names, values and files are checked here, so that a mistake costs no run.
 */
public final class StudyFile {
  private static final int FORMAT = 1;
  private static final int MAX_SEEDS = 10_000;
  private static final Pattern PER_RUN =
      Pattern.compile(
          "out|record|checkpoint(-every)?|resume|trace|save|save-network|timeline|threads");

  private enum Goal {
    MIN,
    MAX
  }

  /** The timings that a front can be confirmed under. */
  private enum Confirmation {
    CYCLE
  }

  private final Fields fields;
  private final Workload workload;
  private final List<Option> options;
  private final List<Axis> axes = new ArrayList<>();
  private Arguments base;

  private StudyFile(Node root, Path folder, List<Workload> workloads) {
    fields =
        new Fields(root, "the study")
            .allow(
                "format",
                "command",
                "options",
                "sweep",
                "objectives",
                "constraints",
                "confirm",
                "seeds",
                "search");
    fields.requireFormat(FORMAT);
    String command = fields.text("command");
    List<String> names = workloads.stream().map(known -> known.usage().name()).toList();
    if (!names.contains(command)) {
      throw fields
          .node("command")
          .origin()
          .error("a study cannot run " + Names.quote(command) + ".", Names.suggest(command, names));
    }
    workload = workloads.get(names.indexOf(command));
    options =
        workload.usage().options().stream()
            .filter(option -> !PER_RUN.matcher(option.name()).matches())
            .toList();
    base = Arguments.none(folder);
  }

  /** Reads a study of one of these workloads. Its points share the job's files, and a memo. */
  public static Study read(Path file, List<Workload> workloads, Job outer) {
    Job job = outer.part(new Memo());
    Node root = job.files().yaml(file, Origin.NONE);
    return new StudyFile(root, InputFiles.folderOf(file), workloads).study(root, file, job);
  }

  private Study study(Node root, Path file, Job job) {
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
    List<String> seeds = seeds();
    Search search = Search.read(fields, axes);
    Map<String, Boolean> objectives = objectives(search);
    requireFigures("constraints");
    Map<String, Constraint> constraints = Constraint.readAll(fields);
    boolean confirms = confirms(objectives);
    List<Chip> chips = StudyCheck.run(workload, options, base, axes, fields.origin(), job);
    Map<String, List<String>> values = new LinkedHashMap<>();
    axes.forEach(
        axis -> values.put(axis.key(), axis.values().stream().map(Node.Scalar::text).toList()));
    Plan plan =
        new Plan(
            fingerprint(root, job),
            hash(chips),
            workload.usage().name(),
            values,
            objectives,
            constraints,
            confirms,
            workload.figures(),
            Math.max(1, seeds.size()),
            search.method() == Search.Method.EVOLVE ? 0 : search.budget());
    return new Study(file, plan, search, workload, base, axes, seeds, job);
  }

  private @Nullable Option optionOrNull(String key) {
    return options.stream()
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
              Names.suggest(key, options.stream().map(Option::name).toList()));
    }
    List<Node> items = node instanceof Node.Sequence list ? list.items() : List.of(node);
    if (option.kind() != Option.Kind.REPEATED) {
      base =
          base.with(
              option,
              items.stream().map(item -> item.text(key)).collect(Collectors.joining(",")),
              node.origin());
    } else if (node instanceof Node.Mapping settings) {
      settings.entries().forEach((name, value) -> addSetting(option, name, value));
    } else {
      items.forEach(item -> base = base.with(option, item.text(key), item.origin()));
    }
  }

  private void addSetting(Option option, String key, Node value) {
    if (value instanceof Node.Mapping inner) {
      inner.entries().forEach((name, below) -> addSetting(option, key + "." + name, below));
    } else {
      String text =
          value instanceof Node.Scalar scalar ? scalar.text() : Documents.json(value, false);
      base = base.with(option, key + "=" + text, value.origin());
    }
  }

  private boolean sweeps(Option option) {
    return axes.stream().anyMatch(axis -> option.equals(axis.option()));
  }

  private List<String> seeds() {
    if (base.has(Option.SEED) || sweeps(Option.SEED)) {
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

  private Map<String, Boolean> objectives(Search search) {
    requireFigures("objectives");
    Map<String, Boolean> objectives = new LinkedHashMap<>();
    if (fields.has("objectives") || search.method() == Search.Method.EVOLVE) {
      fields
          .node("objectives")
          .entries("objectives")
          .forEach(
              (figure, goal) ->
                  objectives.put(
                      figure, goal.choice("the objective " + figure, Goal.class) == Goal.MIN));
    }
    if (search.method() == Search.Method.EVOLVE && objectives.isEmpty()) {
      throw fields
          .node("objectives")
          .origin()
          .error("a search needs an objective.", "Name a figure, with min or max.");
    }
    return objectives;
  }

  /**
   * Refuses a section that names a figure which the workload lacks, and lists those that it has.
   */
  private void requireFigures(String section) {
    if (!fields.has(section)) {
      return;
    }
    List<String> figures = workload.figures();
    fields
        .node(section)
        .entries(section)
        .forEach(
            (figure, node) -> {
              if (!figures.contains(figure)) {
                String guess = Names.suggest(figure, figures);
                throw node.origin()
                    .error(
                        "the "
                            + section
                            + " name "
                            + Names.quote(figure)
                            + ", which is not a figure of "
                            + workload.usage().name()
                            + ".",
                        guess.contains("Choose from")
                            ? guess
                            : guess + " Choose from: " + String.join(", ", figures) + ".");
              }
            });
  }

  private boolean confirms(Map<String, Boolean> objectives) {
    if (!fields.has("confirm")) {
      return false;
    }
    if (!options.contains(ChipOptions.TIMING)) {
      fields.refuse(workload.usage().name() + " always follows every flit", "confirm");
    }
    if (sweeps(ChipOptions.TIMING)) {
      fields.refuse("the timing is swept", "confirm");
    }
    if (base.choice(ChipOptions.TIMING, TimingMode.class) == TimingMode.CYCLE) {
      fields.refuse("every design has cycle timing already", "confirm");
    }
    if (objectives.isEmpty()) {
      fields.refuse("with no objectives there is no front", "confirm");
    }
    return fields.node("confirm").choice("confirm", Confirmation.class) == Confirmation.CYCLE;
  }

  /** Comments, layout and the study's own place do not count. */
  private static String fingerprint(Node root, Job job) {
    String read = job.files().hashes().values().stream().skip(1).collect(Collectors.joining());
    return Sha256.of(Resources.version() + Documents.json(root, false).replace("\"", "") + read);
  }

  /** Names and notes do not count, as they may hold a file's path. */
  private static String hash(List<Chip> chips) {
    return chips.isEmpty()
        ? ""
        : Sha256.of(
            chips.stream()
                .map(chip -> chip.settingsAffecting(Effect.values()))
                .toList()
                .toString());
  }
}
