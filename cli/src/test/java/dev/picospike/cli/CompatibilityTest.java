package dev.picospike.cli;

import static dev.picospike.cli.Harness.json;
import static dev.picospike.cli.Harness.summary;
import static dev.picospike.cli.Harness.text;
import static dev.picospike.testing.TestFiles.ROOT;
import static dev.picospike.testing.TestFiles.column;
import static dev.picospike.testing.TestFiles.list;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.picospike.studies.Commands;
import dev.picospike.studies.command.Command;
import dev.picospike.studies.fixtures.RandomNetworks;
import java.lang.reflect.Member;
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
            List.of(RUN, "--resume", STORED.resolve("state-2.checkpoint")),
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

  /** The release's checkpoint was made at 29.5 mW, and its trace holds a chip with that figure. */
  @Test
  void aCorrectedPriceNeverMixesWithTheOldOne() {
    List<Object> onLoihi = List.of(RUN.subList(0, 2), RUN.subList(4, RUN.size()));
    JsonNode whole = summary(out, onLoihi);
    JsonNode resumed = summary(out, onLoihi, "--resume", STORED.resolve("state-1.checkpoint"));
    assertThat(resumed.get("dynamic_energy_pj")).isEqualTo(whole.get("dynamic_energy_pj"));
    assertThat(resumed.get("warnings").toString()).contains("static_power.milliwatts");
    Path trace = STORED.resolve("activity-1.trace");
    assertStaticPower(resumed, 96.3);
    assertStaticPower(summary(out, "replay", trace), 29.5);
    assertStaticPower(summary(out, "replay", trace, "--chip loihi"), 96.3);
    assertStaticPower(summary(out, RUN, "--set core.synapse_bytes=262144"), 29.5);
    assertThat(
            Harness.refuse(
                onLoihi, "--chip loihi-like --resume", STORED.resolve("state-1.checkpoint")))
        .contains("fixed prices");
  }

  private static void assertStaticPower(JsonNode summary, double milliwatts) {
    assertThat(summary.at("/energy_pj/static").asDouble())
        .isCloseTo(milliwatts * summary.get("chip_time_ns").asDouble(), withinPercentage(1e-9));
  }

  @Test
  void aSweepOfFormatOneOpens() {
    summary(out.resolve("a"), "report", STORED.resolve("sweep-1"));
    summary(out.resolve("b"), "sweep", STORED.resolve("study-1.yaml"));
    assertThat(column(out.resolve("a/results.csv"), "energy_pj.total"))
        .containsExactly(884377.5, 765088.8);
    // The stored times let the broadcaster serve all partial sums at once, so static energy
    // differs.
    assertThat(column(out.resolve("a/results.csv"), "dynamic_energy_pj"))
        .hasSize(2)
        .isEqualTo(column(out.resolve("b/results.csv"), "dynamic_energy_pj"));
  }

  @Test
  void aClassifierOfFormatOneGivesTheSameAnswers() {
    assertThat(
            summary(
                    out,
                    "classify",
                    "--model",
                    STORED.resolve("classifier-1/model.yaml"),
                    "--test",
                    STORED.resolve("classifier-1/test.csv"))
                .get("confusion")
                .toString())
        .isEqualTo("[[4,0],[0,4]]");
  }

  /** Returns each command's files, with their columns or their fields. */
  private Stream<String> outputs() {
    return OptionsTest.commands(out).entrySet().stream()
        .filter(command -> !command.getKey().matches("chips|convert|reproduce"))
        .flatMap(
            command -> {
              Path folder = out.resolve("out-" + command.getKey());
              Stream<String> fields =
                  fields(
                      "",
                      summary(
                          folder,
                          command.getKey(),
                          command.getValue(),
                          switch (command.getKey()) {
                            case "run" -> "--timing cycle --record spikes,weights";
                            case "noc" -> "--rate 0.1,0.2";
                            default -> "";
                          }));
              Stream<String> files =
                  list(folder).stream()
                      .flatMap(
                          file ->
                              (file.toString().endsWith(".csv")
                                      ? rows(file).get(0).keySet().stream()
                                      : Stream.of(""))
                                  .map(column -> file.getFileName() + " " + column));
              return Stream.concat(fields.map(field -> "summary.json " + field), files)
                  .map(output -> command.getKey() + " writes " + output.strip());
            });
  }

  private static Stream<String> fields(String path, JsonNode node) {
    if (node.isArray() && !node.isEmpty() && node.get(0).isObject()) {
      return fields(path + "[]", node.get(0));
    }
    // These are keyed by the user's own names.
    return !node.isObject()
            || path.matches(".input_sha256|.overflows_by_population|.settings|.best\\[].design")
        ? Stream.of(path)
        : node.properties().stream()
            .flatMap(field -> fields(path + "." + field.getKey(), field.getValue()));
  }

  @Test
  void allThatWasOfferedStillIsAndAllThatIsOfferedIsListed() {
    Stream<String> calls =
        new ClassFileImporter()
            .importPackages("dev.picospike").stream()
                .filter(type -> type.getPackageName().equals("dev.picospike"))
                .<Class<?>>map(JavaClass::reflect)
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .flatMap(
                    type ->
                        Stream.<Member[]>of(
                            type.getDeclaredConstructors(),
                            type.getDeclaredMethods(),
                            type.getDeclaredFields()))
                .flatMap(Arrays::stream)
                .filter(member -> Modifier.isPublic(member.getModifiers()))
                .map(Object::toString);
    Stream<String> options =
        Commands.ALL.stream()
            .map(Command::usage)
            .flatMap(
                usage ->
                    usage.options().stream()
                        .flatMap(
                            option ->
                                Stream.concat(Stream.of(""), option.choices().stream())
                                    .map(
                                        choice ->
                                            (usage.name() + " " + option.name() + " " + choice)
                                                .strip())));
    List<String> offered =
        Stream.of(
                calls,
                options,
                outputs(),
                RandomNetworks.chip(List.of()).settings().keySet().stream()
                    .map(key -> "--set " + key))
            .flatMap(Function.identity())
            .distinct()
            .sorted()
            .toList();
    write(ROOT.resolve("cli/target/offered.txt"), String.join("\n", offered) + "\n");
    List<String> listed = text(STORED.resolve("offered.txt")).lines().toList();
    assertThat(listed.stream().filter(item -> !offered.contains(item)))
        .as("what a release offered must stay")
        .isEmpty();
    assertThat(offered.stream().filter(item -> !listed.contains(item)))
        .as("add what is new from cli/target/offered.txt")
        .isEmpty();
  }
}
