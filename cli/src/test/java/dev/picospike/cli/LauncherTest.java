package dev.picospike.cli;

import static dev.picospike.cli.Harness.json;
import static dev.picospike.cli.Harness.summary;
import static dev.picospike.cli.Harness.text;
import static dev.picospike.testing.TestFiles.ROOT;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.finish;
import static dev.picospike.testing.TestFiles.list;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.formats.fixtures.NirFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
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

  /** Sends the signal once a file in the folder, or in a folder in it, has something to keep. */
  private static String stopAfter(Process process, Path out, String name, int bytes)
      throws IOException, InterruptedException {
    while (process.isAlive()
        && !(Files.isDirectory(out)
            && Stream.concat(Stream.of(out), list(out).stream())
                .anyMatch(place -> place.resolve(name).toFile().length() > bytes))) {
      Thread.sleep(20);
    }
    process.toHandle().destroy();
    return finish(process, 143);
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
  void theRehearsalRunsBothExamples() {
    Rehearsal.main(new String[] {ROOT.resolve("examples").toString(), folder.toString()});
    assertThat(folder.resolve("own/report.html")).isNotEmptyFile();
    // SANA-FE's own program gives this time.
    assertThat(json(folder.resolve("sana-fe/summary.json")).get("chip_time_ns").asDouble())
        .isEqualTo(3342);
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
  void itRunsLaidOutAsTheArchiveIsAndWithNoLocale() throws IOException, InterruptedException {
    finish(launcher("chips").start(), 0);
    Path home = folder.resolve("installed here");
    Files.createDirectories(home.resolve("lib"));
    Files.copy(ROOT.resolve("target/launcher/picospike.jar"), home.resolve("lib/picospike.jar"));
    Files.copy(ROOT.resolve("config/jvm.options"), home.resolve("lib/jvm.options"));
    Files.copy(
        ROOT.resolve("picospike"),
        Files.createDirectory(home.resolve("bin")).resolve("picospike"),
        StandardCopyOption.COPY_ATTRIBUTES);
    // The shell spells the name, since this JVM's own locale may be unable to.
    ProcessBuilder shell =
        new ProcessBuilder(
                "bash",
                "-c",
                "name=$'r\\xc3\\xa9seau'; cp \"$0\" $name && bin/picospike check $name; code=$?; rm"
                    + " $name; exit $code",
                example("stdp/network.yaml").toString())
            .directory(home.toFile())
            .redirectErrorStream(true);
    shell.environment().put("LC_ALL", "C");
    assertThat(finish(shell.start(), 0)).contains("fits loihi");
  }

  private String refuseInSmallHeap(Object... words) throws IOException, InterruptedException {
    ProcessBuilder launcher = launcher(words);
    launcher.environment().put("PICOSPIKE_OPTS", "-Xmx256m");
    return finish(launcher.start(), 2);
  }

  @Test
  void whatIsTooBigForTheHeapIsToldItsSize() throws IOException, InterruptedException {
    Path bomb = folder.resolve("bomb.gz");
    try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(bomb))) {
      packed.write(new byte[100 << 20]);
    }
    Path graph =
        NirFiles.chain(
            folder.resolve("wide.nir"),
            new long[] {2_000_000},
            new NirFiles.Part("IF", "r", 1.0, "v_threshold", 1.0));
    String pair =
        "format: 1\n"
            + "populations: [{name: a, size: 2, model: input}, {name: b, size: 2, model: glm}]\n"
            + "projections:\n"
            + "- name: p\n"
            + "  from: a\n"
            + "  to: b\n"
            + "  synapses:";
    write(folder.resolve("p.csv"), "pre,post,weight\n" + "0,1,1\n".repeat(8_000_000));
    Path tabled = write(folder.resolve("tabled.yaml"), pair + " p.csv");
    Path inline = write(folder.resolve("inline.yaml"), pair + "\n  - [0, 1, 1]".repeat(1_000_000));
    for (Path file : List.of(example("workloads/board.yaml"), bomb, graph, tabled, inline)) {
      assertThat(refuseInSmallHeap("run", file))
          .containsPattern("needs about [\\d,]+ MB")
          .contains("-Xmx");
    }
    assertThat(
            refuseInSmallHeap(
                "sweep",
                write(
                    folder.resolve("study.yaml"),
                    "format: 1\n"
                        + "command: noc\n"
                        + "sweep: {seed: {from: 1, to: 1e6}, vcs: {from: 1, to: 1e6}, buffer:"
                        + " {from: 1, to: 1e6}}")))
        .contains("design points are more than the limit");
  }

  @Test
  void aStoppedSweepKeepsItsPoints() throws IOException, InterruptedException {
    Path out = folder.resolve("out");
    Path study =
        write(
            folder.resolve("study.yaml"),
            "format: 1\ncommand: noc\noptions: {mesh: 4x4}\nsweep: {seed: {from: 1, to: 5000}}");
    assertThat(
            stopAfter(launcher("sweep", study, "--out", out).start(), out, "points.jsonl", 35_000))
        .contains("goes on from");
    assertThat(json(out.resolve("summary.json")).get("complete").asBoolean()).isFalse();
    assertThat(rows(out.resolve("results.csv")))
        .isNotEmpty()
        .hasSize((int) text(out.resolve("points.jsonl")).lines().count() - 1);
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
    assertThat(stopAfter(process, out, "steps.csv", 0)).contains("stopped before step");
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
