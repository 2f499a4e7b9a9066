package dev.picospike.formats.sanafe;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.Node;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads the attributes of a neuron or an edge, given as a map or as a list of maps. A value under
 * {@code soma}, {@code dendrite} or {@code synapse} reaches only that unit, and wins over a bare
 * one in the same map.
 */
final class Attributes {
  /** Stands for a value that went to a unit with no use for it, and still hides an earlier one. */
  static final Node UNSET = new Node.Scalar("", false, Origin.NONE);

  /** In the order in which they override each other. */
  static final List<String> SCOPES = List.of("synapse", "dendrite", "soma");

  static final List<String> OF_TAPS = List.of("taps", "time_constants", "space_constants");

  private static final List<String> OF_SOMA =
      List.of(
          "force_update",
          "threshold",
          "reverse_threshold",
          "reset",
          "reverse_reset",
          "reset_mode",
          "reverse_reset_mode",
          "bias",
          "leak_decay",
          "input_decay",
          "refractory_delay",
          "potential",
          "leak",
          "leak_towards_zero",
          "random_mask",
          "spikes",
          "rate",
          "poisson");
  private static final List<String> OF_NO_UNIT =
      List.of(
          "log_spikes",
          "log_potential",
          "log_u",
          "connections_out",
          "force_dendrite_update",
          "force_synapse_update");
  private static final List<String> UNIT_NAMES =
      SCOPES.stream().map(unit -> unit + "_hw_name").toList();
  private static final List<String> OF_NEURON =
      Stream.of(OF_SOMA, OF_TAPS, OF_NO_UNIT, UNIT_NAMES).flatMap(List::stream).toList();
  private static final Map<String, String> OLDER_NAMES =
      Map.of(
          "log_v",
          "log_potential",
          "leak_bias",
          "leak",
          "force_update_every_timestep",
          "force_update",
          "force_soma_update",
          "force_update");

  private final Tags tags;
  private final boolean ofEdge;
  private final Map<String, Node> values = new LinkedHashMap<>(4);
  private final Set<String> given = new HashSet<>(4);

  private Attributes(Tags tags, boolean ofEdge) {
    this.tags = tags;
    this.ofEdge = ofEdge;
  }

  /** Returns a neuron's attributes under their present names, without any tags. */
  static Map<String, Node> ofNeuron(Node node, Tags tags) {
    Attributes attributes = new Attributes(tags, false);
    attributes.collect(node, "");
    return attributes.values;
  }

  /** Returns an edge's attributes. Which of them are tags depends on its type. */
  static Map<String, Node> ofEdge(Node node, Tags tags) {
    Attributes attributes = new Attributes(tags, true);
    attributes.collect(node, "");
    return attributes.values;
  }

  private void collect(Node node, String scope) {
    if (node instanceof Node.Sequence list) {
      list.items().forEach(item -> collect(item, scope));
      return;
    }
    Map<String, Node> entries = node.entries("attributes");
    entries.forEach(
        (key, value) -> {
          if (!scope.isEmpty() || !isScope(key, value)) {
            add(key, value, scope);
          }
        });
    for (String unit : scope.isEmpty() ? SCOPES : List.<String>of()) {
      Node scoped = entries.get(unit);
      if (scoped != null && isScope(unit, scoped)) {
        collect(scoped, unit);
      }
    }
  }

  private static boolean isScope(String key, Node value) {
    return !(value instanceof Node.Scalar) && SCOPES.contains(key);
  }

  private void add(String key, Node value, String scope) {
    if (!given.add(scope.isEmpty() ? key : scope + " " + key)) {
      throw value
          .origin()
          .error("the attribute " + Names.quote(key) + " is given twice.", "Keep one of them.");
    }
    if (ofEdge) {
      addToEdge(key, value, scope);
    } else {
      addToNeuron(OLDER_NAMES.getOrDefault(key, key), value, scope);
    }
    if (key.equals("leak_bias")) {
      tags.warnOnce(
          value,
          "'leak_bias' is read as 'leak', its present name. SANA-FE's program passes over it.");
    }
  }

  private void addToNeuron(String key, Node value, String scope) {
    if (tags.passOver(key, value, OF_NEURON)) {
      return;
    }
    String user = OF_SOMA.contains(key) ? "soma" : OF_TAPS.contains(key) ? "dendrite" : "";
    if (scope.isEmpty() || scope.equals(user) || OF_NO_UNIT.contains(key)) {
      values.put(key, value);
      return;
    }
    warnOfNoUse(key, value, scope);
    if (!user.isEmpty() && !scope.equals("synapse")) {
      values.put(key, UNSET);
    }
  }

  private void addToEdge(String key, Node value, String scope) {
    String user =
        switch (key) {
          case "weight", "w" -> "synapse";
          case "delay", "d", "tap" -> "dendrite";
          default -> scope;
        };
    if (!scope.isEmpty() && !scope.equals(user)) {
      warnOfNoUse(key, value, scope);
    } else if (!scope.isEmpty() || !values.containsKey(key)) {
      if (values.put(key, value) != null || (scope.equals("dendrite") && !isZero(value))) {
        tags.warnOnce(
            value,
            "an edge's "
                + Names.quote(key)
                + " under '"
                + scope
                + "' is honoured. SANA-FE's program drops it, so its spikes may differ.");
      }
    }
  }

  private static boolean isZero(Node value) {
    return value instanceof Node.Sequence list
        ? list.items().stream().allMatch(Attributes::isZero)
        : value instanceof Node.Scalar scalar && scalar.text().equals("0");
  }

  private void warnOfNoUse(String key, Node value, String scope) {
    tags.warnOnce(
        value,
        Names.quote(key)
            + " stands under '"
            + scope
            + "', and that unit has no use for it, so it has no effect.");
  }
}
