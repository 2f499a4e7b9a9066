package dev.picospike.formats.events;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.formats.text.StreamedFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads a file from its start to its end through a small buffer. Numbers are little-endian. */
final class ByteCursor implements AutoCloseable {
  /** The most that {@link #take} gives at once. */
  static final int BUFFER_BYTES = 1 << 16;

  private final StreamedFile file;
  private final InputStream stream;
  private final ByteBuffer buffer;

  /** How many bytes of the file have passed into the buffer, or have been skipped. */
  private long fetched;

  ByteCursor(StreamedFile file, long start) {
    this.file = file;
    buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    stream = file.open();
    skip(start);
  }

  long position() {
    return fetched - buffer.remaining();
  }

  long remaining() {
    return file.size() - position();
  }

  /** Returns the buffer with at least so many bytes ready in it. The caller consumes them. */
  ByteBuffer take(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer.compact();
      try {
        int count = stream.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
        fetched += count;
        buffer.position(buffer.position() + count).flip();
      } catch (IOException failure) {
        throw file.unreadable(failure);
      }
      if (buffer.remaining() < bytes) {
        throw cutShort();
      }
    }
    return buffer;
  }

  byte[] bytes(int count) {
    require(count);
    byte[] bytes = new byte[count];
    for (int at = 0; at < count; ) {
      int part = Math.min(count - at, take(1).remaining());
      buffer.get(bytes, at, part);
      at += part;
    }
    return bytes;
  }

  /** Returns the next bytes as a stream. Reading it moves this cursor. */
  InputStream slice(long length) {
    long end = position() + length;
    return new InputStream() {
      @Override
      public int read() {
        return position() < end ? take(1).get() & 0xFF : -1;
      }

      @Override
      public int read(byte[] into, int offset, int wanted) {
        if (position() == end) {
          return wanted == 0 ? 0 : -1;
        }
        int count = (int) Math.min(Math.min(wanted, end - position()), take(1).remaining());
        buffer.get(into, offset, count);
        return count;
      }
    };
  }

  void skip(long count) {
    require(count);
    int buffered = (int) Math.min(count, buffer.remaining());
    buffer.position(buffer.position() + buffered);
    try {
      stream.skipNBytes(count - buffered);
      fetched += count - buffered;
    } catch (IOException failure) {
      throw file.unreadable(failure);
    }
  }

  /** Refuses a length that reaches past the end of the file. */
  void require(long bytes) {
    if (bytes > remaining()) {
      throw cutShort();
    }
  }

  InputException cutShort() {
    return file.origin()
        .error(
            "the recording is cut short, or has a false length near byte "
                + Names.count(position())
                + ": the file ends at byte "
                + Names.count(file.size())
                + ".",
            "Copy or export it again.");
  }

  InputException damaged(String cause) {
    return file.origin()
        .error(
            "the recording is damaged near byte " + Names.count(position()) + ": " + cause + ".",
            "Copy or export it again.");
  }

  @Override
  public void close() {
    try {
      stream.close();
    } catch (IOException failure) {
      throw file.unreadable(failure);
    }
  }
}
