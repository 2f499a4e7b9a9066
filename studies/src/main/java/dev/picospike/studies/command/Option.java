package dev.picospike.studies.command;

import dev.picospike.core.Names;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * An option of a command. The command line and study files both take it by this name.
 *
 * @param label what its value is, for help; FILE and DIR are paths
 * @param fallback its default, or "" for none
 * @param choices the words that a shell may complete it with
 */
public record Option(
    String name,
    Kind kind,
    String label,
    String fallback,
    String description,
    List<String> choices) {
  /** How it is given. */
  public enum Kind {
    VALUE,
    REPEATED,
    REQUIRED,
    POSITIONAL,
    OPTIONAL_POSITIONAL,
    POSITIONALS
  }

  public static final Option OUT =
      value("out", "DIR", "", "Folder for summary.json and the other results.");
  public static final Option SEED = value("seed", "S", "0", "Seed of every random draw.");

  public static Option value(String name, String label, String fallback, String description) {
    return new Option(name, Kind.VALUE, label, fallback, description, List.of());
  }

  public static Option of(String name, Kind kind, String label, String description) {
    return new Option(name, kind, label, "", description, List.of());
  }

  public Option among(Enum<?>[] values) {
    return new Option(
        name, kind, label, fallback, description, Arrays.stream(values).map(Names::of).toList());
  }

  public static List<Option> join(List<Option> shared, Option... own) {
    return Stream.concat(Arrays.stream(own), shared.stream()).toList();
  }

  public boolean isNeeded() {
    return kind == Kind.REQUIRED || kind == Kind.POSITIONAL || kind == Kind.POSITIONALS;
  }
}
