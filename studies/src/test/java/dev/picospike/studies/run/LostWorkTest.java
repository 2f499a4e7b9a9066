package dev.picospike.studies.run;

import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.ROOT;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.list;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.studies.Harness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a killed run keeps, and what it leaves behind. */
class LostWorkTest {
  private static final int INTERVAL = 300;

  @TempDir Path folder;

  /** Carries out a command in a process of its own. */
  static final class Child {
    private Child() {}

    public static void main(String[] words) {
      System.err.print(Harness.attempt((Object[]) words).err());
    }
  }

  private Process start(Object... words) throws IOException {
    return new ProcessBuilder(
            Harness.flatten(
                    List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "@" + ROOT.resolve("config/jvm.options"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Child.class.getName(),
                        List.of(words)))
                .toList())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("child.log").toFile())
        .start();
  }

  private static Stream<String> partials(Path folder) {
    return list(folder).stream()
        .map(file -> file.getFileName().toString())
        .filter(name -> name.contains("partial"));
  }

  @Test
  void aKilledRunGoesOnFromItsLastIntervalAndItsLeftoversAreClearedAway()
      throws IOException, InterruptedException {
    Path out = folder.resolve("out");
    Path state = folder.resolve("state");
    List<Object> run = List.of("run", example("boltzmann/network.yaml"));
    Process child =
        start(run, "--steps 1e9 --out", out, "--checkpoint", state, "--checkpoint-every", INTERVAL);
    try {
      while (child.isAlive() && !Files.exists(state)) {
        Thread.sleep(10);
      }
      assertThat(child.isAlive()).as(Files.readString(folder.resolve("child.log"))).isTrue();
      succeed(run, "--steps 1 --out", out);
      assertThat(partials(out)).as("a live run's folder stays").hasSize(1);
    } finally {
      child.destroyForcibly().waitFor();
    }
    write(folder.resolve(".state." + child.pid() + ".partial"), "half a checkpoint");
    write(out.resolve(".partial-" + child.pid() + "-1f/steps.csv"), "as the release left it");
    Path mine = write(out.resolve(".partial-notes/kept.txt"), "the user's own");

    String message = refuse(run, "--steps 0 --resume", state);
    long saved = Long.parseLong(message.replaceAll("(?s).*already at step (\\d+).*", "$1"));
    assertThat(saved).isPositive();
    assertThat(saved % INTERVAL).isZero();
    JsonNode resumed =
        summary(out, run, "--steps", saved + 50, "--resume", state, "--checkpoint", state);
    JsonNode whole = summary(folder.resolve("whole"), run, "--steps", saved + 50);
    Stream.of("counts", "energy_pj", "chip_time_ns", "layers")
        .forEach(field -> assertThat(resumed.get(field)).as(field).isEqualTo(whole.get(field)));
    assertThat(partials(out)).containsExactly(".partial-notes");
    assertThat(mine).exists();
    assertThat(partials(folder)).isEmpty();
  }

  @Test
  void savingOnTheWayChangesNoResult() {
    List<Object> run =
        List.of("run", Harness.delayedXor(), "--steps 50 --timing cycle --checkpoint");
    succeed(run, folder.resolve("once"));
    succeed(run, folder.resolve("often"), "--checkpoint-every 7");
    assertThat(folder.resolve("often")).hasSameBinaryContentAs(folder.resolve("once"));
  }

  @Test
  void anIntervalNeedsAFile() {
    assertThat(refuse("run", example("stdp/network.yaml"), "--checkpoint-every 5"))
        .contains("Add --checkpoint FILE");
  }
}
