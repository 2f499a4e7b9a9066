package dev.picospike.spark;

import dev.picospike.core.InputException;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.OutputException;
import dev.picospike.studies.Commands;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.job.Progress;
import dev.picospike.studies.sweep.Study;
import dev.picospike.studies.sweep.SweepCommand;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Runs a study under spark-submit, with the same journal and the same rows as {@code picospike
 * sweep}.
 */
public final class SparkSweep {
  private static final int BAD_INPUT = 2;

  /** Points that each core gets between two writes to the journal. */
  private static final int POINTS_PER_CORE = 32;

  private SparkSweep() {}

  public static void main(String[] words) {
    if (words.length != 3 || !words[1].equals("--out")) {
      System.err.println("Usage: spark-submit [OPTIONS] picospike-spark.jar STUDY.yaml --out DIR");
      System.exit(BAD_INPUT);
    }
    Arguments arguments =
        Arguments.none(Path.of("")).with(SweepCommand.STUDY, words[0]).with(Option.OUT, words[2]);
    InputFiles files = new InputFiles();
    int code = 0;
    try (JavaSparkContext spark =
        new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "picospike"))) {
      SweepCommand.Cluster cluster =
          (study, contents, points, journal) ->
              run(spark, study.toString(), new HashMap<>(contents), points, journal);
      System.out.print(
          Commands.execute(
                  new SweepCommand(Commands.WORKLOADS, cluster), arguments, files, Progress.SILENT)
              .text());
      files.notes().forEach(note -> System.err.println("warning: " + note));
    } catch (InputException | OutputException refused) {
      System.err.println(refused.getMessage());
      code = refused instanceof InputException ? BAD_INPUT : 1;
    }
    if (code != 0) {
      System.exit(code);
    }
  }

  /** The study's files travel with the job, so executors need no shared disk for them. */
  private static void run(
      JavaSparkContext spark,
      String study,
      Map<String, byte[]> contents,
      long[] points,
      Consumer<String> journal) {
    Broadcast<Map<String, byte[]>> archive = spark.broadcast(contents);
    int cores = spark.defaultParallelism();
    for (int from = 0; from < points.length; from += cores * POINTS_PER_CORE) {
      List<Long> batch =
          Arrays.stream(points, from, Math.min(points.length, from + cores * POINTS_PER_CORE))
              .boxed()
              .toList();
      spark
          .parallelize(batch, Math.min(cores, batch.size()))
          .mapPartitions(
              partition -> {
                Study own =
                    new Study(
                        Path.of(study),
                        Commands.WORKLOADS,
                        Job.quiet(new InputFiles(archive.value())));
                List<String> lines = new ArrayList<>();
                partition.forEachRemaining(point -> lines.add(own.run(point)));
                return lines.iterator();
              })
          .collect()
          .forEach(journal);
    }
    archive.unpersist();
  }
}
