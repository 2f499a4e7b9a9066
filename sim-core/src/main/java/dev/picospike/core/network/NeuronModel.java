package dev.picospike.core.network;

import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.chip.NeuronDesign;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What mapping and pricing need to know of a kind of neuron. */
public interface NeuronModel {
  /** Returns false for inputs, which take no core. */
  default boolean onChip() {
    return true;
  }

  /** Returns whether spikes may be fed to it from outside. */
  default boolean isInput() {
    return false;
  }

  /** Returns whether its spikes carry values. */
  default boolean isGraded() {
    return false;
  }

  /** Returns the names of its inputs. A projection ends on one of them, the first by default. */
  default List<String> ports() {
    return List.of("input");
  }

  /** Returns whether a convolution's sum wraps at 24 bits even where its source is binary. */
  default boolean wrapsConvolutions() {
    return false;
  }

  /** Returns its own datapath and words, or null if it is priced as the chip's neuron. */
  default @Nullable NeuronDesign design(String population) {
    return null;
  }

  /** Returns whether a target can clamp it. */
  default boolean isVisible() {
    return false;
  }

  /** Returns whether it reports work beyond its updates and spikes. */
  default boolean doesExtraWork() {
    return false;
  }

  /** Returns whether it learns values of its own, such as a bias. */
  default boolean isPlastic(LearningSettings learning) {
    return false;
  }

  /** Returns the synapse memory that each neuron takes for itself. */
  default int memoryBits(ChipWords words, LearningSettings learning) {
    return 0;
  }

  /** Returns whether it sends partial sums to the broadcaster. */
  default boolean reports(LearningSettings learning) {
    return false;
  }

  /** Returns whether it needs the learning signal. */
  default boolean listens(LearningSettings learning) {
    return false;
  }
}
