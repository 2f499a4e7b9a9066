package dev.picospike.studies.job;

import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.table.RowWriter;
import dev.picospike.studies.table.TableSink;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The surroundings of a running study.
 *
 * @param out the folder for its files, or null if there is none
 * @param tables where its tables go, or null if only its figures are wanted
 * @param threads how many it may use, unless its request says otherwise
 */
public record Job(
    InputFiles files,
    @Nullable OutputFolder out,
    @Nullable TableSink tables,
    Progress progress,
    Memo memo,
    int threads) {
  /** Returns a job that writes nothing and shows nothing, on one thread. */
  public static Job quiet(InputFiles files) {
    return new Job(files, null, null, Progress.SILENT, Memo.NONE, 1);
  }

  /** Returns a job for one part of this one: no files, no progress bar and one thread. */
  public Job part(Memo shared) {
    return new Job(files, null, null, progress.muted(), shared, 1);
  }

  /** Writes a table, if tables are wanted. */
  public void table(String name, Consumer<RowWriter> rows) {
    if (tables != null) {
      try (RowWriter writer = tables.open(name)) {
        rows.accept(writer);
      }
    }
  }
}
