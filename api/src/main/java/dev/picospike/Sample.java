package dev.picospike;

import dev.picospike.core.Origin;
import dev.picospike.formats.npy.NpyWriter;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Sha256;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A recording or an array, with its label, which is the number of the output neuron that should
 * win. A regression's sample has targets instead.
 */
public final class Sample {
  private final @Nullable Path file;
  private final byte[] content;
  private final int label;
  private final List<double[]> targets;

  private Sample(@Nullable Path file, byte[] content, int label) {
    this(file, content, label, List.of());
  }

  private Sample(@Nullable Path file, byte[] content, int label, List<double[]> targets) {
    this.targets = targets;
    this.file = file;
    this.content = content;
    this.label = label;
  }

  /** Takes an event recording, a table of spikes or an array, which is read when its turn comes. */
  public static Sample of(Path file, int label) {
    return new Sample(file, new byte[0], label);
  }

  /** Takes the content of such a file. */
  public static Sample of(byte[] content, int label) {
    return new Sample(null, content.clone(), label);
  }

  /** Takes a camera's events, which need the option {@code bin}. A polarity is 0 or 1. */
  public static Sample ofEvents(long[] microseconds, int[] x, int[] y, int[] polarity, int label) {
    if (IntStream.of(x.length, y.length, polarity.length)
        .anyMatch(length -> length != microseconds.length)) {
      throw Origin.NONE.error(
          "a sample's times, x, y and polarities differ in length.",
          "Give one of each for every event.");
    }
    StringBuilder table = new StringBuilder("t_us,x,y,polarity\n");
    for (int event = 0; event < microseconds.length; event++) {
      table
          .append(microseconds[event])
          .append(',')
          .append(x[event])
          .append(',')
          .append(y[event])
          .append(',')
          .append(polarity[event])
          .append('\n');
    }
    return new Sample(null, table.toString().getBytes(StandardCharsets.US_ASCII), label);
  }

  /** Takes frames of values, each with one for every input neuron. An image is a single frame. */
  public static Sample ofValues(double[][] frames, int label) {
    return new Sample(null, NpyWriter.bytes(frames), label);
  }

  /**
   * Returns this sample with a regression's targets in place of its label: a row with a value for
   * each output, or such a row for each frame.
   */
  public Sample withTargets(double[][] rows) {
    if (rows.length == 0) {
      throw Origin.NONE.error("a sample has no targets.", "Give at least one row.");
    }
    return new Sample(file, content, 0, Arrays.stream(rows).map(double[]::clone).toList());
  }

  /** A sample with no file goes by its place among the others. */
  dev.picospike.studies.evaluate.Sample numbered(int index) {
    return (file == null
            ? dev.picospike.studies.evaluate.Sample.ofBytes("sample " + index, content, label)
            : dev.picospike.studies.evaluate.Sample.ofFile(file, label))
        .withTargets(targets);
  }

  String sha256() {
    InputFiles files = new InputFiles();
    if (file != null) {
      files.streamed(file, Origin.NONE);
    }
    return Sha256.of(
        label
            + " "
            + files.hashes().values()
            + Sha256.of(content)
            + targets.stream().map(Arrays::toString).collect(Collectors.joining()));
  }
}
