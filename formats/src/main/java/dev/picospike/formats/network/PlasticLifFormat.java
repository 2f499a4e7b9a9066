package dev.picospike.formats.network;

import dev.picospike.core.glm.PlasticLifModel;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.List;

/** The leaky integrate-and-fire neuron that learns from a vector signal. */
public final class PlasticLifFormat implements ModelFormat<PlasticLifModel> {
  private static final double DEFAULT_KEEP = 0.875;
  private static final double MIN_THRESHOLD = 1.0 / 1024;

  @Override
  public String name() {
    return "plastic-lif";
  }

  @Override
  public Class<PlasticLifModel> type() {
    return PlasticLifModel.class;
  }

  @Override
  public WeightStyle weights() {
    return WeightStyle.KERNEL;
  }

  @Override
  public List<String> keys() {
    return List.of("bias", "keep", "threshold", "plastic");
  }

  @Override
  public PlasticLifModel read(Fields fields, int size) {
    return new PlasticLifModel(
        GlmFormat.biases(fields, size),
        fields.real("keep", 0, 1, DEFAULT_KEEP),
        fields.real("threshold", MIN_THRESHOLD, GlmFormat.MAX_WEIGHT, 1),
        fields.flag("plastic", true));
  }

  @Override
  public void write(PlasticLifModel lif, Node.Mapping population) {
    population
        .put("keep", lif.keep())
        .put("threshold", lif.threshold())
        .put("plastic", lif.plastic());
    GlmFormat.putBiases(lif.biases(), population);
  }
}
