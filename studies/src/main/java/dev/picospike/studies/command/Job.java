package dev.picospike.studies.command;

import dev.picospike.formats.text.CsvWriter;
import dev.picospike.formats.text.InputFiles;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The surroundings of a running command.
 *
 * @param out null where only the outcome is wanted
 * @param threads how many it may use, unless an option says otherwise
 */
public record Job(
    InputFiles files, @Nullable OutputFolder out, Progress progress, Memo memo, int threads) {
  /** Returns a job for one part of this one: no files, no progress bar and one thread. */
  public Job part(Memo shared) {
    return new Job(files, null, progress.muted(), shared, 1);
  }

  /** Writes a table into the output folder, if there is one. */
  public void table(String name, Consumer<CsvWriter> rows) {
    if (out != null) {
      try (CsvWriter csv = new CsvWriter(out.create(name))) {
        rows.accept(csv);
      }
    }
  }
}
