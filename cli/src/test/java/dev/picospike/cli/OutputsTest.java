package dev.picospike.cli;

import static dev.picospike.cli.Harness.attempt;
import static dev.picospike.cli.Harness.refuse;
import static dev.picospike.cli.Harness.succeed;
import static dev.picospike.cli.Harness.text;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.finish;
import static dev.picospike.testing.TestFiles.list;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.formats.text.OutputException;
import dev.picospike.studies.fixtures.CommandFiles.Result;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a command may and may not do to the disk. */
class OutputsTest {
  @TempDir Path folder;

  private List<Object> run() {
    return List.of("run", example("stdp/network.yaml"), "--steps 5");
  }

  @Test
  void aReusedFolderHoldsOneRunAndKeepsOtherFiles() {
    Path out = folder.resolve("out");
    Path notes = write(out.resolve("notes.txt"), "mine");
    List<Object> run = List.of(run(), "--out", out);
    succeed(run, "--record spikes");
    String summary = text(out.resolve("summary.json"));
    refuse(run, "--set mesh.width=0");
    assertThat(text(out.resolve("summary.json"))).isEqualTo(summary);
    succeed(run);
    assertThat(list(out))
        .contains(notes)
        .doesNotContain(out.resolve("spikes.csv"))
        .noneMatch(Files::isDirectory);
    Path foreign = write(out.resolve("spikes.csv"), "mine too");
    assertThat(refuse(run, "--record spikes")).contains("spikes.csv", "in the way");
    assertThat(text(foreign)).isEqualTo("mine too");
  }

  @Test
  void anotherProgramsSummaryGivesNoLeaveToDelete() {
    Path summary =
        write(folder.resolve("summary.json"), "{\"files\": [\"summary.json\", \"data.csv\"]}");
    Path data = write(folder.resolve("data.csv"), "mine");
    assertThat(refuse(run(), "--out", folder)).contains("summary.json", "in the way");
    assertThat(list(folder)).containsExactly(data, summary);
  }

  @Test
  void aPlaceThatCannotBeWrittenIsAClearErrorBeforeTheWork() {
    Result result =
        attempt("noc", "--cycles 1e9 --out", write(folder.resolve("file"), "x").resolve("out"));
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err()).startsWith("cannot write").doesNotContain("Exception");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out/.partial-12-3f/steps.csv", "out/.steps.csv.12.partial"})
  void aFullDiskIsToldByTheNameThatTheUserKnows(String partial) {
    assertThat(new OutputException(Path.of(partial), new IOException("No space left on device")))
        .hasMessageStartingWith("cannot write " + Path.of("out/steps.csv") + ": No space");
  }

  @Test
  void outputThatIsLostIsAnError() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(
            new Cli(new PrintStream(closed), new PrintStream(err), new TerminalProgress(null))
                .execute("chips", "loihi"))
        .isEqualTo(1);
    assertThat(err.toString(StandardCharsets.UTF_8)).contains("cannot write to standard output");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run --checkpoint",
        "run --trace",
        "run --save-network",
        "map --output",
        "convert"
      })
  @DisabledOnOs(OS.WINDOWS)
  void noOutputReplacesAnInput(String command) throws IOException {
    String network = text(example("stdp/network.yaml"));
    Path file = write(folder.resolve("n.yaml"), network);
    String[] words = (command + " ").split(" ", -1);
    assertThat(
            refuse(
                words[0], file, words[1], Files.createSymbolicLink(folder.resolve("link"), file)))
        .contains("being read");
    assertThat(text(file)).isEqualTo(network);
  }

  @Test
  void norDoesATableBesideItOrAReusedFolder() {
    succeed("convert", example("stdp/network.yaml"), folder.resolve("n.yaml"));
    assertThat(refuse("convert", folder.resolve("n.yaml"), folder.resolve("n.yml")))
        .contains(".csv", "being read");
    Path out = folder.resolve("out");
    succeed(run(), "--record spikes --out", out);
    assertThat(refuse(run(), "--input", out.resolve("spikes.csv"), "--out", out))
        .contains("spikes.csv", "being read");
    assertThat(refuse(run(), "--trace", folder.resolve("x"), "--checkpoint", folder.resolve("x")))
        .contains("another option");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aCheckpointMayReplaceItsOwnStartThroughALink() throws IOException {
    Path state = folder.resolve("state");
    succeed(run(), "--checkpoint", state);
    Path link = Files.createSymbolicLink(folder.resolve("link"), state);
    succeed("run", example("stdp/network.yaml"), "--steps 9 --resume", state, "--checkpoint", link);
    assertThat(link).isSymbolicLink();
    assertThat(refuse(run(), "--resume", state)).contains("already at step 9");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPipeIsNotReplacedByAFile() throws IOException, InterruptedException {
    finish(new ProcessBuilder("mkfifo", folder.resolve("pipe").toString()).start(), 0);
    assertThat(refuse(run(), "--trace", folder.resolve("pipe"))).contains("a device or a pipe");
  }
}
