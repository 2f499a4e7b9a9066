package dev.picospike.formats.network;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.glm.GlmModel;
import dev.picospike.core.glm.KernelModel;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.signal.FeedbackPlan;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.Arrays;

/** The network's own learning block. */
final class LearningFormat {
  private static final double MAX_RATE = 1000;
  private static final double MAX_MEMORY = 0.99999;

  private LearningFormat() {}

  static LearningSettings read(Fields fields) {
    fields.allow(
        "rule",
        "signal",
        "rate",
        "hidden_rate",
        "kappa",
        "baseline",
        "sparsity",
        "sample_steps",
        "minibatch",
        "windows",
        "feedback",
        "eligibility");
    LearningSettings.Rule rule = fields.choice("rule", LearningSettings.Rule.NONE);
    boolean none = rule == LearningSettings.Rule.NONE;
    if (none) {
      fields.refuse("there is no rule, online or batch", "rate", "hidden_rate", "sparsity");
    }
    if (rule != LearningSettings.Rule.ONLINE) {
      fields.refuse("the rule is not online", "kappa");
    }
    if (rule != LearningSettings.Rule.BATCH) {
      fields.refuse("the rule is not batch", "minibatch");
    }
    LearningSettings.Signal signal =
        fields.choice(
            "signal", none ? LearningSettings.Signal.REWARD : LearningSettings.Signal.LIKELIHOOD);
    if (signal == LearningSettings.Signal.REWARD) {
      fields.refuse("the signal is a reward", "hidden_rate", "sparsity");
    }
    LearningSettings.Vector vector = vector(fields, rule, signal);
    double rate = none ? 0 : fields.real("rate", 0, MAX_RATE);
    Fields sparsity =
        fields.has("sparsity") ? fields.fields("sparsity").allow("weight", "rate") : null;
    return new LearningSettings(
        rule,
        signal,
        rate,
        fields.real("hidden_rate", 0, MAX_RATE, rate),
        fields.real("kappa", 0, 0.999, 0),
        fields.real("baseline", 0, MAX_MEMORY, 0),
        sparsity == null ? 0 : sparsity.real("weight", 0, MAX_RATE),
        sparsity == null
            ? LearningSettings.NONE.sparsityRate()
            : sparsity.real("rate", 1e-6, 1 - 1e-6),
        fields.whole("sample_steps", 1, Integer.MAX_VALUE, 0),
        fields.whole("minibatch", 1, Integer.MAX_VALUE, 1),
        fields.items("windows").stream().map(LearningFormat::window).toList(),
        vector);
  }

  private static LearningSettings.Vector vector(
      Fields fields, LearningSettings.Rule rule, LearningSettings.Signal signal) {
    LearningSettings.Vector fallback = LearningSettings.Vector.DEFAULT;
    if (signal != LearningSettings.Signal.VECTOR) {
      fields.refuse("the signal is not a vector", "feedback", "eligibility");
      return fallback;
    }
    if (rule == LearningSettings.Rule.NONE) {
      throw fields
          .node("signal")
          .origin()
          .error("a vector signal needs a rule.", "Add rule: online or rule: batch.");
    }
    fields.refuse("the signal is a vector", "baseline", "sparsity");
    return new LearningSettings.Vector(
        fields.choice("feedback", fallback.feedback()),
        fields.choice("eligibility", fallback.eligibility()));
  }

  /** Refuses a learning block that does not suit the network's neurons, at the block's own line. */
  static void check(NetworkSpec network, Fields fields) {
    LearningSettings learning = network.learning();
    FeedbackPlan plan = new FeedbackPlan(network);
    int[] needVector =
        network.populationsWhere(
            model -> model instanceof KernelModel && !(model instanceof GlmModel));
    for (int index : needVector) {
      if (!plan.isVector() && network.learns(index)) {
        throw fields
            .origin()
            .error(
                "'"
                    + network.populations().get(index).name()
                    + "' can learn only from a vector signal.",
                "Add signal: vector, or set plastic: false on it and on the projections into it.");
      }
    }
    if (!plan.isVector()) {
      return;
    }
    if (plan.outputs() == 0) {
      throw fields
          .node("signal")
          .origin()
          .error(
              "a vector signal carries the errors of outputs, and the network has none.",
              "Add a readout population, or make a glm population visible.");
    }
    int[] hidden =
        network.populationsWhere(model -> model instanceof KernelModel && !model.isVisible());
    if (fields.has("feedback")
        && hidden.length > 0
        && Arrays.stream(hidden)
            .noneMatch(index -> plan.feedback(index) == learning.vector().feedback())) {
      throw fields
          .node("feedback")
          .origin()
          .error(
              "this feedback copies the weights from hidden neurons to the outputs, and there are"
                  + " none.",
              "Add such a projection, or use feedback: random.");
    }
    if (learning.vector().eligibility() == LearningSettings.Eligibility.COUNTERS
        && network.populationsWhere(model -> model instanceof GlmModel && model.isVisible()).length
            == 0) {
      fields.refuse("no weight has an eligibility trace", "kappa");
    }
  }

  private static LearningSettings.Window window(Node node) {
    Fields fields = new Fields(node, "a learning window").allow("from", "to");
    long from =
        fields.has("from")
            ? Numbers.whole(
                fields.text("from"), 0, Limits.STEPS, fields.describe("from"), node.origin())
            : 0;
    return new LearningSettings.Window(
        from,
        fields.has("to")
            ? Numbers.whole(
                fields.text("to"), from, Limits.STEPS, fields.describe("to"), node.origin())
            : Limits.STEPS);
  }

  static Node write(LearningSettings learning) {
    Node.Mapping node =
        new Node.Mapping()
            .put("rule", Names.of(learning.rule()))
            .put("signal", Names.of(learning.signal()));
    boolean vector = learning.signal() == LearningSettings.Signal.VECTOR;
    if (!vector) {
      node.put("baseline", learning.baseline());
    } else if (learning.vector().feedback() != LearningSettings.Vector.DEFAULT.feedback()) {
      node.put("feedback", Names.of(learning.vector().feedback()));
    }
    if (vector) {
      node.put("eligibility", Names.of(learning.vector().eligibility()));
    }
    if (learning.rule() != LearningSettings.Rule.NONE) {
      node.put("rate", learning.rate());
    }
    if (learning.hiddenRate() != learning.rate()) {
      node.put("hidden_rate", learning.hiddenRate());
    }
    if (learning.rule() == LearningSettings.Rule.ONLINE && (!vector || learning.kappa() > 0)) {
      node.put("kappa", learning.kappa());
    }
    if (learning.minibatch() > 1) {
      node.put("minibatch", learning.minibatch());
    }
    if (learning.sampleSteps() > 0) {
      node.put("sample_steps", learning.sampleSteps());
    }
    if (learning.sparsityWeight() > 0) {
      node.put(
          "sparsity",
          new Node.Mapping()
              .put("weight", learning.sparsityWeight())
              .put("rate", learning.sparsityRate()));
    }
    return node.put(
        "windows",
        Node.list(
            learning.windows().stream()
                .map(
                    window ->
                        new Node.Mapping().put("from", window.from()).put("to", window.to()))));
  }
}
