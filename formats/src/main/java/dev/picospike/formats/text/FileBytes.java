package dev.picospike.formats.text;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Gets a file's bytes within the limits on size, or says why it cannot. */
public final class FileBytes {
  /** A file is held as bytes and as text at once, beside what is built from it. */
  private static final int HEAP_PER_BYTE = 4;

  static final int BUFFER_BYTES = 1 << 16;

  private FileBytes() {}

  public static InputException unreadable(Path file, IOException failure, Origin namedAt) {
    return namedAt.error(
        "cannot read " + file + ": " + reason(failure) + ".",
        "Check the path; one inside a file is relative to that file.");
  }

  /** Says in a few words why a file could not be read or written. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    return failure instanceof FileSystemException known && known.getReason() != null
        ? known.getReason()
        : String.valueOf(failure.getMessage());
  }

  static byte[] load(Path file, Origin namedAt) {
    Origin origin = Origin.of(file);
    try {
      if (Files.isDirectory(file)) {
        throw origin.error("this is a folder, and a file is needed.", "Name a file in it.");
      }
      if (Files.isRegularFile(file)) {
        requireRoom(Files.size(file), "bytes", origin);
        return Files.readAllBytes(file);
      }
      // A pipe has no size to check beforehand.
      try (InputStream stream = Files.newInputStream(file)) {
        byte[] bytes =
            stream.readNBytes(
                (int) Math.min(Limits.FILE_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE)
                    + 1);
        requireRoom(measure(stream, bytes.length), "bytes", origin);
        return bytes;
      }
    } catch (IOException failure) {
      throw unreadable(file, failure, namedAt);
    }
  }

  private static void requireRoom(long bytes, String what, Origin origin) {
    requireWithinLimit(bytes, "it holds", origin);
    Limits.requireHeap(bytes * HEAP_PER_BYTE, "reading " + Names.count(bytes) + " " + what, origin);
  }

  private static void requireWithinLimit(long bytes, String verb, Origin origin) {
    if (bytes > Limits.FILE_BYTES) {
      throw origin.error(
          verb + " more than the limit of 1 GiB.",
          "Check that it is the right file, or split it. Only an event recording may be larger,"
              + " in a plain file that is not gzipped.");
    }
  }

  static boolean isGzip(byte[] head) {
    return head.length > 2 && head[0] == 0x1f && head[1] == (byte) 0x8b;
  }

  /** Returns the bytes as they are, or unpacked if they are gzipped. */
  static byte[] unpacked(byte[] raw, Origin origin) {
    if (!isGzip(raw)) {
      return raw;
    }
    // The whole size is measured first, so that the heap that is advised will do.
    long size = unpackedSize(new ByteArrayInputStream(raw), origin);
    requireRoom(size, "unpacked bytes", origin);
    try (InputStream kept = new GZIPInputStream(new ByteArrayInputStream(raw), BUFFER_BYTES)) {
      return kept.readNBytes((int) size);
    } catch (IOException broken) {
      throw brokenGzip(origin);
    }
  }

  /** Checks gzip data and keeps none of it, so that a small file cannot fill the heap. */
  static long unpackedSize(InputStream packed, Origin origin) {
    try (InputStream unpacked = new GZIPInputStream(packed, BUFFER_BYTES)) {
      long size = measure(unpacked, 0);
      requireWithinLimit(size, "it unpacks to", origin);
      return size;
    } catch (IOException broken) {
      throw brokenGzip(origin);
    }
  }

  /** Counts on to the end of a stream, or until the count passes the limit on files. */
  private static long measure(InputStream stream, long counted) throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    long size = counted;
    for (int count = 0; count >= 0 && size <= Limits.FILE_BYTES; count = stream.read(buffer)) {
      size += count;
    }
    return size;
  }

  private static InputException brokenGzip(Origin origin) {
    return origin.error("the gzip data is cut short or damaged.", "Fetch or pack the file again.");
  }
}
