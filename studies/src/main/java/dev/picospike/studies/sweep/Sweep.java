package dev.picospike.studies.sweep;

import dev.picospike.core.Origin;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.OutputFolder;
import dev.picospike.studies.job.Parallel;
import dev.picospike.studies.report.ReportPage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the designs of a study, and goes on from whatever the job's folder holds. */
public final class Sweep {
  private final SweepRequest request;
  private final Study study;
  private final Job job;
  private final Points points;
  private final @Nullable Journal journal;

  private Sweep(SweepRequest request, Job job, Points points, @Nullable Journal journal) {
    this.request = request;
    study = request.study();
    this.job = job;
    this.points = points;
    this.journal = journal;
  }

  public static SweepResult of(SweepRequest request, Job job) {
    Plan plan = request.study().plan;
    if (request.study().search.method() == Search.Method.EVOLVE && request.shard().count() > 1) {
      throw Origin.NONE.error(
          "--shard does not apply: a search chooses each point from the results so far.",
          "Leave it out.");
    }
    OutputFolder out = job.out();
    Points points = new Points(plan);
    if (out != null) {
      boolean hadJournal = !Journal.readAll(out.path()).isEmpty();
      Journal.setAsideOutdated(out.path(), plan, job.files());
      points.addAll(Journal.readAll(out.path()), Origin.of(out.path()));
      claim(out, hadJournal);
    }
    job.progress().holdExit();
    boolean stopped = false;
    try (Journal journal =
        out == null ? null : new Journal(out.path().resolve(request.shard().journalName()), plan)) {
      new Sweep(request, job, points, journal).toEnd();
    } catch (CancellationException stop) {
      stopped = true;
      job.files()
          .note(
              out == null
                  ? "stopped. The results cover the points that are done."
                  : "stopped. The same command goes on from the points that are done.");
    }
    if (out != null) {
      // Other shards may have added to the folder meanwhile.
      points.addAll(Journal.readAll(out.path()), Origin.of(out.path()));
    }
    return new SweepResult(points, stopped);
  }

  /**
   * Joins the shards in some folders and in the job's own. Returns null if none of them holds a
   * sweep.
   */
  public static @Nullable SweepResult merge(List<Path> folders, Job job) {
    List<List<Points>> journals = folders.stream().map(Journal::readAll).toList();
    Points first = journals.stream().flatMap(List::stream).findFirst().orElse(null);
    if (first == null) {
      return null;
    }
    Points points = new Points(first.plan());
    for (int i = 0; i < folders.size(); i++) {
      Origin folder = Origin.of(folders.get(i));
      if (journals.get(i).isEmpty()) {
        throw folder.error(
            "it holds no sweep, and the other folders do.",
            "Give the shards of one sweep, or results to compare.");
      }
      points.addAll(journals.get(i), folder);
    }
    OutputFolder out = job.out();
    if (out != null) {
      List<Points> there = Journal.readAll(out.path());
      points.addAll(there, Origin.of(out.path()));
      claim(out, !there.isEmpty());
    }
    return new SweepResult(points, false);
  }

  /** Refuses a folder in which other results would stand beside a sweep's journal. */
  public static void requireNoneIn(Path folder) {
    if (!Journal.files(folder).isEmpty()) {
      throw Origin.of(folder)
          .error(
              "it holds a sweep, and other results would mix with it.",
              "Choose another --out, or delete the sweep.");
    }
  }

  /**
   * Makes sure of a sweep's files. Beside its journal they are ours, even if a kill left no
   * summary.
   */
  private static void claim(OutputFolder out, boolean hasJournal) {
    List<String> names =
        List.of(SweepTable.FILE, ReportPage.FILE, ReportPage.DATA, OutputFolder.SUMMARY);
    if (!hasJournal) {
      out.claim(names);
    }
    out.adopt(names);
  }

  private void toEnd() {
    long[] own;
    if (study.search.method() == Search.Method.EVOLVE) {
      AtomicLong finished = new AtomicLong(points.done().size());
      new Evolution(
              study.plan,
              study.search,
              batch -> {
                runMissing(
                    batch,
                    false,
                    () ->
                        job.progress()
                            .report("points", finished.incrementAndGet(), study.search.budget()));
                return points.done();
              })
          .search();
      own = points.done().keySet().stream().mapToLong(Long::longValue).toArray();
    } else {
      own = request.shard().partOf(study.search.points());
      runMissing(own, false, "points");
    }
    if (study.plan.confirms()) {
      // A point on the whole study's front is on its own shard's too, so no shard waits for
      // another.
      Set<Long> front = Pareto.front(study.plan, points.done().values());
      runMissing(Arrays.stream(own).filter(front::contains).toArray(), true, "front");
    }
  }

  private long[] missing(long[] wanted, boolean retimed) {
    Map<Long, PointResult> known = retimed ? points.retimed() : points.done();
    return Arrays.stream(wanted).filter(point -> !known.containsKey(point)).toArray();
  }

  private void runMissing(long[] wanted, boolean retimed, String task) {
    long total = missing(wanted, retimed).length;
    AtomicLong finished = new AtomicLong();
    runMissing(
        wanted, retimed, () -> job.progress().report(task, finished.incrementAndGet(), total));
  }

  private void runMissing(long[] wanted, boolean retimed, Runnable onFinished) {
    long[] missing = missing(wanted, retimed);
    // A result is read back from its line, so that it is the same whether or not it was stored.
    Consumer<String> store =
        line -> {
          if (journal != null) {
            journal.append(line);
          }
          points.add(PointResult.read(line, Origin.NONE));
          onFinished.run();
        };
    Cluster cluster = request.cluster();
    if (cluster == null) {
      Parallel.forEach(
          missing.length,
          request.jobs(),
          () ->
              index -> {
                job.progress().checkStop();
                store.accept(study.run(missing[index], retimed).write());
              });
      return;
    }
    cluster.run(
        new Cluster.Batch(
            study.file.toString(),
            new HashMap<>(job.files().contents()),
            study.plan.fingerprint(),
            retimed),
        missing,
        reply -> {
          if (reply.failure() != null) {
            throw Origin.NONE.error(
                "a machine of the cluster cannot run this study: " + reply.failure(),
                "Put recordings on a disk that every machine sees under the same path.");
          }
          reply.warnings().forEach(job.files()::note);
          reply.lines().forEach(store);
        });
  }
}
