package dev.picospike.studies.frontend;

import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.command.Workload;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.present.Outcome;
import dev.picospike.studies.present.ResolvedSettings;
import dev.picospike.studies.sweep.Cluster;
import dev.picospike.studies.sweep.Shard;
import dev.picospike.studies.sweep.Study;
import dev.picospike.studies.sweep.StudyFile;
import dev.picospike.studies.sweep.Sweep;
import dev.picospike.studies.sweep.SweepReport;
import dev.picospike.studies.sweep.SweepRequest;
import java.nio.file.Path;
import java.util.List;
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
    // A cluster's machines have working folders of their own, so they need absolute paths.
    Path file = cluster == null ? arguments.path(STUDY) : arguments.path(STUDY).toAbsolutePath();
    Study study = StudyFile.read(file, workloads, job);
    SweepRequest request =
        new SweepRequest(
            study,
            arguments.has(SHARD) ? Shard.parse(arguments.text(SHARD)) : Shard.WHOLE,
            arguments.has(JOBS) ? arguments.count(JOBS, 1, 4096) : job.threads(),
            cluster);
    Outcome outcome = SweepReport.of(Sweep.of(request, job), job);
    outcome.summary().put(ResolvedSettings.FIELD, study.sharedSettings());
    return outcome;
  }
}
