package dev.picospike.formats.npy;

import dev.picospike.core.Origin;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Makes the .npy file of a matrix, so that a caller's numbers are read as a file's are. */
public final class NpyWriter {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  private static final int HEADER_BYTES = 128;

  private NpyWriter() {}

  public static byte[] bytes(double[][] rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    if (Arrays.stream(rows).anyMatch(row -> row.length != width)) {
      throw Origin.NONE.error(
          "the frames differ in length.", "Give each a value for every neuron.");
    }
    String header =
        "{'descr': '<f8', 'fortran_order': False, 'shape': (" + rows.length + ", " + width + "), }";
    int length = HEADER_BYTES - MAGIC.length - Short.BYTES;
    ByteBuffer file =
        ByteBuffer.allocate(
                Math.toIntExact(HEADER_BYTES + (long) rows.length * width * Double.BYTES))
            .order(ByteOrder.LITTLE_ENDIAN);
    file.put(MAGIC)
        .putShort((short) length)
        .put(
            (header + " ".repeat(length - header.length() - 1) + "\n")
                .getBytes(StandardCharsets.US_ASCII));
    Arrays.stream(rows).flatMapToDouble(Arrays::stream).forEach(file::putDouble);
    return file.array();
  }
}
