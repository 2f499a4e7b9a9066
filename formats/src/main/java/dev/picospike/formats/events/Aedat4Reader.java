package dev.picospike.formats.events;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.formats.text.StreamedFile;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;

/**
 * Reads AEDAT 4.0. A packet is a stream's number, a length, and a FlatBuffer that may be packed. An
 * event in it has 64 bits of microseconds, 16 each of x and y, and a byte for the polarity.
 */
final class Aedat4Reader extends BinaryReader {
  private static final int EVENT_BYTES = 16;
  private static final int MAX_PACKET_BYTES = 1 << 27;

  /** Real events pack to a third or a quarter, so a file that grows by this much is a bomb. */
  private static final int MAX_GROWTH = 200;

  /** What may be unpacked before the growth is judged. */
  private static final int FREE_BYTES = 1 << 24;

  private final Aedat4Header header;
  private byte[] packet = new byte[ByteCursor.BUFFER_BYTES];
  private ByteBuffer events = ByteBuffer.allocate(0);
  private long unpackedBytes;

  private Aedat4Reader(StreamedFile file, Aedat4Header header) {
    super(file, header.start());
    this.header = header;
  }

  static Recording open(StreamedFile file, Aedat4Header header) {
    return new Recording(
        file.origin(), "AEDAT 4", header.sensor(), () -> new Aedat4Reader(file, header));
  }

  @Override
  public boolean next() {
    while (!events.hasRemaining()) {
      if (cursor.position() >= header.end()) {
        checkIndex();
        return false;
      }
      readPacket();
    }
    int at = events.position();
    events.position(at + EVENT_BYTES);
    return found(
        nanos(events.getLong(at), NANOS_PER_MICRO),
        events.getShort(at + 8),
        events.getShort(at + 10),
        events.get(at + 12) == 0 ? 0 : 1);
  }

  private void readPacket() {
    ByteBuffer start = cursor.take(2 * Integer.BYTES);
    int stream = start.getInt();
    long length = Integer.toUnsignedLong(start.getInt());
    cursor.require(length);
    String type = header.streams().get(stream);
    if (type == null || length > header.end() - cursor.position()) {
      throw cursor.damaged("a packet has a false length, or belongs to no stream");
    }
    if (stream != header.events()) {
      passOver("packets of stream " + stream + ", of type " + Names.quote(type), 1);
      cursor.skip(length);
      return;
    }
    ByteBuffer content = unpack(length);
    try {
      FlatTable table = new FlatTable(content);
      if (!table.is(Aedat4Header.EVENTS)) {
        throw cursor.damaged("a packet in the stream of events holds something else");
      }
      events = table.vector(0, EVENT_BYTES);
    } catch (IndexOutOfBoundsException broken) {
      throw cursor.damaged("a packet of events has a false length");
    }
  }

  /** The index is not needed, but a file that ends within it was not copied whole. */
  private void checkIndex() {
    if (cursor.remaining() > 0) {
      try (InputStream index = unpacking(cursor.slice(cursor.remaining()))) {
        index.skipNBytes(Math.min(sizeOf(index), MAX_PACKET_BYTES));
        // One more read reaches the end of the packed frame.
        index.readNBytes(1);
      } catch (IOException | RuntimeException broken) {
        throw cursor.damaged("the index at its end is cut short or cannot be decoded");
      }
      cursor.skip(cursor.remaining());
    }
  }

  private ByteBuffer unpack(long length) {
    long end = cursor.position() + length;
    try (InputStream content = unpacking(cursor.slice(length))) {
      long size = sizeOf(content);
      unpackedBytes += size;
      if (size > MAX_PACKET_BYTES || unpackedBytes > FREE_BYTES + MAX_GROWTH * end) {
        throw origin()
            .error(
                "a packet claims to unpack to "
                    + Names.count(size)
                    + " bytes. The limits are 128 MiB for a packet, and "
                    + MAX_GROWTH
                    + " times the packed size for the file.",
                "Check that the file is sound, or export it in smaller packets.");
      }
      // The buffer grows with the bytes that arrive, and not with the size that is claimed.
      for (int filled = 0; filled < size; ) {
        if (filled == packet.length) {
          packet = Arrays.copyOf(packet, (int) Math.min(size, 4L * filled));
        }
        int count = content.read(packet, filled, (int) Math.min(size, packet.length) - filled);
        if (count < 0) {
          throw cursor.damaged("a packet is shorter than it claims");
        }
        filled += count;
      }
      if (content.read() >= 0) {
        throw cursor.damaged("a packet is longer than it claims");
      }
      cursor.skip(end - cursor.position());
      return ByteBuffer.wrap(packet, 0, (int) size).slice();
    } catch (InputException ours) {
      throw ours;
    } catch (IOException | RuntimeException broken) {
      // The libraries fail in many ways on damaged data.
      throw cursor.damaged("a packet cannot be unpacked");
    }
  }

  private InputStream unpacking(InputStream packed) throws IOException {
    return switch (header.compression()) {
      case NONE -> packed;
      case LZ4 -> new FramedLZ4CompressorInputStream(packed);
      case ZSTANDARD -> new ZstdInputStream(packed);
    };
  }

  /** Reads the size that stands before a FlatBuffer. */
  private static long sizeOf(InputStream content) throws IOException {
    return Integer.toUnsignedLong(
        ByteBuffer.wrap(content.readNBytes(Integer.BYTES)).order(ByteOrder.LITTLE_ENDIAN).getInt());
  }
}
