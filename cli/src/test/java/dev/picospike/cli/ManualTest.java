package dev.picospike.cli;

import static dev.picospike.cli.Harness.json;
import static dev.picospike.cli.Harness.succeed;
import static dev.picospike.cli.Harness.summary;
import static dev.picospike.cli.Harness.text;
import static dev.picospike.testing.TestFiles.ROOT;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.list;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.fge.jsonschema.core.exceptions.ProcessingException;
import com.github.fge.jsonschema.main.JsonSchemaFactory;
import dev.picospike.core.Origin;
import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.Yaml;
import dev.picospike.loihi.BuiltInChips;
import dev.picospike.studies.Commands;
import dev.picospike.studies.command.Command;
import dev.picospike.testing.TestFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the manual and the schemas promise. */
class ManualTest {
  private static final Pattern SHELL_BLOCK = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);

  @TempDir Path out;

  static Stream<Path> pages() {
    return Stream.concat(
        Stream.of(ROOT.resolve("README.md")),
        list(ROOT.resolve("docs")).stream().filter(Files::isRegularFile));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyCommandRunsAndEveryLinkLeadsSomewhere(Path page) {
    SHELL_BLOCK
        .matcher(text(page))
        .results()
        .flatMap(block -> block.group(1).lines())
        .filter(line -> line.startsWith("./picospike "))
        .forEach(
            line -> {
              List<String> words = List.of(line.split(" +"));
              succeed(
                  IntStream.range(1, words.size())
                      .mapToObj(
                          index -> {
                            String word = words.get(index);
                            boolean written =
                                words.get(index - 1).equals("--out")
                                    || word.matches("\\w+\\.(yaml|trace)")
                                    || new File(out.toFile(), word).exists();
                            return word.startsWith("examples/")
                                ? ROOT.resolve(word)
                                : written ? out.resolve(word) : word;
                          })
                      .toList());
            });
    assertThat(
            Pattern.compile("]\\((?!https:)([^)#]+)")
                .matcher(text(page))
                .results()
                .map(link -> page.resolveSibling(link.group(1))))
        .allMatch(Files::exists);
  }

  private static String snippet(String language) {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(text(ROOT.resolve("docs/tutorial.md")))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  @Test
  void theJavaExampleRuns() throws IOException, InterruptedException {
    String printed = TestFiles.java(write(out.resolve("Example.java"), snippet("java")));
    JsonNode summary =
        summary(
            out.resolve("o"),
            "run",
            example("vision/network.yaml"),
            "--chip loihi-like --set mesh.width=4 --steps 200");
    assertThat(printed)
        .contains(
            "Energy in pJ: " + summary.at("/energy_pj/total").asDouble(),
            "Spikes: " + summary.at("/counts/spikes").asLong())
        .containsPattern("Times in ns: \\[[^,]+, [^,]+, [^,]+]");
    assertThat(snippet("xml")).contains("<version>" + summary.get("version").asText() + "<");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void everyTableLoadsIntoPandasAsItIs() throws IOException, InterruptedException {
    TestFiles.require(
        Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/pandas")),
        "Debian's python3-pandas");
    summary(
        out.resolve("out"), "run", example("vision/network.yaml"), "--steps 100 --record spikes");
    String checks =
        """
        import json
        import pandas as pd
        summary = json.load(open("out/summary.json"))
        steps = pd.read_csv("out/steps.csv", index_col="step")
        spikes = pd.read_csv("out/spikes.csv")
        assert abs(steps.energy_pj.sum() / summary["energy_pj"]["total"] - 1) < 1e-6
        assert len(spikes) == summary["counts"]["spikes"]
        for name in summary["files"]:
            if name.endswith(".csv"):
                table = pd.read_csv("out/" + name)
                words = set(table.select_dtypes("object"))
                assert words <= {"population", "place", "bottleneck", "bottleneck_at", "link", "kind", "operation", "stage"}, (name, words)
                assert not table.isna().any().any(), name
        print("loaded")
        """;
    assertThat(TestFiles.runIn(out, "/usr/bin/python3", "-c", checks)).contains("loaded");
  }

  @Test
  void everyCommandsHelpHasAnExampleOfItsOwnOptions() {
    for (Command command : Commands.ALL) {
      Command.Usage usage = command.usage();
      assertThat(succeed(usage.name(), "--help").out())
          .contains("Example:\n  picospike " + usage.name());
      assertThat(usage.options().stream().map(option -> "--" + option.name()))
          .containsAll(
              Arrays.stream(usage.example().split(" "))
                  .filter(word -> word.startsWith("--"))
                  .toList());
    }
    assertThat(succeed("completion").out()).contains("--test-samples", "first-spike");
  }

  private static boolean fits(String schema, String yaml) throws IOException, ProcessingException {
    JsonNode document =
        new ObjectMapper().readTree(Documents.json(Yaml.parse(yaml, Origin.of("file")), false));
    return JsonSchemaFactory.byDefault()
        .getJsonSchema(json(ROOT.resolve("schemas/" + schema + ".schema.json")))
        .validate(document)
        .isSuccess();
  }

  @Test
  void theSchemasAcceptTheExamplesAndRefuseAMisspeltKey() throws IOException, ProcessingException {
    for (Path file :
        list(ROOT.resolve("examples")).stream()
            // Those files are in SANA-FE's format, which has no schema here.
            .filter(folder -> !folder.endsWith("sana-fe"))
            .flatMap(folder -> list(folder).stream())
            .filter(file -> file.toString().endsWith(".yaml"))
            .toList()) {
      String schema =
          file.getParent().endsWith("studies")
              ? "study"
              : file.endsWith("chip.yaml") ? "chip" : "network";
      assertThat(fits(schema, text(file))).as(file.toString()).isTrue();
      assertThat(fits(schema, text(file) + "\nmisspelt: 1")).isFalse();
    }
    for (String chip : BuiltInChips.NAMES) {
      assertThat(fits("chip", succeed("chips", chip).out())).as(chip).isTrue();
    }
  }
}
