package dev.picospike.studies.sweep;

import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What a study's results are laid out by. A point's number counts through the grid, the last key
 * fastest.
 *
 * @param fingerprint of the study and all that it reads
 * @param chipsSha256 of every key of its chips, so that it changes with a built-in chip's prices.
 *     It is empty for a study with no chip, and in the journals of release 0.1.0
 * @param objectives by figure: whether it is to be least
 * @param confirms whether the front is timed again, flit by flit
 * @param expected how many points the whole study has, or 0 if a search decides that
 */
record Plan(
    String fingerprint,
    String chipsSha256,
    String command,
    Map<String, List<String>> values,
    Map<String, Boolean> objectives,
    Map<String, Constraint> constraints,
    boolean confirms,
    List<String> figures,
    int seeds,
    long expected) {
  private static final int FORMAT = 1;

  /** Returns a point's index along each key. */
  int[] indices(long point) {
    List<List<String>> axes = List.copyOf(values.values());
    int[] indices = new int[axes.size()];
    long rest = point;
    for (int axis = indices.length - 1; axis >= 0; axis--) {
      indices[axis] = (int) (rest % axes.get(axis).size());
      rest /= axes.get(axis).size();
    }
    return indices;
  }

  /** Returns a point's value of each key. */
  Map<String, String> design(long point) {
    int[] indices = indices(point);
    Map<String, String> design = new LinkedHashMap<>();
    values.forEach((key, texts) -> design.put(key, texts.get(indices[design.size()])));
    return design;
  }

  /** Returns one of a point's figures, or NaN if it has none. */
  double figure(PointResult result, String name) {
    return result.isOk() ? result.means()[figures.indexOf(name)] : Double.NaN;
  }

  /** Returns how far a point lies outside the constraints, which is 0 if it meets them all. */
  double violation(PointResult result) {
    return constraints.entrySet().stream()
        .mapToDouble(limit -> limit.getValue().violation(figure(result, limit.getKey())))
        .sum();
  }

  /** Returns whether another plan is of this same study, as an earlier program worked it out. */
  boolean outdates(Plan other) {
    return fingerprint.equals(other.fingerprint) && !equals(other);
  }

  boolean holds(PointResult result) {
    return result.point()
            < values.values().stream()
                .mapToDouble(List::size)
                .reduce(1, (left, right) -> left * right)
        && (!result.isOk()
            || (result.means().length == figures.size()
                && (seeds == 1 || result.deviations().length == figures.size())));
  }

  Node.Mapping write() {
    Node.Mapping axes = new Node.Mapping();
    values.forEach((key, texts) -> axes.put(key, Node.list(texts.stream().map(Node::of))));
    Node.Mapping goals = new Node.Mapping();
    objectives.forEach((figure, least) -> goals.put(figure, least ? "min" : "max"));
    Node.Mapping plan =
        new Node.Mapping()
            .put("format", FORMAT)
            .put("fingerprint", fingerprint)
            .put("workload", command)
            .put("sweep", axes)
            .put("objectives", goals)
            .put("figures", Node.list(figures.stream().map(Node::of)))
            .put("seeds", seeds)
            .put("expected", expected);
    if (!chipsSha256.isEmpty()) {
      plan.put("chips_sha256", chipsSha256);
    }
    if (!constraints.isEmpty()) {
      Node.Mapping limits = new Node.Mapping();
      constraints.forEach((figure, limit) -> limits.put(figure, limit.write()));
      plan.put("constraints", limits);
    }
    return confirms ? plan.put("confirm", "cycle") : plan;
  }

  static Plan read(Node node) {
    Fields fields = new Fields(node, "the journal's first line");
    fields.requireFormat(FORMAT);
    Function<Node, List<String>> texts =
        list -> list.items("a list").stream().map(item -> item.text("a value")).toList();
    Map<String, List<String>> values = new LinkedHashMap<>();
    fields
        .node("sweep")
        .entries("sweep")
        .forEach((key, list) -> values.put(key, texts.apply(list)));
    Map<String, Boolean> objectives = new LinkedHashMap<>();
    fields
        .node("objectives")
        .entries("objectives")
        .forEach((figure, goal) -> objectives.put(figure, goal.text("a goal").equals("min")));
    Map<String, Constraint> constraints = Constraint.readAll(fields);
    List<String> figures = texts.apply(fields.node("figures"));
    if (values.isEmpty()
        || values.containsValue(List.of())
        || !figures.containsAll(objectives.keySet())
        || !figures.containsAll(constraints.keySet())) {
      throw node.origin()
          .error(
              "this journal's first line does not describe a study.",
              "Use another copy, or run the sweep again.");
    }
    return new Plan(
        fields.text("fingerprint"),
        fields.has("chips_sha256") ? fields.text("chips_sha256") : "",
        fields.text("workload"),
        values,
        objectives,
        constraints,
        fields.has("confirm"),
        figures,
        fields.whole("seeds", 1, Integer.MAX_VALUE),
        fields.whole("expected", 0, Integer.MAX_VALUE));
  }
}
