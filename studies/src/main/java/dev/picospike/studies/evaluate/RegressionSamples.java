package dev.picospike.studies.evaluate;

import dev.picospike.core.Names;
import dev.picospike.formats.text.FileBytes;
import dev.picospike.formats.text.Header;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Table;
import dev.picospike.studies.setup.NamedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Samples whose outputs should reach given values. The table of targets names each sample's file,
 * and has a row for the whole of it or one for each of its frames.
 */
public record RegressionSamples(NamedFile folder, NamedFile targets) implements SampleSource {
  private static final String SAMPLE = "sample";
  private static final double MAX_TARGET = 1e15;

  @Override
  public void register(InputFiles files) {
    files.streamed(folder.path(), folder.namedAt());
    files.bytes(targets.path(), targets.namedAt());
  }

  @Override
  public Pass open(int outputs, InputFiles files) {
    Header header =
        Header.find(Table.read(files, targets.path(), targets.namedAt()), List.of(List.of(SAMPLE)));
    int[] columns = header == null ? new int[0] : targetColumns(header, outputs, files);
    if (header == null || columns.length != outputs) {
      throw targets
          .origin()
          .error(
              "it needs a column 'sample', and then one for each of the network's "
                  + outputs
                  + " outputs.",
              "Start it with a header such as sample,angle.");
    }
    header.checkSurroundings(files);
    int nameColumn = header.column(SAMPLE);
    Map<String, Path> known = filesByName();
    Map<Path, List<double[]>> rows = new LinkedHashMap<>();
    header.forEach(
        row -> {
          Path file = known.get(row.text(nameColumn));
          if (file == null) {
            throw row.origin()
                .error(
                    "there is no sample "
                        + Names.quote(row.text(nameColumn))
                        + " in "
                        + folder.path()
                        + ".",
                    Names.suggest(row.text(nameColumn), known.keySet()));
          }
          rows.computeIfAbsent(file, unused -> new ArrayList<>())
              .add(
                  IntStream.of(columns)
                      .mapToDouble(column -> row.real(column, "a target", -MAX_TARGET, MAX_TARGET))
                      .toArray());
        });
    long unused =
        known.values().stream()
            .distinct()
            .filter(file -> !rows.containsKey(file) && !InputFiles.isSame(file, targets.path()))
            .count();
    if (unused > 0) {
      files.note(
          folder
              .origin()
              .say(Names.count(unused) + " of its files have no target, and are not read."));
    }
    return new Pass(
        SampleSource.numbers(outputs),
        rows.entrySet().stream()
            .map(entry -> Sample.ofFile(entry.getKey(), 0).withTargets(entry.getValue()))
            .iterator(),
        rows.size());
  }

  /** Columns are tried as remarks only where there are too many to be targets. */
  private static int[] targetColumns(Header header, int outputs, InputFiles files) {
    boolean surplus = header.names().size() > outputs + 1;
    return IntStream.range(0, header.names().size())
        .filter(column -> column != header.column(SAMPLE))
        .filter(column -> !surplus || !header.passesOverRemarks(column, files))
        .toArray();
  }

  /** A file goes by its name, and by that without its ending if no other file shares it. */
  private Map<String, Path> filesByName() {
    List<Path> all;
    try (Stream<Path> entries =
        Files.isRegularFile(folder.path()) ? Stream.of(folder.path()) : Files.list(folder.path())) {
      all =
          entries
              .filter(
                  file ->
                      Files.isRegularFile(file) && !file.getFileName().toString().startsWith("."))
              .toList();
    } catch (IOException failure) {
      throw folder
          .namedAt()
          .error(
              "cannot list " + folder.path() + ": " + FileBytes.reason(failure) + ".",
              "Give the folder that holds the samples.");
    }
    Map<String, Path> known = new TreeMap<>();
    all.stream()
        .collect(Collectors.groupingBy(file -> Sample.ofFile(file, 0).name()))
        .forEach(
            (stem, sharing) ->
                sharing.stream()
                    .filter(file -> sharing.size() == 1)
                    .forEach(file -> known.put(stem, file)));
    all.forEach(file -> known.put(file.getFileName().toString(), file));
    return known;
  }
}
