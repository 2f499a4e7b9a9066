package dev.picospike.formats.network;

import dev.picospike.core.Limits;
import dev.picospike.core.glm.Basis;
import dev.picospike.core.glm.GlmModel;
import dev.picospike.core.glm.KernelSynapses;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The probabilistic neuron. */
public final class GlmFormat implements ModelFormat<GlmModel> {
  static final double MAX_WEIGHT = 32_768;

  private static final double MIN_BANDWIDTH = 1.0 / 1024;

  @Override
  public String name() {
    return "glm";
  }

  @Override
  public Class<GlmModel> type() {
    return GlmModel.class;
  }

  @Override
  public WeightStyle weights() {
    return WeightStyle.KERNEL;
  }

  @Override
  public List<String> keys() {
    return List.of(
        "visible", "bias", "bandwidth", "feedback", "feedback_weight", "sequential", "plastic");
  }

  @Override
  public GlmModel read(Fields fields, int size) {
    boolean plastic = fields.flag("plastic", true);
    double bandwidth = fields.real("bandwidth", 0, 1 / MIN_BANDWIDTH, 1);
    if (bandwidth > 0 && bandwidth < MIN_BANDWIDTH) {
      throw fields
          .node("bandwidth")
          .origin()
          .error(
              "a bandwidth of " + bandwidth + " is finer than 1/1024.",
              "Give 0 for a deterministic neuron.");
    }
    KernelSynapses feedback = null;
    if (fields.has("feedback")) {
      Basis basis = BasisFormat.read(fields.node("feedback"));
      Limits.require(
          (long) size * basis.count(), Limits.NEURONS, "feedback weights", fields.origin());
      double[] weights =
          fields.reals("feedback_weight", size * basis.count(), -MAX_WEIGHT, MAX_WEIGHT, 0);
      feedback = new KernelSynapses(basis, index -> weights[index], plastic, 1);
    } else {
      fields.refuse("there is no feedback kernel", "feedback_weight");
    }
    return new GlmModel(
        fields.flag("visible", false),
        biases(fields, size),
        bandwidth,
        feedback,
        fields.flag("sequential", false),
        plastic);
  }

  static double[] biases(Fields fields, int size) {
    return fields.reals("bias", size, -MAX_WEIGHT, MAX_WEIGHT, 0);
  }

  static void putBiases(double[] biases, Node.Mapping population) {
    PerNeuron.put(population, "bias", Arrays.stream(biases).mapToObj(Node::of), "0");
  }

  @Override
  public void write(GlmModel glm, Node.Mapping population) {
    population
        .put("visible", glm.visible())
        .put("bandwidth", glm.bandwidth())
        .put("sequential", glm.sequential())
        .put("plastic", glm.plastic());
    putBiases(glm.biases(), population);
    KernelSynapses feedback = glm.feedback();
    if (feedback != null) {
      population.put("feedback", BasisFormat.write(feedback.basis()));
      PerNeuron.put(
          population,
          "feedback_weight",
          IntStream.range(0, glm.biases().length * feedback.basis().count())
              .mapToDouble(feedback.weights())
              .mapToObj(Node::of),
          "0");
    }
  }
}
