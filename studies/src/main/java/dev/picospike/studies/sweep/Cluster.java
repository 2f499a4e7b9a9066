package dev.picospike.studies.sweep;

import dev.picospike.core.InputException;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.job.Job;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a study's points on other machines. */
public interface Cluster {
  /** Runs the points as a batch says, and hands over each reply as soon as it has one. */
  void run(Batch batch, long[] points, Consumer<Reply> replies);

  /**
   * All that another machine needs to run points. The study's files travel in it, but for large
   * recordings and folders of them, which stay on a shared disk.
   *
   * @param study its absolute path, so that a machine's own working folder does not matter
   */
  record Batch(String study, HashMap<String, byte[]> files, String fingerprint, boolean retimed)
      implements Serializable {
    /** Runs some of the points on this machine. */
    public Reply run(Iterator<Long> points, List<Workload> workloads) {
      InputFiles inputs = new InputFiles();
      files.forEach(inputs::supply);
      List<String> lines = new ArrayList<>();
      try {
        Study own = StudyFile.read(Path.of(study), workloads, Job.quiet(inputs));
        if (!own.plan.fingerprint().equals(fingerprint)) {
          return new Reply(
              List.of(), List.of(), "its recordings or its program differ from those here.");
        }
        points.forEachRemaining(point -> lines.add(own.run(point, retimed).write()));
        return new Reply(lines, inputs.notes(), null);
      } catch (InputException refused) {
        return new Reply(
            List.of(),
            List.of(),
            String.valueOf(refused.getMessage()).lines().findFirst().orElse(""));
      }
    }
  }

  /**
   * What one machine found.
   *
   * @param lines for the journal
   * @param failure why it could not read the study, or null if it could
   */
  record Reply(List<String> lines, List<String> warnings, @Nullable String failure)
      implements Serializable {}
}
