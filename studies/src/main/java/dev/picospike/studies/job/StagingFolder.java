package dev.picospike.studies.job;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The hidden folder in which a command's results gather. Its owner holds a lock on a file in it,
 * which even a kill releases. So a later command can tell a dead run's folder from that of a shard
 * on another machine.
 */
final class StagingFolder {
  private static final Pattern NAME = Pattern.compile("\\.partial-(\\d{1,18})-[0-9a-f]+");
  private static final String LOCK = ".lock";

  /** The names in use in this process, which would lose a lock by so much as testing it. */
  private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

  private final String name =
      ".partial-" + ProcessHandle.current().pid() + "-" + Long.toHexString(System.nanoTime());
  private final Path path;
  private final FileChannel lock;

  /** Makes one in a folder, and clears away those that dead runs left there. */
  StagingFolder(Path parent) throws IOException {
    OWN.add(name);
    clearDead(parent);
    path = Files.createDirectory(parent.resolve(name));
    lock =
        FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    // The file stays empty until it is locked, and an empty one is not tested.
    if (takes(lock)) {
      lock.write(ByteBuffer.allocate(1));
    }
  }

  Path resolve(String file) {
    return path.resolve(file);
  }

  void delete() throws IOException {
    lock.close();
    delete(path);
    OWN.remove(name);
  }

  private static void delete(Path folder) throws IOException {
    if (Files.notExists(folder)) {
      return;
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
    }
    Files.deleteIfExists(folder);
  }

  private static boolean takes(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException noLocksOnThisDisk) {
      return false;
    }
  }

  private static synchronized void clearDead(Path parent) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(parent, ".partial-*")) {
      for (Path entry : entries) {
        Matcher name = NAME.matcher(entry.getFileName().toString());
        if (name.matches()
            && !OWN.contains(name.group())
            && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          clearIfDead(entry, Long.parseLong(name.group(1)));
        }
      }
    }
  }

  private static void clearIfDead(Path folder, long process) {
    try {
      if (isDead(folder.resolve(LOCK), process)) {
        delete(folder);
      }
    } catch (IOException notOursToDelete) {
      // It may be another user's, or another shard may be clearing it. Neither stops this command.
    }
  }

  private static boolean isDead(Path lockFile, long process) throws IOException {
    if (lockFile.toFile().length() == 0) {
      return ProcessHandle.of(process).isEmpty();
    }
    try (FileChannel channel = FileChannel.open(lockFile, StandardOpenOption.WRITE)) {
      return takes(channel);
    }
  }
}
