package dev.picospike.studies.sweep;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Origin;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.OutputFolder;
import dev.picospike.studies.job.Parallel;
import dev.picospike.studies.job.Progress;
import dev.picospike.studies.present.Outcome;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a study, and goes on from whatever its folder holds. */
public final class SweepCommand implements Command {
  public static final Option STUDY =
      Option.of("study", Option.Kind.POSITIONAL, "STUDY", "The study file.");

  private static final Option JOBS =
      Option.value("jobs", "N", "", "Points to run at once. Default: one for each processor.");

  private final List<Workload> workloads;
  private final @Nullable Cluster cluster;

  /** Runs points somewhere else. */
  public interface Cluster {
    /**
     * Hands each point's line to the journal as it is done. The files are all that the study read.
     */
    void run(Path study, Map<String, byte[]> files, long[] points, Consumer<String> journal);
  }

  /** Takes a cluster, or null to use this machine's threads. */
  public SweepCommand(List<Workload> workloads, @Nullable Cluster cluster) {
    this.workloads = workloads;
    this.cluster = cluster;
  }

  @Override
  public Usage usage() {
    return new Usage(
        "sweep",
        "Run a study of many designs, and mark its Pareto front.",
        "picospike sweep examples/studies/mesh.yaml --out out",
        List.of(STUDY, JOBS, Shard.OPTION, Option.OUT));
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    Study study = new Study(arguments.path(STUDY), workloads, job);
    int jobs = arguments.has(JOBS) ? arguments.count(JOBS, 1, 4096) : job.threads();
    if (study.method == Study.Method.EVOLVE) {
      arguments.refuse("a search chooses each point from the results so far", Shard.OPTION);
    }
    Shard shard = Shard.of(arguments);
    OutputFolder out = job.out();
    Origin folder = Origin.of(arguments.text(Option.OUT));
    Supplier<List<Journal.Contents>> stored =
        () -> out == null ? List.of() : Journal.readAll(out.path());
    List<Journal.Contents> earlier = stored.get();
    SortedMap<Long, PointResult> done =
        Collections.synchronizedSortedMap(Journal.merge(study.plan, earlier, folder).points());
    if (out != null) {
      SweepResults.claim(out, !earlier.isEmpty());
    }
    job.progress().holdExit();
    boolean stopped = false;
    try (Journal journal =
        out == null ? null : new Journal(out.path().resolve(shard.journalName()), study.plan)) {
      int before = done.size();
      Consumer<String> store =
          line -> {
            if (journal != null) {
              journal.append(line);
            }
            PointResult result = PointResult.read(line, Origin.NONE);
            done.put(result.point(), result);
            job.progress()
                .report(
                    "points",
                    done.size() - before,
                    Math.max(done.size(), (study.budget - 1L) / shard.count() + 1) - before);
          };
      Function<long[], Map<Long, PointResult>> runAll =
          points -> {
            long[] missing =
                Arrays.stream(points).filter(point -> !done.containsKey(point)).toArray();
            if (cluster != null) {
              cluster.run(arguments.path(STUDY), job.files().contents(), missing, store);
            } else {
              runHere(study, missing, jobs, store, job.progress());
            }
            return done;
          };
      if (study.method == Study.Method.EVOLVE) {
        new Evolution(study, runAll).search();
      } else {
        requireNonNull(runAll.apply(shard.partOf(study.points())));
      }
    } catch (CancellationException stop) {
      stopped = true;
      job.files().note("stopped. The same command goes on from the points that are done.");
    }
    done.putAll(Journal.merge(study.plan, stored.get(), folder).points());
    return new SweepResults(new Journal.Contents(study.plan, done)).write(job, stopped);
  }

  /** Refuses a folder in which other results would stand beside a sweep's journal. */
  public static void requireNoSweep(Path folder) {
    if (!Journal.files(folder).isEmpty()) {
      throw Origin.of(folder)
          .error(
              "it holds a sweep, and other results would mix with it.",
              "Choose another --out, or delete the sweep.");
    }
  }

  private static void runHere(
      Study study, long[] points, int jobs, Consumer<String> store, Progress progress) {
    Parallel.forEach(
        points.length,
        jobs,
        () ->
            index -> {
              progress.checkStop();
              store.accept(study.run(points[index]));
            });
  }
}
