package dev.picospike.formats.network;

import dev.picospike.core.Limits;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a neuron model is written in a network file. To register one, list its class, which needs a
 * public constructor without arguments, in {@code META-INF/services} under this interface's name.
 *
 * @param <M> the description that it reads and writes
 */
public interface ModelFormat<M extends NeuronModel> {
  /** Returns what a population writes after {@code model:}. */
  String name();

  Class<M> type();

  /** Returns the keys that it adds to those of every population. */
  List<String> keys();

  M read(Fields fields, int size);

  /**
   * Reads a population that {@link #read} refused, if the model can keep fractions until its layer
   * is scaled. Returns null if it cannot, or if no fraction was to blame.
   *
   * @param what words for the population, in an error
   */
  default @Nullable M readWithFractions(Node population, String what, int size) {
    return null;
  }

  /** Adds a model's keys to a population. */
  void write(M model, Node.Mapping population);

  /** Returns whether a model is written in this format. Formats that share a type must say. */
  default boolean describes(M model) {
    return true;
  }

  /** Returns what the weights of a projection into this model mean. */
  default WeightStyle weights() {
    return WeightStyle.EXACT;
  }

  /** Returns whether a projection into this model may have a learning rule. */
  default boolean takesRules() {
    return false;
  }

  default int maxDelaySteps() {
    return Limits.DELAY_STEPS;
  }

  /** The kinds of weight that a model can receive. */
  enum WeightStyle {
    /** Whole numbers, used as written unless the projection gives a sign or a width. */
    EXACT,
    /** Whole numbers, cut as Loihi cuts them unless the projection says that they are exact. */
    LOIHI,
    /** Real numbers in state units, which end on one tap of a decimal neuron. */
    DECIMAL,
    /** Real numbers, one for each filter of a kernel. */
    KERNEL
  }
}
