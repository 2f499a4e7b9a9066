package dev.picospike.formats.network;

import dev.picospike.core.Names;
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

/** Loihi's sum-of-products rules. */
public final class LoihiRuleFormat implements RuleFormat<LoihiRule> {
  @Override
  public String name() {
    return "loihi";
  }

  @Override
  public Class<LoihiRule> type() {
    return LoihiRule.class;
  }

  @Override
  public List<String> keys() {
    return List.of("dw", "dt", "epoch", "traces");
  }

  @Override
  public LoihiRule read(Fields fields, List<Population> populations, Population target) {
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

  @Override
  public void write(LoihiRule rule, List<Population> populations, Node.Mapping learning) {
    Node.Mapping traces = new Node.Mapping();
    for (TraceSpec trace : rule.traces()) {
      Node.Mapping node =
          new Node.Mapping().put("impulse", trace.impulse()).put("tau", trace.tauSteps());
      traces.put(
          Names.of(trace.variable()),
          trace.source() < 0 ? node : node.put("source", populations.get(trace.source()).name()));
    }
    learning
        .put("dw", rule.weightChange().text())
        .put("epoch", rule.epochSteps())
        .put("traces", traces);
    if (!rule.tagChange().isEmpty()) {
      learning.put("dt", rule.tagChange().text());
    }
  }
}
