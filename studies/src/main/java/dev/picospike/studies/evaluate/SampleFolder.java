package dev.picospike.studies.evaluate;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.FileBytes;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.setup.NamedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Recordings in a folder for each label. */
public record SampleFolder(NamedFile named) implements SampleSource {
  @Override
  public void register(InputFiles files) {
    files.streamed(named.path(), named.namedAt());
  }

  /**
   * Folders named by numbers are those output neurons; other names are taken in alphabetical order.
   */
  @Override
  public Pass open(int outputs, InputFiles files) {
    Path folder = named.path();
    Origin origin = Origin.of(folder);
    List<Path> classes = entries(folder, Files::isDirectory, files);
    List<String> names = classes.stream().map(path -> path.getFileName().toString()).toList();
    boolean numbered = names.stream().allMatch(name -> name.matches("\\d{1,9}"));
    if (!numbered) {
      if (names.size() != outputs) {
        throw origin.error(
            "it has "
                + names.size()
                + " labels that are words, and the network has "
                + outputs
                + " outputs.",
            "Name each folder by the number of its output neuron.");
      }
      files.note(
          origin.say(
              "its labels are taken as the outputs in alphabetical order: "
                  + String.join(", ", names)
                  + "."));
    }
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      int label =
          numbered
              ? (int)
                  Numbers.whole(
                      names.get(i),
                      0,
                      outputs - 1L,
                      "the label, an output neuron,",
                      Origin.of(classes.get(i)))
              : i;
      entries(classes.get(i), Files::isRegularFile, files)
          .forEach(file -> samples.add(Sample.ofFile(file, label)));
    }
    if (samples.isEmpty()) {
      throw origin.error("it has no recordings.", "Lay them out as FOLDER/LABEL/RECORDING.");
    }
    return new Pass(
        numbered ? SampleSource.numbers(outputs) : names, samples.iterator(), samples.size());
  }

  private static List<Path> entries(Path folder, Predicate<Path> wanted, InputFiles files) {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> shown =
          entries.filter(path -> !path.getFileName().toString().startsWith(".")).sorted().toList();
      shown.stream()
          .filter(wanted.negate())
          .forEach(
              path -> files.note(path + " is not at FOLDER/LABEL/RECORDING, and is not read."));
      return shown.stream().filter(wanted).toList();
    } catch (IOException failure) {
      throw Origin.NONE.error(
          "cannot list " + folder + ": " + FileBytes.reason(failure) + ".",
          "Give a folder laid out as FOLDER/LABEL/RECORDING.");
    }
  }
}
