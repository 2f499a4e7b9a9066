package dev.picospike.cli;

import static dev.picospike.cli.Harness.ROOT;
import static dev.picospike.cli.Harness.column;
import static dev.picospike.cli.Harness.json;
import static dev.picospike.cli.Harness.summary;
import static dev.picospike.cli.Harness.text;
import static dev.picospike.cli.Harness.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.Chip;
import dev.picospike.Chips;
import dev.picospike.Energy;
import dev.picospike.LiveRun;
import dev.picospike.Network;
import dev.picospike.Networks;
import dev.picospike.RunResult;
import dev.picospike.Settings;
import dev.picospike.Simulation;
import dev.picospike.Timing;
import dev.picospike.studies.Commands;
import dev.picospike.studies.command.Command;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files and calls of earlier releases. Add to what is stored, and never rewrite it. */
class CompatibilityTest {
  private static final Path STORED = ROOT.resolve("cli/src/test/resources/stored");
  private static final List<Object> RUN =
      List.of(
          "run",
          STORED.resolve("network-1.yaml"),
          "--chip",
          STORED.resolve("chip-1.yaml"),
          "--mapping",
          STORED.resolve("mapping-1.yaml"),
          "--steps 40");

  @TempDir Path out;

  @Test
  void filesOfFormatOneGiveTheSameResults() {
    JsonNode expected = json(STORED.resolve("summary-1.json"));
    for (List<Object> command :
        List.of(
            RUN,
            List.of(RUN, "--resume", STORED.resolve("state-1.checkpoint")),
            List.<Object>of("replay", STORED.resolve("activity-1.trace")))) {
      JsonNode summary = summary(out, command);
      Stream.of("counts", "energy_pj")
          .forEach(
              section ->
                  expected
                      .get(section)
                      .properties()
                      .forEach(
                          field ->
                              assertThat(summary.get(section).get(field.getKey()))
                                  .isEqualTo(field.getValue())));
      assertThat(summary.get("chip_time_ns")).isEqualTo(expected.get("chip_time_ns"));
    }
  }

  @Test
  void aSweepOfFormatOneOpens() {
    summary(out.resolve("a"), "report", STORED.resolve("sweep-1"));
    summary(out.resolve("b"), "sweep", STORED.resolve("study-1.yaml"));
    assertThat(column(out.resolve("a/results.csv"), "energy_pj.total"))
        .hasSize(2)
        .isEqualTo(column(out.resolve("b/results.csv"), "energy_pj.total"));
  }

  @Test
  void everyCallAndOptionThatWasOfferedStillIs() {
    Stream<String> calls =
        Stream.of(
                Chip.class,
                Chips.class,
                Energy.class,
                LiveRun.class,
                Network.class,
                Networks.class,
                Networks.Builder.class,
                RunResult.class,
                Settings.class,
                Simulation.class,
                Timing.class)
            .flatMap(
                type ->
                    Stream.concat(
                        Arrays.stream(type.getDeclaredMethods()),
                        Arrays.stream(type.getDeclaredFields())))
            .filter(member -> Modifier.isPublic(member.getModifiers()))
            .map(Object::toString);
    Stream<String> options =
        Commands.ALL.stream()
            .map(Command::usage)
            .flatMap(
                usage ->
                    usage.options().stream().map(option -> usage.name() + " " + option.name()));
    List<String> offered =
        Stream.of(
                calls,
                options,
                RandomNetworks.chip(List.of()).settings().keySet().stream()
                    .map(key -> "--set " + key))
            .flatMap(Function.identity())
            .sorted()
            .toList();
    write(ROOT.resolve("cli/target/offered.txt"), String.join("\n", offered) + "\n");
    assertThat(offered)
        .as("cli/target/offered.txt is today's list")
        .containsAll(text(STORED.resolve("offered.txt")).lines().toList());
  }
}
