package dev.picospike.studies.report;

import dev.picospike.formats.text.Node;
import dev.picospike.studies.job.OutputFolder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The settings in which results differ.
 *
 * @param complete false if a result was stored without its settings, so that few could be compared
 */
public record SettingDifferences(List<Difference> differences, boolean complete) {
  /** The value of a setting that a result does not have. */
  public static final String NOT_SET = "not set";

  private static final String SETTINGS = "settings";
  private static final int HASH_DIGITS = 8;

  /** What every summary has said of its settings. */
  private static final List<String> ALWAYS_STORED =
      List.of("chip", "timing", "arithmetic", "steps", "seed");

  /** The kernel changes only the host's speed, and the rest only describe other settings. */
  private static final Pattern INCIDENTAL =
      Pattern.compile("kernel|name|description|(.*[._])?(source|provenance)");

  /** One setting, with its value in each result. */
  public record Difference(String name, List<String> values) {}

  public static SettingDifferences of(List<Node.Mapping> summaries) {
    boolean complete =
        summaries.stream()
            .allMatch(summary -> summary.entries().get(SETTINGS) instanceof Node.Mapping);
    List<Map<String, String>> settings =
        summaries.stream().map(summary -> settingsOf(summary, complete)).toList();
    List<Difference> differences =
        new ArrayList<>(
            settings.stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .filter(name -> !INCIDENTAL.matcher(name).matches())
                .map(
                    name ->
                        new Difference(
                            name,
                            settings.stream().map(own -> own.getOrDefault(name, NOT_SET)).toList()))
                .filter(difference -> Set.copyOf(difference.values()).size() > 1)
                .toList());
    differences.addAll(changedFiles(summaries, complete));
    return new SettingDifferences(List.copyOf(differences), complete);
  }

  private static Map<String, String> settingsOf(Node.Mapping summary, boolean complete) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (String name : complete ? List.of("command") : ALWAYS_STORED) {
      if (summary.entries().get(name) instanceof Node.Scalar value) {
        settings.put(name, value.text());
      }
    }
    if (complete) {
      entriesOf(summary, SETTINGS).forEach((name, value) -> settings.put(name, text(value)));
    }
    return settings;
  }

  /**
   * Returns the files that were edited between results. Without settings to name them, it also
   * returns those that only some results read.
   */
  private static List<Difference> changedFiles(List<Node.Mapping> summaries, boolean complete) {
    List<Map<String, Node>> hashes =
        summaries.stream().map(summary -> entriesOf(summary, OutputFolder.HASHES)).toList();
    return hashes.stream()
        .flatMap(own -> own.keySet().stream())
        .distinct()
        .map(
            file ->
                new Difference(
                    "contents of " + file,
                    hashes.stream()
                        .map(
                            own -> own.containsKey(file) ? shortHash(text(own.get(file))) : NOT_SET)
                        .toList()))
        .filter(
            file ->
                file.values().stream()
                        .filter(hash -> !complete || !hash.equals(NOT_SET))
                        .distinct()
                        .count()
                    > 1)
        .toList();
  }

  private static String shortHash(String hash) {
    return "SHA-256 " + hash.substring(0, Math.min(hash.length(), HASH_DIGITS));
  }

  private static Map<String, Node> entriesOf(Node.Mapping summary, String field) {
    return summary.entries().get(field) instanceof Node.Mapping mapping
        ? mapping.entries()
        : Map.of();
  }

  private static String text(Node value) {
    if (value instanceof Node.Scalar scalar) {
      return scalar.isNull() ? NOT_SET : scalar.text();
    }
    if (value instanceof Node.Sequence list) {
      return list.items().isEmpty()
          ? NOT_SET
          : list.items().stream().map(SettingDifferences::text).collect(Collectors.joining(", "));
    }
    return ((Node.Mapping) value)
        .entries().entrySet().stream()
            .map(entry -> entry.getKey() + ": " + text(entry.getValue()))
            .collect(Collectors.joining(", "));
  }

  /** Returns the differences as summary.json and the page hold them. */
  public Node write() {
    return Node.list(
        differences.stream()
            .map(
                difference ->
                    new Node.Mapping()
                        .put("name", difference.name())
                        .put("values", Node.list(difference.values().stream().map(Node::of)))));
  }
}
