package dev.picospike.formats.data;

import dev.picospike.core.Limits;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.InputFiles;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads MNIST's IDX format, which keeps images and labels in two files. */
final class IdxFiles {
  private IdxFiles() {}

  static List<DataSet.Sample> read(
      Path file, byte[] bytes, @Nullable Path labelsFile, InputFiles files) {
    Origin origin = Origin.of(file);
    String name = file.getFileName().toString();
    Path labelsPath =
        labelsFile != null
            ? labelsFile
            : file.resolveSibling(name.replace("images", "labels").replace("idx3", "idx1"));
    if (labelsPath.equals(file)) {
      throw origin.error(
          "IDX keeps labels in a second file, and this name does not lead to one.",
          "Give the images here, and the labels with --train-labels or --test-labels.");
    }
    float[][] images = rows(bytes, origin);
    float[][] labels = rows(files.bytes(labelsPath, origin), Origin.of(labelsPath));
    if (labels.length != images.length || (labels.length > 0 && labels[0].length != 1)) {
      throw origin.error(
          "its "
              + images.length
              + " images do not match the "
              + labels.length
              + " rows of "
              + labelsPath
              + ".",
          "Give the labels that belong to these images.");
    }
    return IntStream.range(0, images.length)
        .mapToObj(
            i ->
                new DataSet.Sample(
                    Numbers.plain(labels[i][0]),
                    images[i],
                    Origin.of(file + ", sample " + (i + 1))))
        .toList();
  }

  private static float[][] rows(byte[] bytes, Origin origin) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    int type = bytes.length < 4 || buffer.getShort() != 0 ? 0 : buffer.get();
    int valueBytes =
        type == 0x08 || type == 0x09
            ? 1
            : type == 0x0B ? 2 : type == 0x0C || type == 0x0D ? 4 : type == 0x0E ? 8 : 0;
    int dimensions = valueBytes == 0 ? 0 : buffer.get();
    if (dimensions < 1 || buffer.remaining() < dimensions * Integer.BYTES) {
      throw origin.error("this is not an IDX file.", "Check that it is the right file.");
    }
    long count = Integer.toUnsignedLong(buffer.getInt());
    double width =
        IntStream.range(1, dimensions)
            .mapToDouble(dimension -> Integer.toUnsignedLong(buffer.getInt()))
            .reduce(1, (left, right) -> left * right);
    if (width < 1 || count < 1 || count * width * valueBytes != buffer.remaining()) {
      throw origin.error(
          "its header promises "
              + Numbers.plain(count * width * valueBytes)
              + " bytes of data, and it has "
              + buffer.remaining()
              + ".",
          "Fetch the file again.");
    }
    Limits.requireHeap((long) (count * (width * Float.BYTES + 100) * 2), "this data set", origin);
    float[][] rows = new float[(int) count][(int) width];
    for (int row = 0; row < rows.length; row++) {
      for (int i = 0; i < width; i++) {
        rows[row][i] =
            switch (type) {
              case 0x08 -> (float) (buffer.get() & 0xFF);
              case 0x09 -> (float) buffer.get();
              case 0x0B -> (float) buffer.getShort();
              case 0x0C -> (float) buffer.getInt();
              case 0x0D -> buffer.getFloat();
              default -> (float) buffer.getDouble();
            };
        if (!Float.isFinite(rows[row][i])) {
          throw origin.error(
              "sample " + (row + 1) + " has a value that is not a number.",
              "Fill it in, or remove the sample.");
        }
      }
    }
    return rows;
  }
}
