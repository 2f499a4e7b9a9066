package dev.picospike.studies.learn;

import dev.picospike.core.chip.Chip;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.formats.data.SeriesFiles;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.codes.Encoding;
import dev.picospike.studies.setup.NamedFile;
import org.jspecify.annotations.Nullable;

/**
 * A series to be learned online, each sample predicted before it is seen.
 *
 * @param testSamples how many at the end the error is measured on; null for a tenth
 * @param encoding {@code LEVELS} or {@code TIME}
 * @param expansion steps for each sample
 * @param memorySamples how many samples back the filters reach
 * @param rate the learning rate at the start
 */
public record PredictRequest(
    Series series,
    @Nullable Integer testSamples,
    Encoding encoding,
    int visible,
    int hidden,
    int expansion,
    int memorySamples,
    double rate,
    Chip chip,
    MachineOptions options) {
  /**
   * The file of a series.
   *
   * @param column its header, or null if the file has one column
   */
  public record Series(NamedFile file, @Nullable String column) {
    private static final int LEAST_SAMPLES = 10;

    public double[] read(InputFiles files) {
      double[] series = SeriesFiles.read(file.path(), column, file.namedAt(), files);
      if (series.length < LEAST_SAMPLES) {
        throw file.origin()
            .error(
                "it has " + series.length + " values, too few to learn from.",
                "Give at least " + LEAST_SAMPLES + ".");
      }
      return series;
    }
  }
}
