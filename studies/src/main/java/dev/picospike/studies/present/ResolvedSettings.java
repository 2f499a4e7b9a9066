package dev.picospike.studies.present;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.formats.text.Node;
import java.util.regex.Pattern;

/**
 * The field of summary.json that says what a result was made under: chip keys and options, by name.
 */
public final class ResolvedSettings {
  public static final String FIELD = "settings";

  /** The value of an option that was not given and has no default. */
  public static final Node NONE = Node.of(Double.NaN);

  private static final Pattern LITERAL =
      Pattern.compile("-?(0|[1-9]\\d{0,18})(\\.\\d+)?([eE][-+]?\\d{1,2})?|true|false");

  private ResolvedSettings() {}

  /** Returns a summary's settings, for a report to add those that only the study could work out. */
  public static Node.Mapping in(Node.Mapping summary) {
    return (Node.Mapping) summary.entries().computeIfAbsent(FIELD, unused -> new Node.Mapping());
  }

  /** Adds a chip's keys to a summary's settings, and returns the summary. */
  public static Node.Mapping add(Chip chip, Node.Mapping summary) {
    in(summary).putAll(of(chip));
    return summary;
  }

  public static Node.Mapping of(Chip chip) {
    Node.Mapping settings = new Node.Mapping();
    chip.settings()
        .forEach(
            (key, text) ->
                settings.put(
                    key,
                    key.matches("name|description|.*\\.source") ? Node.of(text) : value(text)));
    return settings;
  }

  /** Returns a setting's text as a number or a flag, if it is one. */
  public static Node value(String text) {
    return new Node.Scalar(text, !LITERAL.matcher(text).matches(), Origin.NONE);
  }
}
