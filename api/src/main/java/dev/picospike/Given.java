package dev.picospike;

import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A command's options, with the files that they name and that are already in memory. Networks and
 * chips are handed to a study in this form, so that it reads them exactly as the command line does.
 */
record Given(Map<String, List<String>> values, Map<String, byte[]> files) {
  static final Given NONE = new Given(Map.of(), Map.of());

  Given with(String option, String value) {
    Map<String, List<String>> changed = new LinkedHashMap<>(values);
    changed.put(option, List.of(value));
    return new Given(changed, files);
  }

  Given adding(String option, String value) {
    return and(NONE.with(option, value));
  }

  Given withFile(String option, String name, byte[] content) {
    return with(option, name).and(new Given(Map.of(), Map.of(name, content)));
  }

  /** Returns these values and files, and then another's. */
  Given and(Given other) {
    Map<String, List<String>> joined = new LinkedHashMap<>(values);
    other.values.forEach(
        (option, texts) ->
            joined.merge(
                option,
                texts,
                (first, second) -> Stream.concat(first.stream(), second.stream()).toList()));
    Map<String, byte[]> allFiles = new LinkedHashMap<>(files);
    allFiles.putAll(other.files);
    return new Given(joined, allFiles);
  }

  Arguments arguments(Command command, Path folder) {
    Arguments arguments = Arguments.none(folder);
    for (Option option : command.usage().options()) {
      for (String text : values.getOrDefault(option.name(), List.of())) {
        arguments = arguments.with(option, text);
      }
    }
    return arguments;
  }

  InputFiles inputFiles(Path folder) {
    InputFiles inputs = new InputFiles();
    files.forEach((name, content) -> inputs.supply(folder.resolve(name).toString(), content));
    return inputs;
  }
}
