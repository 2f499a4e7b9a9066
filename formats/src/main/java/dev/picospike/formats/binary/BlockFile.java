package dev.picospike.formats.binary;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.AtomicFile;
import dev.picospike.formats.text.FileBytes;
import dev.picospike.formats.text.OutputException;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.CRC32C;
import net.openhft.chronicle.bytes.Bytes;

/**
 * The frame of our binary files: a mark, a format version, blocks that each carry their length and
 * checksum, and an empty block to end. Each checksum covers all before it, so no block can be lost.
 */
final class BlockFile {
  private static final int HEAD_BYTES = 2 * Integer.BYTES;

  static {
    System.setProperty("chronicle.analytics.disable", "true");
    System.setProperty("chronicle.announcer.disable", "true");
  }

  private BlockFile() {}

  /** A kind of file, and the newest version of it. */
  record Kind(String name, String mark, int version) {
    byte[] markBytes() {
      return mark.getBytes(StandardCharsets.US_ASCII);
    }
  }

  /** Writes a file that appears only once it is committed. */
  static final class Writer implements AutoCloseable {
    private final Bytes<byte[]> block = newBlock();
    private final CRC32C checksum = new CRC32C();
    private final Path target;
    private final AtomicFile file;

    Writer(Path target, Kind kind) {
      this.target = target;
      file = new AtomicFile(target);
      append(
          ByteBuffer.allocate(kind.mark().length() + Integer.BYTES)
              .put(kind.markBytes())
              .putInt(kind.version())
              .array());
    }

    Bytes<byte[]> block() {
      return block;
    }

    void endBlock() {
      byte[] payload = block.toByteArray();
      block.clear();
      checksum.update(payload);
      append(
          ByteBuffer.allocate(HEAD_BYTES + payload.length)
              .putInt(payload.length)
              .putInt((int) checksum.getValue())
              .put(payload)
              .array());
    }

    void commit() {
      if (block.writePosition() > 0) {
        endBlock();
      }
      endBlock();
      file.commit();
    }

    private void append(byte[] bytes) {
      try {
        Files.write(file.partial(), bytes, StandardOpenOption.APPEND);
      } catch (IOException failure) {
        throw new OutputException(target, failure);
      }
    }

    @Override
    public void close() {
      file.close();
    }
  }

  static Bytes<byte[]> newBlock() {
    return Bytes.allocateElasticOnHeap(1 << 16);
  }

  /** Hands each block to a visitor until that returns false. The whole file is checked first. */
  static void read(Path file, Kind kind, Origin namedAt, Predicate<BlockReader> visitor) {
    scan(file, kind, namedAt, payload -> true);
    scan(
        file,
        kind,
        namedAt,
        payload -> visitor.test(new BlockReader(payload, () -> damaged(Origin.of(file), kind))));
  }

  private static void scan(Path file, Kind kind, Origin namedAt, Predicate<byte[]> visitor) {
    Origin origin = Origin.of(file);
    try (DataInputStream stream =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      if (!Arrays.equals(stream.readNBytes(kind.mark().length()), kind.markBytes())) {
        throw origin.error(
            "this is not a Picospike " + kind.name() + ".", "Check that it is the right file.");
      }
      int version = stream.readInt();
      if (version < 1 || version > kind.version()) {
        throw origin.error(
            "this "
                + kind.name()
                + " has format "
                + version
                + ", and this program reads up to "
                + kind.version()
                + ".",
            "Use a newer Picospike, or another copy if this one is damaged.");
      }
      CRC32C checksum = new CRC32C();
      for (boolean more = true; more; ) {
        int length = stream.readInt();
        int expected = stream.readInt();
        byte[] payload = stream.readNBytes(Math.max(0, length));
        checksum.update(payload);
        if (payload.length != length
            || (int) checksum.getValue() != expected
            || (length == 0 && stream.read() >= 0)) {
          throw damaged(origin, kind);
        }
        more = length > 0 && visitor.test(payload);
      }
    } catch (EOFException cut) {
      throw damaged(origin, kind);
    } catch (IOException failure) {
      throw FileBytes.unreadable(file, failure, namedAt);
    }
  }

  static InputException damaged(Origin origin, Kind kind) {
    return origin.error(
        "this "
            + kind.name()
            + " is cut short or altered: its checksum, its length or a count in it is wrong.",
        "Use another copy, or make it again.");
  }

  static void writeBytes(Bytes<byte[]> block, byte[] bytes) {
    block.writeStopBit(bytes.length).write(bytes);
  }

  static void writeTexts(Bytes<byte[]> block, Map<String, String> texts) {
    block.writeStopBit(texts.size());
    texts.forEach((key, text) -> block.writeUtf8(key).writeUtf8(text));
  }
}
