package dev.picospike.formats.network;

import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.LifModel;
import dev.picospike.loihi.TrueNorthModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** TrueNorth's neuron. */
public final class TrueNorthFormat implements ModelFormat<TrueNorthModel> {
  @Override
  public String name() {
    return "truenorth";
  }

  @Override
  public Class<TrueNorthModel> type() {
    return TrueNorthModel.class;
  }

  @Override
  public List<String> keys() {
    return Stream.concat(
            Stream.of("bias", "leak", "adds_leak", "always_update"), ThresholdFormat.KEYS.stream())
        .toList();
  }

  @Override
  public TrueNorthModel read(Fields fields, int size) {
    return new TrueNorthModel(
        fields.wholes("bias", size, -LifModel.MAX_STATE, LifModel.MAX_STATE, 0),
        fields.wholes("leak", size, -LifModel.MAX_STATE, LifModel.MAX_STATE, 0),
        fields.flags("adds_leak", size, false),
        ThresholdFormat.forward(0).read(fields, size),
        ThresholdFormat.reverse(0).read(fields, size),
        fields.flags("always_update", size, false));
  }

  @Override
  public void write(TrueNorthModel neurons, Node.Mapping population) {
    ThresholdFormat.forward(0).write(neurons.threshold(), population);
    ThresholdFormat.reverse(0).write(neurons.reverse(), population);
    PerNeuron.put(population, "bias", Arrays.stream(neurons.biases()), "0");
    PerNeuron.put(population, "leak", Arrays.stream(neurons.leaks()), "0");
    PerNeuron.put(
        population, "adds_leak", neurons.biases().length, neurons.addsLeak()::get, "false");
    PerNeuron.put(
        population,
        "always_update",
        neurons.biases().length,
        neurons.alwaysUpdated()::get,
        "false");
  }
}
