package dev.picospike.formats.network;

import dev.picospike.core.Names;
import dev.picospike.core.glm.ReadoutModel;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.List;

/** The output that never fires, and gives the probability of its class. */
public final class ReadoutFormat implements ModelFormat<ReadoutModel> {
  private static final double MIN_GAIN = 1e-5;
  private static final double MAX_GAIN = 64;

  @Override
  public String name() {
    return "readout";
  }

  @Override
  public Class<ReadoutModel> type() {
    return ReadoutModel.class;
  }

  @Override
  public WeightStyle weights() {
    return WeightStyle.KERNEL;
  }

  @Override
  public List<String> keys() {
    return List.of("bias", "keep", "gain", "activation", "plastic");
  }

  @Override
  public ReadoutModel read(Fields fields, int size) {
    ReadoutModel.Activation activation =
        fields.choice("activation", ReadoutModel.Activation.SOFTMAX);
    if (activation == ReadoutModel.Activation.SOFTMAX && size == 1) {
      throw fields
          .origin()
          .error(
              "a softmax over one output is always 1.",
              "Give it an output for each class, or add activation: sigmoid.");
    }
    return new ReadoutModel(
        GlmFormat.biases(fields, size),
        fields.real("keep", 0, 1, 1),
        fields.real("gain", MIN_GAIN, MAX_GAIN, 1),
        activation,
        fields.flag("plastic", true));
  }

  @Override
  public void write(ReadoutModel readout, Node.Mapping population) {
    population
        .put("keep", readout.keep())
        .put("gain", readout.gain())
        .put("activation", Names.of(readout.activation()))
        .put("plastic", readout.plastic());
    GlmFormat.putBiases(readout.biases(), population);
  }
}
