package dev.picospike.studies.sweep;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Limits;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Job;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Outcome;
import dev.picospike.studies.command.OutputFolder;
import dev.picospike.studies.command.Parallel;
import dev.picospike.studies.command.Progress;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.report.ReportPage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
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
  private static final Option SHARD =
      Option.value("shard", "I/N", "", "Run the I-th of N parts; I may count from 0 or from 1.");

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
        List.of(STUDY, JOBS, SHARD, Option.OUT));
  }

  @Override
  public Outcome run(Arguments arguments, Job job) {
    Study study = new Study(arguments.path(STUDY), workloads, job);
    int jobs = arguments.has(JOBS) ? arguments.count(JOBS, 1, 4096) : job.threads();
    if (study.method == Study.Method.EVOLVE) {
      arguments.refuse("a search chooses each point from the results so far", SHARD);
    }
    String[] shard = arguments.orElse(SHARD, "0/1").text(SHARD).split("/", 2);
    int shards =
        (int)
            Numbers.whole(
                shard.length < 2 ? "" : shard[1],
                1,
                Limits.SWEEP_POINTS,
                "N of --shard I/N",
                Origin.NONE);
    int own = (int) Numbers.whole(shard[0], 0, shards, "I of --shard I/N", Origin.NONE) % shards;
    OutputFolder out = job.out();
    Origin folder = Origin.of(arguments.text(Option.OUT));
    Supplier<List<Journal.Contents>> stored =
        () -> out == null ? List.of() : Journal.readAll(out.path());
    List<Journal.Contents> earlier = stored.get();
    SortedMap<Long, PointResult> done =
        Collections.synchronizedSortedMap(Journal.merge(study.plan, earlier, folder).points());
    if (out != null) {
      out.claim(
          List.of(SweepResults.FILE, ReportPage.FILE, ReportPage.DATA, OutputFolder.SUMMARY),
          !earlier.isEmpty());
    }
    try (Journal journal =
        out == null
            ? null
            : new Journal(
                out.path()
                    .resolve(
                        shards == 1
                            ? "points.jsonl"
                            : "points-" + own + "-of-" + shards + ".jsonl"),
                study.plan)) {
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
                    Math.max(done.size(), (study.budget - 1L) / shards + 1) - before);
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
        long[] points = study.points();
        // Neighbours share a run and a mapping, so a shard is one stretch of the grid.
        requireNonNull(
            runAll.apply(
                Arrays.copyOfRange(
                    points,
                    (int) ((long) points.length * own / shards),
                    (int) (points.length * (own + 1L) / shards))));
      }
    }
    done.putAll(Journal.merge(study.plan, stored.get(), folder).points());
    return new SweepResults(new Journal.Contents(study.plan, done)).write(job);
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
