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
 * @param objectives by figure: whether it is to be least
 * @param expected how many points the whole study has, or 0 if a search decides that
 */
record Plan(
    String fingerprint,
    String command,
    Map<String, List<String>> values,
    Map<String, Boolean> objectives,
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
    return new Node.Mapping()
        .put("format", FORMAT)
        .put("fingerprint", fingerprint)
        .put("workload", command)
        .put("sweep", axes)
        .put("objectives", goals)
        .put("figures", Node.list(figures.stream().map(Node::of)))
        .put("seeds", seeds)
        .put("expected", expected);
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
    if (values.isEmpty()
        || values.containsValue(List.of())
        || !texts.apply(fields.node("figures")).containsAll(objectives.keySet())) {
      throw node.origin()
          .error(
              "this journal's first line does not describe a study.",
              "Use another copy, or run the sweep again.");
    }
    return new Plan(
        fields.text("fingerprint"),
        fields.text("workload"),
        values,
        objectives,
        texts.apply(fields.node("figures")),
        fields.whole("seeds", 1, Integer.MAX_VALUE),
        fields.whole("expected", 0, Integer.MAX_VALUE));
  }
}
