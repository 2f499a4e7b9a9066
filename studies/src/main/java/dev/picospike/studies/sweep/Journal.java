package dev.picospike.studies.sweep;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.Documents;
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
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The points that are done, stored a line at a time so that a kill loses only those under way. */
final class Journal implements AutoCloseable {
  private static final Pattern NAME = Pattern.compile("points(-\\d+-of-\\d+)?\\.jsonl");

  private final Path file;
  private final FileChannel channel;

  /** A study's plan and its finished points. */
  record Contents(Plan plan, SortedMap<Long, PointResult> points) {}

  /** Opens a journal to add to, dropping any last line that a kill cut short. */
  Journal(Path file, Plan plan) {
    this.file = file;
    try {
      Files.createDirectories(InputFiles.folderOf(file.toAbsolutePath()));
      int whole = Files.exists(file) ? wholeLines(file).getBytes(StandardCharsets.UTF_8).length : 0;
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock(Long.MAX_VALUE - 1, 1, false) == null) {
        channel.close();
        throw Origin.of(file.toString())
            .error(
                "another sweep is writing to this journal.",
                "Wait for it, or give each its own --shard.");
      }
      channel.truncate(whole).position(whole);
      if (whole == 0) {
        append(Documents.json(plan.write(), false));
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

  /** Reads every journal in a folder. */
  static List<Contents> readAll(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    List<Contents> journals = new ArrayList<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path file :
          entries
              .filter(path -> NAME.matcher(path.getFileName().toString()).matches())
              .sorted()
              .toList()) {
        List<String> lines = wholeLines(file).lines().toList();
        Origin origin = Origin.of(file.toString());
        SortedMap<Long, PointResult> points = new TreeMap<>();
        IntStream.range(1, lines.size())
            .mapToObj(line -> PointResult.read(lines.get(line), origin.at(line + 1)))
            .forEach(result -> points.put(result.point(), result));
        if (!lines.isEmpty()) {
          journals.add(new Contents(Plan.read(Yaml.parse(lines.get(0), origin)), points));
        }
      }
    } catch (IOException failure) {
      throw Origin.of(folder.toString())
          .error(
              "cannot read its journals: " + InputFiles.reason(failure) + ".", "Check the folder.");
    }
    return journals;
  }

  /** Joins journals, all of which must be of one plan. */
  static Contents merge(Plan plan, List<Contents> journals, Origin origin) {
    SortedMap<Long, PointResult> points = new TreeMap<>();
    for (Contents journal : journals) {
      if (!journal.plan().fingerprint().equals(plan.fingerprint())) {
        throw origin.error(
            "it holds the results of a different study: the study file, a file that it reads, or"
                + " the program's version differs. Nothing was changed.",
            "Give each study a folder of its own.");
      }
      points.putAll(journal.points());
    }
    return new Contents(plan, points);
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
