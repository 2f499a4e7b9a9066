package dev.picospike.formats.text;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file that is read from its start as often as needed, and need not fit the heap. */
public final class StreamedFile {
  private final Path file;
  private final byte @Nullable [] held;
  private final boolean gzipped;
  private final long size;

  /**
   * Measures a file.
   *
   * @param held its bytes as stored, or null to read them from the disk
   */
  StreamedFile(Path file, byte @Nullable [] held) {
    this.file = file;
    this.held = held;
    try (InputStream start = stored();
        InputStream whole = stored()) {
      gzipped = FileBytes.isGzip(start.readNBytes(3));
      size =
          gzipped
              ? FileBytes.unpackedSize(whole, origin())
              : held == null ? Files.size(file) : held.length;
    } catch (IOException failure) {
      throw unreadable(failure);
    }
    if (size == 0) {
      throw Text.empty(origin());
    }
  }

  public Origin origin() {
    return Origin.of(file);
  }

  /** Returns the number of bytes that {@link #open} gives. */
  public long size() {
    return size;
  }

  /** Returns the path if the disk holds the bytes just as they are read, and otherwise null. */
  public @Nullable Path plainPath() {
    return held == null && !gzipped ? file : null;
  }

  /** Opens the bytes, unpacked if they are gzipped. */
  public InputStream open() {
    try {
      return gzipped ? new GZIPInputStream(stored(), FileBytes.BUFFER_BYTES) : stored();
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }

  /** Returns the first bytes, or all if there are fewer. */
  public byte[] head(int count) {
    try (InputStream stream = open()) {
      return stream.readNBytes(count);
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }

  public InputException unreadable(IOException failure) {
    return FileBytes.unreadable(file, failure, Origin.NONE);
  }

  private InputStream stored() throws IOException {
    return held == null ? Files.newInputStream(file) : new ByteArrayInputStream(held);
  }
}
