package dev.picospike.studies.learn;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.studies.codes.Decoding;
import dev.picospike.studies.codes.Encoding;
import dev.picospike.studies.setup.NamedFile;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A classifier to be trained on the chip, or loaded, and then tested.
 *
 * @param save where to save the trained network, or null
 */
public record ClassifyRequest(
    ClassifierData data, Model model, Chip chip, MachineOptions options, @Nullable Path save) {
  /** Where the classifier comes from. */
  public sealed interface Model {}

  /** The kinds of hidden neuron. */
  public enum Neuron {
    GLM,
    LIF
  }

  /** Hidden neurons that learn from a vector of the outputs' errors. */
  public record VectorSignal(Neuron neuron, LearningSettings.Feedback feedback) {}

  /** A classifier that was saved earlier. */
  public record Saved(NamedFile file) implements Model {}

  /**
   * A classifier to be trained. {@link ClassifierSetup} explains the fields that it shares.
   *
   * @param hidden the size of each hidden layer. A scalar signal trains at most one
   * @param vector null for a scalar signal
   * @param rate the learning rate. Each kind of network scales it to suit the data
   * @param hiddenRate the same for hidden neurons
   * @param shiftPixels how far a training image may be moved each way
   * @param epochs null for as many as make about 60,000 samples
   */
  public record Training(
      Encoding encoding,
      int fields,
      double peakRate,
      int steps,
      Decoding decoding,
      int onset,
      int teacherPeriod,
      List<Integer> hidden,
      @Nullable VectorSignal vector,
      double rate,
      double hiddenRate,
      double shiftPixels,
      @Nullable Integer epochs)
      implements Model {}
}
