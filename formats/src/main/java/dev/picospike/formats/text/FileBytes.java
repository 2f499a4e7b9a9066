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
        requireRoom(bytes.length, "bytes", origin);
        return bytes;
      }
    } catch (IOException failure) {
      throw unreadable(file, failure, namedAt);
    }
  }

  private static void requireRoom(long bytes, String what, Origin origin) {
    Limits.require(bytes, Limits.FILE_BYTES, what, origin);
    Limits.requireHeap(bytes * HEAP_PER_BYTE, "reading " + Names.count(bytes) + " " + what, origin);
  }

  /** Returns the bytes as they are, or unpacked if they are gzipped. */
  static byte[] unpacked(byte[] raw, Origin origin) {
    return raw.length > 2 && raw[0] == 0x1f && raw[1] == (byte) 0x8b ? unpack(raw, origin) : raw;
  }

  /** Measures before it keeps anything, so that a small file cannot fill the heap. */
  private static byte[] unpack(byte[] packed, Origin origin) {
    byte[] buffer = new byte[1 << 16];
    try (InputStream measured =
            new GZIPInputStream(new ByteArrayInputStream(packed), buffer.length);
        InputStream kept = new GZIPInputStream(new ByteArrayInputStream(packed), buffer.length)) {
      long size = 0;
      for (int count = 0; count >= 0; count = measured.read(buffer)) {
        size += count;
        requireRoom(size, "or more unpacked bytes", origin);
      }
      return kept.readNBytes((int) size);
    } catch (IOException broken) {
      throw origin.error("the gzip data is cut short or damaged.", "Fetch or pack the file again.");
    }
  }
}
