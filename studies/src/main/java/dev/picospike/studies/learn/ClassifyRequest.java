package dev.picospike.studies.learn;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.studies.codes.Decoding;
import dev.picospike.studies.codes.Encoding;
import dev.picospike.studies.setup.NamedFile;
import java.nio.file.Path;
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

  /** A classifier that was saved earlier. */
  public record Saved(NamedFile file) implements Model {}

  /**
   * A classifier to be trained. {@link ClassifierSetup} explains the fields that it shares.
   *
   * @param hidden how many hidden neurons it has
   * @param rate the learning rate, over the steps and the mean power of a sample
   * @param hiddenRate the same for hidden neurons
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
      int hidden,
      double rate,
      double hiddenRate,
      @Nullable Integer epochs)
      implements Model {}
}
