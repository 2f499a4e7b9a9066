package dev.picospike.formats.events;

import com.google.flatbuffers.Table;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The root table of a FlatBuffer, with its fields read by their number in the schema. An offset
 * that leads out of the buffer throws {@link IndexOutOfBoundsException}.
 */
final class FlatTable extends Table {
  FlatTable(ByteBuffer buffer) {
    __reset(buffer.order(ByteOrder.LITTLE_ENDIAN).getInt(0), buffer);
  }

  /** Returns whether the buffer carries the four letters of a type. */
  boolean is(String identifier) {
    byte[] letters = new byte[Integer.BYTES];
    bb.get(Integer.BYTES, letters);
    return Arrays.equals(letters, identifier.getBytes(StandardCharsets.US_ASCII));
  }

  int int32(int field, int absent) {
    return offsetOf(field) == 0 ? absent : bb.getInt(bb_pos + offsetOf(field));
  }

  long int64(int field, long absent) {
    return offsetOf(field) == 0 ? absent : bb.getLong(bb_pos + offsetOf(field));
  }

  /** Returns the bytes of a vector or a string. One that is absent is empty. */
  ByteBuffer vector(int field, int itemBytes) {
    int offset = offsetOf(field);
    long bytes = offset == 0 ? 0 : Integer.toUnsignedLong(__vector_len(offset)) * itemBytes;
    return bb.slice(offset == 0 ? 0 : __vector(offset), (int) Math.min(bytes, Integer.MAX_VALUE))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A table's list of offsets starts with two sizes, and each entry has two bytes. */
  private int offsetOf(int field) {
    return __offset(Short.BYTES * (2 + field));
  }
}
