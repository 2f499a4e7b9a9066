package dev.picospike.formats.network;

import dev.picospike.core.Names;
import dev.picospike.core.network.LearningRule;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.network.Population;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.learning.Formula;
import dev.picospike.loihi.learning.LoihiRule;
import dev.picospike.loihi.learning.TraceSpec;
import dev.picospike.loihi.learning.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A projection's learning rule. A new kind of rule is registered here. */
final class RuleFormat {
  private static final String LOIHI = "loihi";

  private RuleFormat() {}

  static LearningRule read(Fields fields, List<Population> populations, Population target) {
    if (!fields.allow("rule", "dw", "dt", "epoch", "traces").text("rule").equals(LOIHI)) {
      throw fields
          .node("rule")
          .origin()
          .error(
              "there is no rule " + Names.quote(fields.text("rule")) + " for a projection.",
              "Write rule: loihi. Probabilistic neurons take their rule from the network's learning"
                  + " block.");
    }
    Formula weightChange = Formula.parse(fields.text("dw"), fields.node("dw").origin());
    Formula tagChange =
        fields.has("dt")
            ? Formula.parse(fields.text("dt"), fields.node("dt").origin())
            : Formula.NONE;
    if (weightChange.reads(Variable.T) && tagChange.isEmpty()) {
      throw fields
          .node("dw")
          .origin()
          .error("dw reads the tag t, and nothing writes it.", "Add a formula dt.");
    }
    List<TraceSpec> traces = new ArrayList<>();
    if (fields.has("traces")) {
      Fields all =
          fields
              .fields("traces")
              .allow(
                  Arrays.stream(Variable.values())
                      .filter(Variable::isTrace)
                      .map(Names::of)
                      .toList());
      for (Variable variable : Variable.values()) {
        if (all.has(Names.of(variable))) {
          traces.add(trace(variable, all.fields(Names.of(variable)), populations, target));
        }
      }
    }
    return new LoihiRule(
        weightChange, tagChange, fields.whole("epoch", 1, LoihiRule.MAX_EPOCH, 1), traces);
  }

  private static TraceSpec trace(
      Variable variable, Fields fields, List<Population> populations, Population target) {
    fields.allow("impulse", "tau", "source");
    if (!variable.followsTarget()) {
      fields.refuse("only a y trace can follow another population", "source");
    }
    int source =
        fields.has("source")
            ? NetworkSpec.indexOf(
                populations, fields.text("source"), fields.node("source").origin())
            : -1;
    if (source >= 0 && populations.get(source).size() != target.size()) {
      throw fields
          .node("source")
          .origin()
          .error(
              "'"
                  + populations.get(source).name()
                  + "' has "
                  + populations.get(source).size()
                  + " neurons, and the target '"
                  + target.name()
                  + "' has "
                  + target.size()
                  + ".",
              "A trace's source must have the target's size.");
    }
    return new TraceSpec(
        variable,
        fields.whole("impulse", 0, TraceSpec.MAX),
        fields.real("tau", 0, Double.MAX_VALUE),
        source);
  }

  static Node write(LearningRule described, List<Population> populations) {
    LoihiRule rule = (LoihiRule) described;
    Node.Mapping traces = new Node.Mapping();
    for (TraceSpec trace : rule.traces()) {
      Node.Mapping node =
          new Node.Mapping().put("impulse", trace.impulse()).put("tau", trace.tauSteps());
      traces.put(
          Names.of(trace.variable()),
          trace.source() < 0 ? node : node.put("source", populations.get(trace.source()).name()));
    }
    Node.Mapping node =
        new Node.Mapping()
            .put("rule", LOIHI)
            .put("dw", rule.weightChange().text())
            .put("epoch", rule.epochSteps())
            .put("traces", traces);
    return rule.tagChange().isEmpty() ? node : node.put("dt", rule.tagChange().text());
  }
}
