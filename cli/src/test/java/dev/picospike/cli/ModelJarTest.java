package dev.picospike.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.testing.TestFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the example's jar as its page says, and runs it in JVMs that have no flags. */
class ModelJarTest {
  private static final Path EXAMPLE = TestFiles.example("model-jar");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path out;

  private void tool(String name, Object... words) {
    assertThat(
            ToolProvider.findFirst(name)
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    Arrays.stream(words).map(Object::toString).toArray(String[]::new)))
        .isZero();
  }

  private String java(int code, Path jar, Object... words)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                CLASS_PATH + File.pathSeparator + jar));
    Harness.flatten(Arrays.asList(words)).forEach(command::add);
    return TestFiles.finish(new ProcessBuilder(command).redirectErrorStream(true).start(), code);
  }

  @Test
  void theExampleRunsFromTheCommandLineAndFromTheApi() throws IOException, InterruptedException {
    Path classes = out.resolve("classes");
    Path jar = out.resolve("izhikevich.jar");
    Path user =
        TestFiles.write(
            out.resolve("User.java"),
            """
            import dev.picospike.*;
            import java.nio.file.Path;
            public class User {
              public static void main(String[] files) {
                Settings keys = Settings.NONE.with("recovery_rate", 20).with("reset", 1280)
                    .with("recovery_step", 2048).with("bias", 2560);
                Network network = Networks.builder().population("n", 1, "izhikevich", keys).build();
                LiveRun run = Simulation.of(network, Chips.loihi()).timing(Timing.CYCLE).start();
                for (int step = 0; step < 5; step++) {
                  run.step();
                  System.out.print((long) run.voltage("n", 0) + "/" + run.spikes("n").length + " ");
                }
                run.saveNetwork(Path.of(files[0]));
              }
            }
            """);
    tool(
        "javac",
        "-proc:none",
        "-cp",
        CLASS_PATH,
        "-d",
        classes,
        EXAMPLE.resolve("Izhikevich.java"),
        user);
    tool("jar", "cf", jar, "-C", classes, ".", "-C", EXAMPLE, "META-INF");

    // Step 1 is 2560 + 1024 - 1536 - 10 + 2560, where u = 10 after step 0.
    assertThat(java(0, jar, "User", out.resolve("saved.yaml")))
        .contains("2560/0 4598/0 7676/0 14781/0 1280/1 ");
    assertThat(TestFiles.read(out.resolve("saved.yaml")))
        .contains("izhikevich", "recovery_step: 2048");

    java(
        0,
        jar,
        Main.class.getName(),
        "run",
        EXAMPLE.resolve("network.yaml"),
        "--steps 500 --record spikes --out",
        out.resolve("run"));
    Map<String, Long> spikes =
        TestFiles.rows(out.resolve("run/spikes.csv")).stream()
            .filter(row -> row.get("population").equals("cortex"))
            .collect(Collectors.groupingBy(row -> row.get("neuron"), Collectors.counting()));
    assertThat(spikes.get("0"))
        .isPositive()
        .isLessThan(spikes.get("1"))
        .isLessThan(spikes.get("2"));
  }

  @Test
  void withoutItsJarTheModelIsUnknown() {
    assertThat(Harness.refuse("check", EXAMPLE.resolve("network.yaml")))
        .contains("network.yaml:8: there is no neuron model 'izhikevich'");
  }

  @Test
  void aJarThatNamesAMissingClassIsRefused() throws IOException, InterruptedException {
    TestFiles.write(out.resolve("META-INF/services/dev.picospike.spi.NeuronType"), "Missing\n");
    assertThat(java(2, out, Main.class.getName(), "check", TestFiles.example("stdp/network.yaml")))
        .contains("cannot be loaded", "Missing")
        .doesNotContain("\tat ");
  }
}
