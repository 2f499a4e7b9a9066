package dev.picospike.formats.netx;

import dev.picospike.core.Names;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.formats.hdf5.Tensor;
import dev.picospike.formats.network.NetworkReader;
import dev.picospike.formats.text.Node;
import dev.picospike.loihi.LifModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Gives a netx layer the model that Lava's loader gives it, by the keys of our own files. */
final class NetxNeurons {
  /** Lava's loader scales biases, spikes and states by 2^6. */
  static final int EXPONENT = 6;

  static final int MAX_WORD = (1 << 23) - 1;

  private final NetxLayer layer;
  private final int size;
  private final Consumer<String> notes;
  private final Node.Mapping keys;

  NetxNeurons(NetxLayer layer, int size, Consumer<String> notes) {
    this.layer = layer;
    this.size = size;
    this.notes = notes;
    keys = new Node.Mapping(new LinkedHashMap<>(), layer.file());
  }

  /** Takes the biases by neuron. */
  NeuronModel model(int[] biases) {
    noteUnread();
    String type = layer.neuronType();
    if (type.isEmpty() && !layer.type().equals("conv")) {
      notes.accept(
          layer.say("has no neuron, so it adds up its input and never fires, as in Lava."));
      keys.put("current_decay", 0).put("voltage_decay", Decay.ONE).put("threshold", "never");
      return leaky(biases);
    }
    if (type.matches("CUBA|LOIHI")) {
      copy("current_decay", "iDecay", 0, Decay.ONE);
      copy("voltage_decay", "vDecay", 0, Decay.ONE);
      copy("threshold", "vThMant", 0, LifModel.MAX_THRESHOLD);
      return leaky(biases);
    }
    if (type.equals("SDNN") && !layer.has("neuron/sigma_output")) {
      copy("threshold", "vThMant", 0, MAX_WORD >> (2 * EXPONENT));
      putBiases(biases, MAX_WORD >> (2 * EXPONENT));
      keys.put("spike_exponent", EXPONENT).put("state_exponent", EXPONENT);
      return build("sigma-delta");
    }
    if (!type.equals("SDNN") && !type.contains("RF")) {
      throw layer.error(
          type.isEmpty()
              ? "has no neuron."
              : "has neurons of the type " + Names.quote(type) + ", which Lava cannot load either.",
          "Use CUBA, LOIHI, SDNN or RF neurons.");
    }
    if (Arrays.stream(biases).anyMatch(bias -> bias != 0)) {
      notes.accept(layer.say("has a bias, which its neurons do not take, in Lava either."));
    }
    return type.equals("SDNN") ? build("sigma") : resonator(type);
  }

  private NeuronModel leaky(int[] biases) {
    putBiases(biases, LifModel.MAX_BIAS);
    keys.put("bias_exponent", EXPONENT);
    return build("loihi-lif");
  }

  private NeuronModel resonator(String type) {
    copy("cos_decay", "cosDecay", -Decay.ONE, Decay.ONE);
    copy("sin_decay", "sinDecay", -Decay.ONE, Decay.ONE);
    copy("threshold", "vThMant", 0, MAX_WORD >> EXPONENT);
    keys.put("state_exponent", EXPONENT)
        .put("firing", type.contains("PHASE") ? "phase" : "izhikevich");
    notes.accept(
        layer.say(
            "takes sinDecay and cosDecay as written. Lava turns them into a period and back, which"
                + " may move them by 1."));
    return build("resonate-fire");
  }

  private void putBiases(int[] biases, int max) {
    if (Arrays.stream(biases).anyMatch(bias -> bias > max || bias < ~max)) {
      throw layer.error(
          "has a bias that its neurons cannot store.",
          "Keep biases from " + ~max + " to " + max + ".");
    }
    put("bias", biases);
  }

  private void copy(String key, String field, int min, int max) {
    put(key, layer.each("neuron/" + field, size, min, max));
  }

  private void put(String key, int[] values) {
    keys.put(
        key,
        Arrays.stream(values).allMatch(value -> value == values[0])
            ? Node.of(values[0])
            : Node.list(values));
  }

  private NeuronModel build(String model) {
    return NetworkReader.model(model, keys, size);
  }

  /** Warns where a field that Lava passes over would have made a difference. */
  private void noteUnread() {
    List<String> unread = new ArrayList<>();
    Map.of("refDelay", 1, "wgtExp", 0, "gradedSpike", 0)
        .forEach(
            (field, plain) -> {
              Tensor tensor = layer.tensors().get("neuron/" + field);
              if (tensor != null
                  && Arrays.stream(tensor.values()).anyMatch(value -> value != plain)) {
                unread.add(field);
              }
            });
    if (!layer.texts().getOrDefault("neuron/activation", "relu").equals("relu")) {
      unread.add("activation");
    }
    unread.stream()
        .sorted()
        .forEach(
            field ->
                notes.accept(layer.say("sets " + field + ", which is not read, by Lava either.")));
  }
}
