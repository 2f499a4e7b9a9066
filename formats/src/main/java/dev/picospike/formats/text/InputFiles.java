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
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Opens the user's files, and remembers what was read and what the readers had to say about it. */
public final class InputFiles {
  /** A file is held as bytes and as text at once, beside what is built from it. */
  private static final int HEAP_PER_BYTE = 4;

  private final @Nullable Map<String, byte[]> archive;
  private final Map<String, byte[]> contents = new LinkedHashMap<>();
  private final Map<String, String> streamedHashes = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();

  public InputFiles() {
    archive = null;
  }

  /** Reads these files from memory, and none from the disk. */
  public InputFiles(Map<String, byte[]> archive) {
    this.archive = archive;
  }

  /** Turns what a user wrote into a path, relative to a folder. */
  public static Path path(Path folder, String name, Origin origin) {
    try {
      return folder.resolve(name);
    } catch (InvalidPathException invalid) {
      throw origin.error(
          Names.quote(name) + " is not a file name.", "Check it for stray characters.");
    }
  }

  /** Returns the folder that names in a file are relative to. */
  public static Path folderOf(Path file) {
    return file.getParent() == null ? Path.of("") : file.getParent();
  }

  /**
   * Returns a file's bytes, unpacked if it is gzipped.
   *
   * @param namedAt the place that asked for it
   */
  public synchronized byte[] bytes(Path file, Origin namedAt) {
    String name = file.toString();
    byte[] raw =
        contents.containsKey(name)
            ? contents.get(name)
            : archive == null ? load(file, namedAt) : archive.get(name);
    if (raw == null) {
      throw namedAt.error(
          "cannot read " + file + ": it is not among the files that were stored with this one.",
          "Make the file again.");
    }
    contents.put(name, raw);
    if (raw.length == 0) {
      throw Text.empty(Origin.of(name));
    }
    return raw.length > 2 && raw[0] == 0x1f && raw[1] == (byte) 0x8b
        ? unpack(raw, Origin.of(name))
        : raw;
  }

  public String text(Path file, Origin namedAt) {
    return Text.decode(bytes(file, namedAt), Origin.of(file));
  }

  public Node yaml(Path file, Origin namedAt) {
    return Yaml.parse(text(file, namedAt), Origin.of(file));
  }

  /** Remembers a file or a folder that is read elsewhere, since it may be too large to hold. */
  public synchronized void streamed(Path file, Origin namedAt) {
    try {
      if (!streamedHashes.containsKey(file.toString())) {
        streamedHashes.put(file.toString(), Sha256.of(file));
      }
    } catch (IOException failure) {
      throw unreadable(file, failure, namedAt);
    }
  }

  /** Refuses to write over a file that was read, by any of its names. */
  public synchronized void requireUnread(Path target) {
    if (Stream.concat(contents.keySet().stream(), streamedHashes.keySet().stream())
        .anyMatch(name -> isSame(Path.of(name), target))) {
      throw Origin.of(target)
          .error(
              "this would replace a file that is being read.",
              "Choose another name for the output.");
    }
  }

  /** Returns whether two paths lead to one place, whether or not a file is there. */
  public static boolean isSame(Path first, Path second) {
    try {
      return Files.isSameFile(first, second);
    } catch (IOException absent) {
      return first.toAbsolutePath().normalize().equals(second.toAbsolutePath().normalize());
    }
  }

  public synchronized void note(String note) {
    notes.add(note);
  }

  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns every file read so far, as it was stored. */
  public synchronized Map<String, byte[]> contents() {
    return new LinkedHashMap<>(contents);
  }

  /** Returns the SHA-256 of every file read so far. */
  public synchronized Map<String, String> hashes() {
    Map<String, String> hashes = new LinkedHashMap<>();
    contents.forEach((name, bytes) -> hashes.put(name, Sha256.of(bytes)));
    hashes.putAll(streamedHashes);
    return hashes;
  }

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

  private static byte[] load(Path file, Origin namedAt) {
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
