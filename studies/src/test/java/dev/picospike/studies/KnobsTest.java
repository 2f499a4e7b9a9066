package dev.picospike.studies;

import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.ROOT;
import static dev.picospike.testing.TestFiles.example;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.core.InputException;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.formats.chip.ChipFiles;
import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import dev.picospike.studies.fixtures.CommandFiles;
import dev.picospike.studies.job.Job;
import dev.picospike.studies.present.DatasheetReport;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A design's keys, as a user meets them: in a datasheet and in the result of a run. */
class KnobsTest {
  private static final Chip LOIHI_LIKE = ChipFiles.builtIn("loihi-like", Origin.NONE);

  /** A word's last few bits of fraction may be idle in a short run, so it is raised by more. */
  private static final int FURTHER = 5;

  @TempDir Path out;

  private static Node.Mapping datasheet(Chip chip) {
    Node.Mapping summary = DatasheetReport.of(chip, Job.quiet(new InputFiles())).summary();
    summary.entries().remove("settings");
    return summary;
  }

  private static double area(Chip chip) {
    return chip.datasheet().areaMm2().total();
  }

  /** Some keys place a word's point or the broadcaster, and only a run that learns shows those. */
  private String learningRun(String setting) {
    // The example's traces are only 0 or 1, which any word holds.
    String network =
        CommandFiles.text(example("delayed-xor/network.yaml"))
            .replace("{type: delays, count: 4}", "{type: raised-cosines, count: 2, duration: 6}");
    JsonNode run =
        summary(
            out,
            "run",
            write(out.resolve("network.yaml"), network),
            CommandFiles.delayedXor().subList(1, 5),
            "--steps 60 --record weights --chip loihi-like --set core.neurons=4 --set " + setting);
    return List.of(run.get("energy_pj"), run.get("chip_time_ns"))
        + CommandFiles.text(out.resolve("weights.csv"));
  }

  @Test
  void raisingAnyNumericKeyMovesSomeFigureAndNeverTakesLessArea() {
    String sheet = Documents.json(datasheet(LOIHI_LIKE), false);
    String run = learningRun("mesh.width=8");
    List<String> idle = new ArrayList<>();
    Map<String, String> numeric = new HashMap<>(LOIHI_LIKE.settings());
    numeric.values().removeIf(text -> Numbers.decimalOrNull(text) == null);
    assertThat(numeric).hasSizeGreaterThan(80);
    numeric.forEach(
        (key, text) -> {
          BigDecimal value = new BigDecimal(text);
          Chip low = LOIHI_LIKE;
          String raised = value.add(BigDecimal.ONE).toPlainString();
          try {
            LOIHI_LIKE.with(key, raised, Origin.NONE);
          } catch (InputException atItsLargest) {
            low = LOIHI_LIKE.with(key, value.subtract(BigDecimal.ONE).toPlainString(), Origin.NONE);
            raised = text;
          }
          Chip high = LOIHI_LIKE.with(key, raised, Origin.NONE);
          assertThat(area(high)).as(key).isGreaterThanOrEqualTo(area(low));
          String before = raised.equals(text) ? Documents.json(datasheet(low), false) : sheet;
          if (Documents.json(datasheet(high), false).equals(before)
              && learningRun(key + "=" + value.add(BigDecimal.valueOf(FURTHER))).equals(run)) {
            idle.add(key);
          }
        });
    assertThat(idle).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "learning.trace_bits=8, synapse",
    "learning.eligibility_bits=12, learning",
    "learning.weight_bits=8, learning",
    "learning.sigmoid_bits=6, neuron",
    "broadcast.bits=8, broadcast"
  })
  void aSmallerPartOfTheLearningEngineCostsLessEnergyAndArea(String setting, String category) {
    List<Object> run =
        List.of(
            "run",
            CommandFiles.delayedXor(),
            "--steps 40 --chip loihi-like --set core.neurons=4 --set broadcast.wiring=wire");
    JsonNode full = summary(out, run);
    JsonNode small = summary(out, run, "--set " + setting);
    for (String figure : List.of("/energy_pj/" + category, "/area_mm2/total", "/static_power_mw")) {
      assertThat(small.at(figure).asDouble()).as(figure).isLessThan(full.at(figure).asDouble());
    }
  }

  @Test
  void aTreeOrWiresForTheBroadcasterTakeArea() {
    for (String wiring : List.of("tree", "wire")) {
      assertThat(area(LOIHI_LIKE.with("broadcast.wiring", wiring, Origin.NONE))).isGreaterThan(60);
    }
    assertThat(area(LOIHI_LIKE.with("broadcast.enabled", "false", Origin.NONE))).isLessThan(60);
  }

  @Test
  void aRunHasARangeAndItsAreaAndStaticPowerByPart() {
    List<Object> run = List.of("run", example("vision/network.yaml"), "--steps 10 --chip");
    JsonNode loihi = summary(out, run, "loihi");
    JsonNode like = summary(out, run, "loihi-like");
    for (String field : List.of("energy_pj", "energy_range_pj", "chip_time_ns", "area_mm2")) {
      assertThat(like.get(field)).isEqualTo(loihi.get(field));
    }
    JsonNode large = summary(out, run, "loihi-like", "--set core.synapse_bytes=1048576");
    assertThat(large.at("/energy_pj/total").asDouble())
        .isStrictlyBetween(
            large.at("/energy_range_pj/low").asDouble(),
            large.at("/energy_range_pj/high").asDouble());
    assertThat(sumOfParts(large.get("area_mm2")))
        .isCloseTo(large.at("/area_mm2/total").asDouble(), withinPercentage(1e-6));
    assertThat(sumOfParts(large.get("static_power_by_part_mw")))
        .isCloseTo(large.get("static_power_mw").asDouble(), withinPercentage(1e-3));
    JsonNode gated = summary(out, run, "loihi-like", "--set technology.gate_unused_cores=true");
    assertThat(gated.at("/static_power_by_part_mw/memory").asDouble())
        .isCloseTo(58.8 * gated.get("cores_used").asInt() / 128, withinPercentage(1e-3));
  }

  private static double sumOfParts(JsonNode parts) {
    return parts.get("memory").asDouble()
        + parts.get("logic").asDouble()
        + parts.get("network").asDouble();
  }

  @Test
  void theLedgerPricesEachKindOfCoreByItsOwnDesign() {
    Path chip =
        write(
            out.resolve("chip.yaml"),
            """
            format: 1
            base: loihi-like
            core: {learns: false, neurons: 256}
            kinds: {big: {tiles: 5, learns: true, neurons: 2048, synapse_bytes: 1048576, max_delay: 127}}
            """);
    Path network =
        write(
            out.resolve("network.yaml"),
            """
            format: 1
            populations:
              - {name: near, size: 10, model: truenorth, threshold: 2, bias: 1}
              - {name: late, size: 7, model: truenorth, threshold: 9000}
            projections:
              - {name: own, from: near, to: near, pattern: all-to-all, weight: 0}
              - {name: slow, from: near, to: late, pattern: all-to-all, weight: 1, delay: 100}
            """);
    JsonNode prices = summary(out.resolve("a"), "chips", chip).get("prices_pj");
    JsonNode run = summary(out.resolve("b"), "run", network, "--steps 20 --chip", chip);
    Map<String, JsonNode> lines = new HashMap<>();
    run.get("operations").forEach(line -> lines.put(line.get("name").asText(), line));
    long spikes = run.at("/counts/spikes").asLong();
    Map.of(
            "neuron_access",
            200L,
            "neuron_access:big",
            140L,
            "synapse_dense",
            10 * spikes,
            "synapse_dense:big",
            7 * spikes)
        .forEach(
            (name, count) -> {
              assertThat(lines).containsKey(name);
              assertThat(lines.get(name).get("count").asLong()).as(name).isEqualTo(count);
              assertThat(lines.get(name).get("price_pj")).as(name).isEqualTo(prices.get(name));
            });
    assertThat(prices.get("synapse_dense:big").asDouble()).isGreaterThan(35.5);
    assertThat(prices.get("synapse_dense").asDouble()).isLessThan(35.5);
  }

  @Test
  void warningsReachTheUserOnce() {
    List<Object> run = List.of("run", example("balanced/network.yaml"), "--steps 2");
    assertThat(succeed(run, "--chip loihi-like --set core.synapse_bytes=16777216").err())
        .containsOnlyOnce("extrapolated")
        .contains("synapse memory", "CACTI");
    for (Object chip :
        List.of("loihi", ROOT.resolve("cli/src/test/resources/stored/chip-1.yaml"))) {
      assertThat(succeed(run, "--set router.buffer=64 --set router.vcs=2 --chip", chip).err())
          .containsOnlyOnce("loihi-like")
          .contains("router.buffer", "router.vcs");
    }
    assertThat(succeed(run, "--chip loihi-like --set router.buffer=64").err())
        .doesNotContain("prices", "extrapolated");
  }

  @ParameterizedTest
  @CsvSource({
    "technology.volts=0.4, threshold",
    "technology.node_nm=3, outside the tables",
    "kinds.spare.neurons=64, no tile uses"
  })
  void anImpossibleDesignGetsItsCause(String setting, String cause) {
    assertThat(refuse("chips", "loihi-like", "--set " + setting)).contains(cause);
  }
}
