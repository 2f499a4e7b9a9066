package dev.picospike.formats.chip;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.ChipKeys;
import dev.picospike.core.chip.ChipSetting;
import dev.picospike.core.chip.ChipSpec;
import dev.picospike.formats.sanafe.SanaFeArchitecture;
import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.Yaml;
import dev.picospike.loihi.BuiltInChips;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads and writes chips. */
public final class ChipFiles {
  public static final String DEFAULT = "loihi";

  private static final String TRUENORTH = "truenorth";
  private static final int FORMAT = 1;
  private static final Map<String, Chip> BUILT_IN = new HashMap<>();

  private ChipFiles() {}

  /** Reads a built-in chip, one of our files or a SANA-FE architecture. */
  public static Chip read(String nameOrFile, Path folder, Origin namedAt, InputFiles files) {
    if (BuiltInChips.NAMES.contains(nameOrFile)) {
      return builtIn(nameOrFile, namedAt);
    }
    Path file = InputFiles.path(folder, nameOrFile, namedAt);
    if (!nameOrFile.matches(".*[./\\\\].*") && !Files.exists(file)) {
      return builtIn(nameOrFile, namedAt);
    }
    return parse(files.text(file, namedAt), Origin.of(file), files);
  }

  public static Chip parse(String text, Origin file, InputFiles files) {
    Node root = Yaml.parse(text, file);
    Set<String> keys = root instanceof Node.Mapping mapping ? mapping.entries().keySet() : Set.of();
    if (keys.contains("architecture")) {
      return SanaFeArchitecture.read(root, builtIn(DEFAULT, file), files);
    }
    if (keys.isEmpty()
        || keys.contains("network")
        || keys.contains("populations")
        || keys.contains("sweep")) {
      throw root.origin()
          .error(
              "this is not a chip"
                  + (keys.isEmpty()
                      ? "."
                      : keys.contains("sweep") ? ": it is a study." : ": it is a network."),
              "Give a chip file, a SANA-FE architecture, or one of "
                  + String.join(", ", BuiltInChips.NAMES)
                  + ".");
    }
    Fields fields = new Fields(root, "the chip");
    ChipSpec base =
        builtIn(
                fields.has("base") ? fields.text("base") : DEFAULT,
                fields.has("base") ? fields.node("base").origin() : file)
            .spec();
    List<ChipSetting> settings = settings(root);
    if (!fields.has("base")
        && !fields.has("technology")
        && !fields.has("die")
        && fields.has("name")
        && fields.text("name").equals(TRUENORTH)) {
      base = withTrueNorthsDie(base, file);
    }
    ChipSpec chip =
        base.with("name", file.file(), file)
            .with("description", "", file)
            .overriddenBy(settings, file);
    if (!fields.has("base") && settings.size() < chip.settings().size()) {
      files.note(
          file.say(
              "keys that it leaves out are those of '"
                  + DEFAULT
                  + "'. Add base: "
                  + DEFAULT
                  + " to say so."));
    }
    return Chip.of(chip);
  }

  /** The first release stored TrueNorth whole, with no base, and had no keys for its die. */
  private static ChipSpec withTrueNorthsDie(ChipSpec base, Origin file) {
    return base.overriddenBy(
        builtIn(TRUENORTH, file).settings().entrySet().stream()
            .filter(setting -> setting.getKey().matches("(technology|die)\\..*"))
            .map(setting -> new ChipSetting(setting.getKey(), setting.getValue(), file))
            .toList(),
        file);
  }

  public static synchronized Chip builtIn(String name, Origin namedAt) {
    if (!BuiltInChips.NAMES.contains(name)) {
      throw namedAt.error(
          "there is no built-in chip or file " + Names.quote(name) + ".",
          Names.suggest(name, BuiltInChips.NAMES));
    }
    Chip chip = BUILT_IN.get(name);
    if (chip == null) {
      Origin origin = Origin.of(name);
      List<ChipSetting> settings =
          settings(Yaml.parse(new String(BuiltInChips.yaml(name), StandardCharsets.UTF_8), origin));
      chip =
          name.equals(DEFAULT)
              ? Chip.of(ChipSpec.of(settings, origin))
              : builtIn(DEFAULT, origin).with(settings, origin);
      BUILT_IN.put(name, chip);
    }
    return chip;
  }

  private static List<ChipSetting> settings(Node root) {
    new Fields(root, "the chip").requireFormat(FORMAT);
    Map<String, ChipSetting> settings = new LinkedHashMap<>();
    root.entries("the chip")
        .forEach(
            (key, value) -> {
              if (!key.equals("format") && !key.equals("base")) {
                collect(key, value, settings);
              }
            });
    return List.copyOf(settings.values());
  }

  private static void collect(String key, Node value, Map<String, ChipSetting> settings) {
    boolean table = key.equals(ChipKeys.BARRIER.name());
    if (value instanceof Node.Mapping mapping && !table) {
      mapping.entries().forEach((inner, node) -> collect(key + "." + inner, node, settings));
      return;
    }
    String text =
        value instanceof Node.Mapping mapping
            ? mapping.entries().entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue().text(key))
                .collect(Collectors.joining(", ", "{", "}"))
            : value instanceof Node.Sequence list && key.matches("kinds\\..*\\.(tiles|cores)")
                ? list.items().stream()
                    .map(item -> item.text(key))
                    .collect(Collectors.joining(", "))
                : value.text(key);
    if (settings.put(key, new ChipSetting(key, text, value.origin())) != null) {
      throw value
          .origin()
          .error("the key " + Names.quote(key) + " is given twice.", "Keep one of them.");
    }
  }

  /** Returns the mappings that a key is written under. A unit's name may hold dots of its own. */
  private static List<String> sections(String key) {
    int last = key.lastIndexOf('.');
    return last < 0
        ? List.of()
        : List.of(key.substring(0, last).split("\\.", key.startsWith("kinds.") ? 4 : 2));
  }

  /** Returns a chip file with every key. */
  public static String write(Chip chip) {
    StringBuilder text =
        new StringBuilder(
            "# When you change a figure, change the provenance and the source beside it.\nformat: "
                + FORMAT
                + "\n");
    List<String> open = List.of();
    for (Map.Entry<String, String> setting : chip.settings().entrySet()) {
      String name = setting.getKey();
      int last = name.lastIndexOf('.');
      List<String> sections = sections(name);
      for (int depth = 0; depth < sections.size(); depth++) {
        if (depth >= open.size()
            || !sections.subList(0, depth + 1).equals(open.subList(0, depth + 1))) {
          text.append("  ".repeat(depth)).append(Documents.word(sections.get(depth))).append(":\n");
        }
      }
      open = sections;
      String value = setting.getValue();
      boolean bare =
          Numbers.decimalOrNull(value) != null || value.matches("true|false|\\{[\\d\\s:.,]+}");
      String meaning = requireNonNull(ChipKeys.find(name)).meaning();
      text.append("  ".repeat(sections.size()))
          .append(name.substring(last + 1))
          .append(": ")
          .append(bare ? value : Documents.word(value))
          .append(meaning.isEmpty() ? "" : "  # " + meaning)
          .append('\n');
    }
    return text.toString();
  }
}
