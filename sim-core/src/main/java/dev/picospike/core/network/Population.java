package dev.picospike.core.network;

import dev.picospike.core.Origin;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Neurons of one model.
 *
 * @param shape how a sensor's events or a convolution see it, if it is an image
 * @param output whether each spike also leaves the chip
 * @param somaUnits by neuron, the chip's named unit that prices it, or "" for the first
 * @param synapseUnits the same for the synapses that end on it
 * @param dendriteUnits the same for its dendrite
 */
public record Population(
    String name,
    int size,
    @Nullable Shape shape,
    NeuronModel model,
    boolean output,
    List<String> somaUnits,
    List<String> synapseUnits,
    List<String> dendriteUnits,
    Origin origin) {
  /** A population that names no units. */
  public static Population of(
      String name,
      int size,
      @Nullable Shape shape,
      NeuronModel model,
      boolean output,
      Origin origin) {
    List<String> unnamed = Collections.nCopies(size, "");
    return new Population(name, size, shape, model, output, unnamed, unnamed, unnamed, origin);
  }

  public Population withModel(NeuronModel other) {
    return new Population(
        name, size, shape, other, output, somaUnits, synapseUnits, dendriteUnits, origin);
  }

  public boolean namesSameUnits(int neuron, int other) {
    return somaUnits.get(neuron).equals(somaUnits.get(other))
        && synapseUnits.get(neuron).equals(synapseUnits.get(other))
        && dendriteUnits.get(neuron).equals(dendriteUnits.get(other));
  }
}
