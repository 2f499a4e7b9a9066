package dev.picospike.studies.job;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.OutputException;
import dev.picospike.studies.table.CsvRows;
import dev.picospike.studies.table.RowWriter;
import dev.picospike.studies.table.TableSink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folder of --out. Results gather in a hidden folder and move in together, in place of the
 * files that the last result lists as its own. Any other file is left alone.
 */
public final class OutputFolder implements TableSink, AutoCloseable {
  public static final String SUMMARY = "summary.json";
  public static final String HASHES = "input_sha256";
  public static final int FORMAT = 1;

  private final Path folder;
  private final InputFiles inputs;
  private final Set<String> previous = new HashSet<>();
  private final Set<String> names = new TreeSet<>();
  private final Deque<Path> madeFolders = new ArrayDeque<>();
  private @Nullable StagingFolder staging;

  /** Takes the command's inputs, none of which it may replace. */
  public OutputFolder(Path folder, InputFiles inputs) {
    this.folder = folder;
    this.inputs = inputs;
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw Origin.of(folder)
          .error("--out needs a folder, and this is a file.", "Choose another name.");
    }
    previous.addAll(listedIn(folder.resolve(SUMMARY)));
  }

  /** Finds out before the work, and not after it, whether the folder can be written to. */
  public void probe() {
    try {
      for (Path missing = folder.toAbsolutePath();
          missing != null && !Files.exists(missing);
          missing = missing.getParent()) {
        madeFolders.add(missing);
      }
      if (!madeFolders.isEmpty()) {
        Files.createDirectories(folder);
      }
      staging = new StagingFolder(folder);
    } catch (IOException failure) {
      throw new OutputException(folder, failure);
    }
  }

  private static Set<String> listedIn(Path summary) {
    if (!Files.isRegularFile(summary)) {
      return Set.of();
    }
    try {
      Fields fields = new Fields(new InputFiles().yaml(summary, Origin.NONE), "the summary");
      // Another program's summary may list files too.
      fields.node(HASHES);
      return fields.items("files").stream()
          .map(name -> name.text("a file"))
          .filter(name -> name.matches("\\w[\\w.-]*"))
          .collect(Collectors.toSet());
    } catch (InputException notOurs) {
      return Set.of();
    }
  }

  public Path path() {
    return folder;
  }

  /**
   * Returns where to write a file for now, or refuses if it would replace one that we did not
   * write.
   */
  public Path create(String name) {
    claim(List.of(name));
    names.add(name);
    return requireNonNull(staging).resolve(name);
  }

  /** Makes sure of some names now, and that the earlier result may go. */
  public void claim(List<String> claimed) {
    for (String name : claimed) {
      if (!previous.contains(name)
          && Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw Origin.of(folder.resolve(name))
            .error(
                "this file is in the way, and it is not part of an earlier result.",
                "Move it, or choose another --out.");
      }
    }
    previous.forEach(name -> inputs.requireUnread(folder.resolve(name)));
  }

  /** Takes some names as ours, whatever another shard of a sweep does with them later. */
  public void adopt(List<String> ours) {
    previous.addAll(ours);
  }

  @Override
  public RowWriter open(String name) {
    return new CsvRows(create(name));
  }

  public void write(String name, String text) {
    try {
      Files.writeString(create(name), text);
    } catch (IOException failure) {
      throw new OutputException(folder.resolve(name), failure);
    }
  }

  /** Moves everything in, the summary last. */
  public void commit(Node.Mapping summary) {
    Path summaryFile = create(SUMMARY);
    write(
        SUMMARY,
        Documents.json(summary.put("files", Node.list(names.stream().map(Node::of))), true));
    try {
      for (String stale : previous) {
        if (!names.contains(stale)) {
          Files.deleteIfExists(folder.resolve(stale));
        }
      }
      for (String name : names.stream().sorted(Comparator.comparing(SUMMARY::equals)).toList()) {
        Files.move(
            summaryFile.resolveSibling(name),
            folder.resolve(name),
            StandardCopyOption.ATOMIC_MOVE,
            StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException failure) {
      throw new OutputException(folder, failure);
    }
  }

  /** Removes whatever was not committed, and any folder that was made for nothing. */
  @Override
  public void close() {
    if (staging == null) {
      return;
    }
    try {
      staging.delete();
      for (Path made : madeFolders) {
        try (Stream<Path> left = Files.list(made)) {
          if (left.findAny().isEmpty()) {
            Files.delete(made);
          }
        }
      }
    } catch (IOException failure) {
      throw new OutputException(folder, failure);
    }
  }
}
