package dev.picospike.studies.run;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.AtomicFile;
import dev.picospike.formats.text.InputFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files that a run saves beside its results. Each is null if it is not wanted.
 *
 * @param checkpointIntervalSteps how often the checkpoint is also saved on the way, or 0 for never
 */
public record SavedFiles(
    @Nullable Path checkpoint,
    long checkpointIntervalSteps,
    @Nullable Path trace,
    @Nullable Path network) {
  public static final SavedFiles NONE = new SavedFiles(null, 0, null, null);

  /** Returns whether the checkpoint is saved once so many steps are done. */
  boolean isCheckpointDue(long steps) {
    return checkpointIntervalSteps > 0 && steps % checkpointIntervalSteps == 0;
  }

  /** Finds out before the run that each can be written, and that none replaces an input. */
  void probe(@Nullable Resumption resumed, InputFiles files) {
    List<Path> taken = new ArrayList<>();
    if (checkpoint != null) {
      // A checkpoint may take the place of the one that it goes on from.
      boolean goesOn = resumed != null && InputFiles.isSame(checkpoint, resumed.file().path());
      probe("--checkpoint", checkpoint, taken, goesOn ? new InputFiles() : files);
    }
    if (trace != null) {
      probe("--trace", trace, taken, files);
    }
    if (network != null) {
      probe("--save-network", network, taken, files);
    }
  }

  private static void probe(String flag, Path file, List<Path> taken, InputFiles files) {
    if (taken.stream().anyMatch(other -> InputFiles.isSame(other, file))) {
      throw Origin.NONE.error(
          flag + " names a file that another option writes too.", "Give each its own.");
    }
    taken.add(file);
    AtomicFile.probe(file, files);
  }
}
