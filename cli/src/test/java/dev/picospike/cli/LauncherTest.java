package dev.picospike.cli;

import static dev.picospike.cli.Harness.ROOT;
import static dev.picospike.cli.Harness.example;
import static dev.picospike.cli.Harness.json;
import static dev.picospike.cli.Harness.list;
import static dev.picospike.cli.Harness.rows;
import static dev.picospike.cli.Harness.summary;
import static dev.picospike.cli.Harness.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The program as a process. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;

  private ProcessBuilder launcher(Object... words) throws IOException {
    Path link =
        Files.createDirectories(folder.resolve("a folder with spaces")).resolve("picospike");
    if (!Files.exists(link)) {
      Files.createSymbolicLink(link, ROOT.resolve("picospike"));
    }
    return new ProcessBuilder(
            Stream.concat(Stream.of(link), Arrays.stream(words)).map(Object::toString).toList())
        .directory(link.getParent().toFile())
        .redirectErrorStream(true);
  }

  private static String finish(Process process, int code) throws IOException, InterruptedException {
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(printed).isEqualTo(code);
    return printed;
  }

  @Test
  void itRunsFromAnyFolderOnTheVectorKernelAndQuietly() throws IOException, InterruptedException {
    assertThat(
            finish(
                launcher(
                        "run",
                        example("stdp/network.yaml"),
                        "--out",
                        "my out",
                        "--checkpoint",
                        "state")
                    .start(),
                0))
        .contains("total energy")
        .doesNotContain("WARNING", "SLF4J");
    assertThat(
            json(folder.resolve("a folder with spaces/my out/summary.json")).get("kernel").asText())
        .isEqualTo("vector");
    assertThat(finish(launcher("run", "absent.yaml").start(), 2))
        .startsWith("cannot read absent.yaml");
  }

  @Test
  void anOldJavaGetsASentence() throws IOException, InterruptedException {
    assertThat(
            write(
                    folder.resolve("jdk/bin/java"),
                    "#!/bin/sh\necho 'openjdk version \"1.8.0_392\"' >&2\n")
                .toFile()
                .setExecutable(true))
        .isTrue();
    ProcessBuilder launcher = launcher("chips");
    launcher.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
    assertThat(finish(launcher.start(), 1)).contains("needs Java 17", "1.8.0_392").hasLineCount(1);
  }

  @Test
  void aNetworkTooBigForTheHeapIsToldItsSize() throws IOException, InterruptedException {
    ProcessBuilder launcher = launcher("run", example("workloads/board.yaml"));
    launcher.environment().put("PICOSPIKE_OPTS", "-Xmx256m");
    assertThat(finish(launcher.start(), 2)).containsPattern("needs about \\d+ MB").contains("-Xmx");
  }

  @Test
  void aStoppedRunKeepsItsStepsAndItsCheckpoint() throws IOException, InterruptedException {
    Path out = folder.resolve("out");
    Process process =
        launcher(
                "run",
                example("balanced/network.yaml"),
                "--steps",
                "1e9",
                "--out",
                out,
                "--checkpoint",
                folder.resolve("state"))
            .start();
    while (process.isAlive()
        && !(Files.isDirectory(out)
            && list(out).stream()
                .anyMatch(staging -> staging.resolve("steps.csv").toFile().length() > 0))) {
      Thread.sleep(20);
    }
    process.toHandle().destroy();
    assertThat(finish(process, 143)).contains("stopped before step");
    JsonNode summary = json(out.resolve("summary.json"));
    assertThat(summary.get("interrupted").asBoolean()).isTrue();
    assertThat(rows(out.resolve("steps.csv"))).hasSize(summary.get("steps").asInt());
    assertThat(
            summary(
                    out,
                    "run",
                    example("balanced/network.yaml"),
                    "--resume",
                    folder.resolve("state"),
                    "--steps",
                    summary.get("steps"))
                .get("counts"))
        .isEqualTo(summary.get("counts"));
  }
}
