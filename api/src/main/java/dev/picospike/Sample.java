package dev.picospike;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Sha256;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A recording with its label, which is the number of the output neuron that should win. */
public final class Sample {
  private final @Nullable Path file;
  private final byte[] content;
  private final int label;

  private Sample(@Nullable Path file, byte[] content, int label) {
    this.file = file;
    this.content = content;
    this.label = label;
  }

  /** Takes an event recording or a table of spikes, which is read when its turn comes. */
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

  /** A sample with no file goes by its place among the others. */
  dev.picospike.studies.evaluate.Sample numbered(int index) {
    return file == null
        ? dev.picospike.studies.evaluate.Sample.ofBytes("sample " + index, content, label)
        : dev.picospike.studies.evaluate.Sample.ofFile(file, label);
  }

  String sha256() {
    InputFiles files = new InputFiles();
    if (file != null) {
      files.streamed(file, Origin.NONE);
    }
    return Sha256.of(label + " " + files.hashes().values() + Sha256.of(content));
  }
}
