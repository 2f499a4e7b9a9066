package dev.picospike;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Origin;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.options.ChipOptions;
import java.nio.file.Path;
import java.util.List;

/** The built-in chips, and chips from files. */
public final class Chips {
  private Chips() {}

  public static Chip loihi() {
    return named("loihi");
  }

  /** Returns {@code loihi}, {@code loihi-datasheet} or {@code truenorth}. */
  public static Chip named(String name) {
    return new Chip(
        ChipFiles.builtIn(name, Origin.NONE),
        List.of(),
        Given.NONE.with(ChipOptions.CHIP.name(), name));
  }

  /**
   * Reads a chip file or a SANA-FE architecture.
   *
   * @throws IllegalArgumentException with the file, the line and the cause, if it is wrong
   */
  public static Chip read(Path file) {
    InputFiles files = new InputFiles();
    dev.picospike.core.chip.Chip spec =
        ChipFiles.parse(files.text(file, Origin.NONE), Origin.of(file), files);
    // A bare word would be taken for the name of a built-in chip.
    String name =
        (file.toString().matches(".*[./\\\\].*") ? file : Path.of(".").resolve(file)).toString();
    return new Chip(
        spec,
        files.notes(),
        Given.NONE.withFile(
            ChipOptions.CHIP.name(), name, requireNonNull(files.contents().get(file.toString()))));
  }
}
