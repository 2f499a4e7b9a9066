package dev.picospike.studies.sweep;

import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.LinkedHashMap;
import java.util.Map;

/** The range that a figure must lie in, its ends included. An end that is not given is infinite. */
record Constraint(double min, double max) {
  /** A missing figure, or one very far out, counts as this many times its limit. */
  private static final double WORST_VIOLATION = 1e6;

  /** Reads the constraints of a study or of a journal, by figure. */
  static Map<String, Constraint> readAll(Fields study) {
    Map<String, Constraint> constraints = new LinkedHashMap<>();
    if (study.has("constraints")) {
      study
          .node("constraints")
          .entries("constraints")
          .forEach((figure, node) -> constraints.put(figure, read(figure, node)));
    }
    return constraints;
  }

  private static Constraint read(String figure, Node node) {
    if (!(node instanceof Node.Mapping mapping) || mapping.entries().isEmpty()) {
      throw node.origin()
          .error(
              "the constraint on " + figure + " has no min or max.",
              "Write {max: 20}, {min: 0.95}, or both.");
    }
    Fields fields = new Fields(node, "the constraint on " + figure).allow("min", "max");
    Constraint constraint =
        new Constraint(
            fields.real("min", -Double.MAX_VALUE, Double.MAX_VALUE, Double.NEGATIVE_INFINITY),
            fields.real("max", -Double.MAX_VALUE, Double.MAX_VALUE, Double.POSITIVE_INFINITY));
    if (constraint.min > constraint.max) {
      throw node.origin()
          .error("the constraint on " + figure + " has its min above its max.", "Swap them.");
    }
    return constraint;
  }

  /** Returns 0 for a value in the range, and otherwise its distance as a share of the limit. */
  double violation(double value) {
    if (value >= min && value <= max) {
      return 0;
    }
    double limit = value < min ? min : max;
    return Double.isNaN(value)
        ? WORST_VIOLATION
        : Math.min(WORST_VIOLATION, Math.abs(value - limit) / (limit == 0 ? 1 : Math.abs(limit)));
  }

  Node write() {
    Node.Mapping node = new Node.Mapping();
    if (Double.isFinite(min)) {
      node.put("min", min);
    }
    return Double.isFinite(max) ? node.put("max", max) : node;
  }
}
