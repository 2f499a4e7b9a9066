package dev.picospike.formats.network;

import dev.picospike.core.network.NeuronModel;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How a neuron model is written in a network file. */
interface ModelFormat {
  /** Every model by name. A new one is registered here. */
  Map<String, ModelFormat> ALL =
      Collections.unmodifiableMap(
          new TreeMap<>(
              Map.of(
                  "input",
                  new InputFormat(),
                  "loihi-lif",
                  new LifFormat(true),
                  "lif",
                  new LifFormat(false),
                  "truenorth",
                  new TrueNorthFormat(),
                  "glm",
                  new GlmFormat())));

  List<String> keys();

  NeuronModel read(Fields fields, int size);

  /** Adds a model's keys to a population, or returns false if it is not this model. */
  boolean write(NeuronModel model, Node.Mapping population);
}
