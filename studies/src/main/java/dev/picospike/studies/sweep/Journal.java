package dev.picospike.studies.sweep;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.FileBytes;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.OutputException;
import dev.picospike.formats.text.Yaml;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The points that are done, stored a line at a time so that a kill loses only those under way. */
final class Journal implements AutoCloseable {
  private static final Pattern NAME = Pattern.compile("points(-\\d+-of-\\d+)?\\.jsonl");

  private final Path file;
  private final FileChannel channel;

  /** Opens a journal to add to, dropping any last line that a kill cut short. */
  Journal(Path file, Plan plan) {
    this.file = file;
    try {
      Files.createDirectories(InputFiles.folderOf(file.toAbsolutePath()));
      int whole = Files.exists(file) ? wholeLines(file).getBytes(StandardCharsets.UTF_8).length : 0;
      String first = Documents.json(plan.write(), false);
      if (whole == 0
          && Files.exists(file)
          && !first.startsWith(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))) {
        throw Origin.of(file)
            .error(
                "this file is in the way, and it is not this study's journal.",
                "Move it, or choose another --out.");
      }
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock(Long.MAX_VALUE - 1, 1, false) == null) {
        channel.close();
        throw Origin.of(file)
            .error(
                "another sweep is writing to this journal.",
                "Wait for it, or give each its own --shard.");
      }
      channel.truncate(whole).position(whole);
      if (whole == 0) {
        append(first);
      }
    } catch (IOException failure) {
      throw new OutputException(file, failure);
    }
  }

  private static String wholeLines(Path file) throws IOException {
    String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    return text.substring(0, text.lastIndexOf('\n') + 1);
  }

  synchronized void append(String line) {
    try {
      for (ByteBuffer bytes = ByteBuffer.wrap(line.getBytes(StandardCharsets.UTF_8));
          bytes.hasRemaining(); ) {
        channel.write(bytes);
      }
    } catch (IOException failure) {
      throw new OutputException(file, failure);
    }
  }

  static List<Path> files(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(path -> NAME.matcher(path.getFileName().toString()).matches())
          .sorted()
          .toList();
    } catch (IOException failure) {
      throw FileBytes.unreadable(folder, failure, Origin.NONE);
    }
  }

  /** Reads every journal in a folder. */
  static List<Points> readAll(Path folder) {
    List<Points> journals = new ArrayList<>();
    for (Path file : files(folder)) {
      try {
        List<String> lines = wholeLines(file).lines().toList();
        if (!lines.isEmpty()) {
          journals.add(read(lines, Origin.of(file)));
        }
      } catch (IOException failure) {
        throw FileBytes.unreadable(file, failure, Origin.NONE);
      }
    }
    return journals;
  }

  private static Points read(List<String> lines, Origin file) {
    Plan plan = Plan.read(Yaml.parse(lines.get(0), file));
    Points points = new Points(plan);
    for (int line = 1; line < lines.size(); line++) {
      PointResult result = PointResult.read(lines.get(line), file.at(line + 1));
      if (!plan.holds(result)) {
        throw file.at(line + 1)
            .error(
                "this point does not fit the study in the first line.",
                "Delete the line, and run the sweep again to redo it.");
      }
      points.add(result);
    }
    return points;
  }

  /**
   * Moves the journals that an earlier program wrote for this same study into a folder of their
   * own. Their prices or their timing may differ, so their points must not mix with new ones.
   */
  static void setAsideOutdated(Path folder, Plan plan, InputFiles notes) {
    List<Points> journals = readAll(folder);
    if (journals.isEmpty() || !journals.stream().allMatch(old -> plan.outdates(old.plan()))) {
      return;
    }
    Path aside = folder.resolve("earlier");
    for (int number = 2; Files.exists(aside); number++) {
      aside = folder.resolve("earlier-" + number);
    }
    try {
      Files.createDirectories(aside);
      for (Path file : files(folder)) {
        Files.move(file, aside.resolve(file.getFileName()));
      }
    } catch (IOException failure) {
      throw new OutputException(aside, failure);
    }
    notes.note(
        Origin.of(folder)
            .say(
                "its points come from an earlier Picospike, whose prices or timing differ, so they"
                    + " are run again. The earlier ones are kept: 'picospike report "
                    + aside
                    + "' opens them."));
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException failure) {
      throw new OutputException(file, failure);
    }
  }
}
