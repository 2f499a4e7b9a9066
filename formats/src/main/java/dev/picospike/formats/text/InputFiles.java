package dev.picospike.formats.text;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens the user's files, and remembers what was read and what the readers had to say about it. */
public final class InputFiles {
  /** The largest file that {@link #stream} keeps in memory. */
  private static final int HELD_BYTES = 1 << 22;

  private final @Nullable Map<String, byte[]> archive;
  private final Map<String, byte[]> supplied = new LinkedHashMap<>();
  private final Map<String, byte[]> contents = new LinkedHashMap<>();
  private final Map<String, String> streamedHashes = new LinkedHashMap<>();
  private final Map<String, StreamedFile> streams = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();

  /** The items of each note, under its opening and closing words. Sorted, as threads add to it. */
  private final Map<List<String>, Set<String>> listNotes =
      new TreeMap<>(Comparator.comparing(Object::toString));

  public InputFiles() {
    archive = null;
  }

  /** Reads these files from memory, and none from the disk. */
  public InputFiles(Map<String, byte[]> archive) {
    this.archive = archive;
  }

  /** Gives a file's bytes beforehand. If the file is asked for, they stand in for the disk's. */
  public synchronized void supply(String name, byte[] bytes) {
    supplied.put(name, bytes);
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
    return FileBytes.unpacked(stored(file, namedAt), Origin.of(file));
  }

  /** Opens a file that may be too large to hold. A small one, or a pipe, is held all the same. */
  public synchronized StreamedFile stream(Path file, Origin namedAt) {
    String name = file.toString();
    StreamedFile stream = streams.get(name);
    if (stream == null) {
      boolean onDisk =
          archive == null
              && !supplied.containsKey(name)
              && !contents.containsKey(name)
              && file.toFile().length() > HELD_BYTES
              && Files.isRegularFile(file)
              && Files.isReadable(file);
      stream = new StreamedFile(file, onDisk ? null : stored(file, namedAt));
      streams.put(name, stream);
    }
    return stream;
  }

  private byte[] stored(Path file, Origin namedAt) {
    String name = file.toString();
    byte[] raw = contents.getOrDefault(name, supplied.get(name));
    if (raw == null) {
      raw = archive == null ? FileBytes.load(file, namedAt) : archive.get(name);
    }
    if (raw == null) {
      throw namedAt.error(
          "cannot read " + file + ": it is not among the files that were stored with this one.",
          "Make the file again.");
    }
    contents.put(name, raw);
    if (raw.length == 0) {
      throw Text.empty(Origin.of(name));
    }
    return raw;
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
      throw FileBytes.unreadable(file, failure, namedAt);
    }
  }

  /** Refuses to write over a file that was read, by any of its names. */
  public synchronized void requireUnread(Path target) {
    if (Stream.of(contents, streams, streamedHashes)
        .flatMap(read -> read.keySet().stream())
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

  /** Adds to the list in a sentence, so that the designs of a sweep share one warning. */
  public synchronized void note(String opening, List<String> items, String closing) {
    listNotes.computeIfAbsent(List.of(opening, closing), words -> new TreeSet<>()).addAll(items);
  }

  public synchronized List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    listNotes.forEach(
        (words, items) -> all.add(words.get(0) + String.join(", ", items) + words.get(1)));
    return List.copyOf(all);
  }

  /** Returns every file read so far, as it was stored. */
  public synchronized Map<String, byte[]> contents() {
    return new LinkedHashMap<>(contents);
  }

  /** Returns the SHA-256 of every file read so far. */
  public synchronized Map<String, String> hashes() {
    Map<String, String> hashes = new LinkedHashMap<>();
    contents.forEach((name, bytes) -> hashes.put(name, Sha256.of(bytes)));
    // A long file is hashed only now, so that a bad one is refused without that wait.
    streams.keySet().stream()
        .filter(name -> !contents.containsKey(name))
        .forEach(name -> streamed(Path.of(name), Origin.NONE));
    hashes.putAll(streamedHashes);
    return hashes;
  }
}
