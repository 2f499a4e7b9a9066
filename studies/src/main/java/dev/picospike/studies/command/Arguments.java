package dev.picospike.studies.command;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.network.NetworkSetting;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.present.ResolvedSettings;
import dev.picospike.studies.setup.NamedFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values given for a command's options.
 *
 * @param folder what paths are relative to
 */
public record Arguments(Map<String, List<Node.Scalar>> values, Path folder) {
  public static Arguments none(Path folder) {
    return new Arguments(Map.of(), folder);
  }

  /**
   * Returns these with one more value: beside the others for a repeated option, else in their
   * place.
   */
  public Arguments with(Option option, String text, Origin origin) {
    Map<String, List<Node.Scalar>> changed = new TreeMap<>(values);
    List<Node.Scalar> kept =
        option.kind() == Option.Kind.REPEATED || option.kind() == Option.Kind.POSITIONALS
            ? all(option)
            : List.of();
    changed.put(
        option.name(),
        Stream.concat(kept.stream(), Stream.of(new Node.Scalar(text, true, origin))).toList());
    return new Arguments(changed, folder);
  }

  public Arguments with(Option option, String text) {
    return with(option, text, Origin.NONE);
  }

  /** Returns these with a value for an option that was not given. */
  public Arguments orElse(Option option, String text) {
    return has(option) ? this : with(option, text);
  }

  public boolean has(Option option) {
    return values.containsKey(option.name());
  }

  public List<Node.Scalar> all(Option option) {
    return values.getOrDefault(option.name(), List.of());
  }

  public String text(Option option) {
    return has(option) ? all(option).get(0).text() : option.fallback();
  }

  public Origin origin(Option option) {
    return has(option) ? all(option).get(0).origin() : Origin.NONE;
  }

  public Path path(Option option) {
    return InputFiles.path(folder, text(option), origin(option));
  }

  public @Nullable Path pathOrNull(Option option) {
    return has(option) ? path(option) : null;
  }

  public NamedFile file(Option option) {
    return new NamedFile(path(option), origin(option));
  }

  public @Nullable NamedFile fileOrNull(Option option) {
    return has(option) ? file(option) : null;
  }

  /** Returns the parts of a value between its commas, or none if the option was not given. */
  public List<String> list(Option option) {
    return has(option) ? List.of(text(option).split(",", -1)) : List.of();
  }

  public long whole(Option option, long min, long max) {
    return Numbers.whole(text(option), min, max, flagOf(option), origin(option));
  }

  public int count(Option option, int min, int max) {
    return (int) whole(option, min, max);
  }

  public double real(Option option, double min, double max) {
    return Numbers.real(text(option), min, max, flagOf(option), origin(option));
  }

  public <E extends Enum<E>> E choice(Option option, Class<E> type) {
    return Names.parse(type, text(option), flagOf(option), origin(option));
  }

  public long seed() {
    return whole(Option.SEED, -Long.MAX_VALUE, Long.MAX_VALUE);
  }

  public InputException error(Option option, String cause, String remedy) {
    return origin(option).error(flagOf(option) + " " + cause, remedy);
  }

  /** Refuses options that would have no effect. */
  public void refuse(String reason, Option... options) {
    for (Option option : options) {
      if (has(option)) {
        throw error(option, "does not apply: " + reason + ".", "Leave it out.");
      }
    }
  }

  /**
   * Returns each option's value or its default, or null where it has neither. Those that cannot
   * change a result are left out. So is --set, as the keys that it changes are listed themselves: a
   * network's here, and a chip's with the chip.
   */
  public Node.Mapping resolved(List<Option> options) {
    Node.Mapping resolved = new Node.Mapping();
    for (Option option : options) {
      if (option.kind() == Option.Kind.REPEATED) {
        all(option).stream()
            .map(setting -> setting.text().split("=", 2))
            .filter(parts -> parts.length == 2 && NetworkSetting.isKey(parts[0].strip()))
            .forEach(
                parts -> resolved.put(parts[0].strip(), ResolvedSettings.value(parts[1].strip())));
      } else if (option.kind() != Option.Kind.POSITIONALS
          && !Set.of("out", "threads", "jobs").contains(option.name())) {
        String text = text(option);
        resolved.put(
            option.name(), text.isEmpty() ? ResolvedSettings.NONE : ResolvedSettings.value(text));
      }
    }
    return resolved;
  }

  private static String flagOf(Option option) {
    return "--" + option.name();
  }
}
