package dev.picospike.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.Commands;
import dev.picospike.studies.command.Arguments;
import dev.picospike.studies.command.Option;
import dev.picospike.studies.frontend.SweepCommand;
import dev.picospike.studies.job.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkSweepTest {
  @TempDir Path folder;

  @Test
  void sparkGivesTheSameRowsAsOneMachine() throws IOException, InterruptedException {
    Path network = Path.of(System.getProperty("picospike.root"), "examples/vision/network.yaml");
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            "format: 1\ncommand: run\noptions: {network: "
                + Documents.word(network.toString())
                + ", steps: 30}\n"
                + "sweep: {core.neurons: [16, 256, 1024], mesh.height: [2, 4]}\n"
                + "seeds: 2\n"
                + "objectives: {energy_pj.total: min, chip_time_ns: min}\n");
    Commands.execute(
        new SweepCommand(Commands.WORKLOADS, null),
        Arguments.none(folder).with(SweepCommand.STUDY, "study.yaml").with(Option.OUT, "here"),
        new InputFiles(),
        Progress.SILENT);
    Path log = folder.resolve("log");
    ProcessBuilder submit =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "@" + Path.of(System.getProperty("picospike.root"), "config/jvm.options"),
                "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local[2]",
                "--conf",
                "spark.driver.host=127.0.0.1",
                "--conf",
                "spark.driver.bindAddress=127.0.0.1",
                "--conf",
                "spark.ui.enabled=false",
                "--class",
                SparkSweep.class.getName(),
                "spark-internal",
                study.toString(),
                "--out",
                folder.resolve("spark").toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    submit.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    int code = submit.start().waitFor();
    assertThat(code).as(Files.readString(log)).isZero();
    assertThat(folder.resolve("spark/results.csv"))
        .hasSameTextualContentAs(folder.resolve("here/results.csv"))
        .content()
        .contains(",ok,true,", "too many")
        .hasLineCount(7);
  }
}
