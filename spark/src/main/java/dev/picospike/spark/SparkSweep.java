package dev.picospike.spark;

import dev.picospike.core.InputException;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.OutputException;
import dev.picospike.studies.Commands;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.frontend.SweepCommand;
import dev.picospike.studies.job.Progress;
import dev.picospike.studies.sweep.Cluster;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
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
      Cluster cluster = (batch, points, replies) -> run(spark, batch, points, replies);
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

  private static void run(
      JavaSparkContext spark, Cluster.Batch batch, long[] points, Consumer<Cluster.Reply> replies) {
    Broadcast<Cluster.Batch> shared = spark.broadcast(batch);
    int cores = spark.defaultParallelism();
    for (int from = 0; from < points.length; from += cores * POINTS_PER_CORE) {
      List<Long> some =
          Arrays.stream(points, from, Math.min(points.length, from + cores * POINTS_PER_CORE))
              .boxed()
              .toList();
      spark
          .parallelize(some, Math.min(cores, some.size()))
          .mapPartitions(
              partition -> List.of(shared.value().run(partition, Commands.WORKLOADS)).iterator())
          .collect()
          .forEach(replies);
    }
    shared.unpersist();
  }
}
