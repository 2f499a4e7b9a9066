package dev.picospike.formats.text;

import dev.picospike.core.Origin;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file that appears whole or not at all, and leaves any older one alone until then. */
public final class AtomicFile implements AutoCloseable {
  private final Path target;
  private final Path partial;

  public AtomicFile(Path named) {
    try {
      if (Files.exists(named) && !Files.isRegularFile(named)) {
        throw Origin.of(named)
            .error(
                "this is "
                    + (Files.isDirectory(named) ? "a folder" : "a device or a pipe")
                    + ", and a file is to be written.",
                "Name a file.");
      }
      // Moving onto a link would replace the link, and leave its file as it was.
      target = Files.isSymbolicLink(named) && Files.exists(named) ? named.toRealPath() : named;
      Path folder = InputFiles.folderOf(target.toAbsolutePath());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      partial =
          folder.resolve(
              "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".partial");
      Files.write(partial, new byte[0]);
    } catch (IOException failure) {
      throw new OutputException(named, failure);
    }
  }

  /** Finds out before the work, and not after it, that a file cannot or must not be written. */
  public static void probe(Path target, InputFiles files) {
    files.requireUnread(target);
    try (AtomicFile file = new AtomicFile(target)) {
      file.clearDead();
    }
  }

  /** Deletes what killed processes had written of this same file. */
  private void clearDead() {
    Pattern name =
        Pattern.compile(Pattern.quote("." + target.getFileName()) + "\\.(\\d{1,18})\\.partial");
    try (DirectoryStream<Path> siblings =
        Files.newDirectoryStream(InputFiles.folderOf(partial), ".*.partial")) {
      for (Path sibling : siblings) {
        Matcher found = name.matcher(sibling.getFileName().toString());
        if (found.matches() && ProcessHandle.of(Long.parseLong(found.group(1))).isEmpty()) {
          Files.deleteIfExists(sibling);
        }
      }
    } catch (IOException notOursToDelete) {
      // Another user's leftovers do not keep this file from being written.
    }
  }

  public static void write(Path target, String text) {
    try (AtomicFile file = new AtomicFile(target)) {
      Files.writeString(file.partial, text);
      file.commit();
    } catch (IOException failure) {
      throw new OutputException(target, failure);
    }
  }

  /** Returns where to write meanwhile. */
  public Path partial() {
    return partial;
  }

  public void commit() {
    try {
      try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      Files.move(
          partial, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException failure) {
      throw new OutputException(target, failure);
    }
  }

  @Override
  public void close() {
    try {
      Files.deleteIfExists(partial);
    } catch (IOException failure) {
      throw new OutputException(partial, failure);
    }
  }
}
