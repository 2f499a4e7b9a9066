package dev.picospike.studies.calibrate;

import static dev.picospike.studies.Harness.refuse;
import static dev.picospike.studies.Harness.succeed;
import static dev.picospike.studies.Harness.summary;
import static dev.picospike.studies.fixtures.CommandFiles.json;
import static dev.picospike.testing.TestFiles.ROOT;
import static dev.picospike.testing.TestFiles.read;
import static dev.picospike.testing.TestFiles.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The board is a simulated chip with other prices, which the calibration is never shown. */
class CalibrationTest {
  private static final int RUNS = 14;
  private static final String HEADER = "result,energy_pj,time_ns\n";
  private static final List<String> PRICES =
      List.of(
          "neuron_access",
          "neuron_update",
          "spike",
          "synapse_dense",
          "synapse_sparse",
          "message_out",
          "message_in",
          "io_message");

  @TempDir static Path folder;

  /** Networks that differ in their size, wiring, activity and spread over the cores. */
  @BeforeAll
  static void simulate() {
    Random random = new Random(14);
    for (int run = 0; run <= RUNS; run++) {
      int size = 40 << random.nextInt(5);
      String wiring =
          random.nextBoolean()
              ? "pattern: all-to-all"
              : "pattern: random, fan_out: " + (2 + random.nextInt(38));
      write(
          folder.resolve(run + ".yaml"),
          """
          format: 1
          populations:
            - {name: in, size: %s, model: input, probability: %s}
            - {name: a, size: %s, model: lif, current_decay: 4096, voltage_decay: 0, threshold: 1000, bias: %s}
            - {name: b, size: %s, model: lif, current_decay: 4096, voltage_decay: 4096, threshold: 50}
            - {name: idle, size: %s, model: lif, current_decay: 0, voltage_decay: 0, threshold: 9}
          projections:
            - {name: p, from: in, to: a, pattern: random, fan_out: 4, weight: {min: 20, max: 90}}
            - {name: q, from: a, to: b, %s, weight: {min: -8, max: 10}}
          """
              .formatted(
                  10 + random.nextInt(200),
                  (1 + random.nextInt(30)) / 100.0,
                  size,
                  10 << random.nextInt(6),
                  40 + random.nextInt(200),
                  1 + random.nextInt(1 << (3 + random.nextInt(10))),
                  wiring));
      succeed(run(run), "--out", folder.resolve("r" + run));
    }
  }

  private static List<Object> run(int run) {
    return List.of(
        "run",
        folder.resolve(run + ".yaml"),
        "--steps 30 --threads 1 --set core.neurons=" + (128 << run % 4));
  }

  /** Returns a chip each of whose figures lies between half and twice the base's. */
  private static Path board(String base, Random random) {
    JsonNode sheet = summary(folder.resolve("sheet"), "chips", base);
    StringBuilder text = new StringBuilder("format: 1\nbase: " + base + "\n");
    text.append("static_power: {milliwatts: %s}\n".formatted(moved(96.3, random)))
        .append("barrier: {time_ns: %s}\nprices:\n".formatted(moved(1000, random)));
    for (String price : PRICES) {
      text.append(
          "  %s: {energy_pj: %s, time_ns: %s}\n"
              .formatted(
                  price,
                  moved(sheet.get("prices_pj").get(price).asDouble(), random),
                  moved(sheet.get("times_ns").get(price).asDouble(), random)));
    }
    return write(folder.resolve("board.yaml"), text.toString());
  }

  private static double moved(double value, Random random) {
    return Math.round(100 * value * Math.pow(2, random.nextDouble(-1, 1))) / 100.0;
  }

  private static JsonNode on(Path chip, int run) {
    return summary(folder.resolve("scratch"), run(run), "--chip", chip);
  }

  private static double energy(JsonNode summary) {
    return summary.at("/energy_pj/total").asDouble();
  }

  private static double time(JsonNode summary) {
    return summary.get("chip_time_ns").asDouble();
  }

  private static Path measure(Path board, String prefix, double noise, Random random) {
    StringBuilder table = new StringBuilder(HEADER);
    for (int run = 0; run < RUNS; run++) {
      JsonNode truth = on(board, run);
      table.append(
          "%s%s,%s,%s\n"
              .formatted(
                  prefix,
                  run,
                  energy(truth) * (1 + noise * random.nextGaussian()),
                  time(truth) * (1 + noise * random.nextGaussian())));
    }
    return write(folder.resolve("measured.csv"), table.toString());
  }

  private static Path fitted() {
    return folder.resolve("fitted.yaml");
  }

  private static JsonNode calibrate(Path table, Object... more) {
    return summary(folder.resolve("fit"), "calibrate", table, "--output", fitted(), List.of(more));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void fourteenNoisyRunsPredictAFifteenthWithinFivePercent(int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Path board = board("loihi", random);
    JsonNode fit = calibrate(measure(board, "r", 0.01, random));
    JsonNode truth = on(board, RUNS);
    JsonNode predicted = on(fitted(), RUNS);
    assertThat(energy(predicted)).isCloseTo(energy(truth), withinPercentage(5));
    assertThat(time(predicted)).isCloseTo(time(truth), withinPercentage(5));
    assertThat(fit.at("/energy/indistinguishable").toString()).contains("message_in");
    assertThat(fit.at("/energy/left_out_error/rms").asDouble())
        .isGreaterThan(fit.at("/energy/fitted_error/rms").asDouble());
  }

  @Test
  void exactMeasurementsGiveTheBoardsEnergiesAndTheFileHoldsThem() {
    Random random = new Random(7);
    Path board = board("loihi", random);
    JsonNode fit = calibrate(measure(board, "r", 0, random));
    JsonNode truth = summary(folder.resolve("sheet"), "chips", board);
    JsonNode written = summary(folder.resolve("sheet"), "chips", fitted());
    for (String name : List.of("neuron_access", "neuron_update", "synapse_dense", "spike")) {
      JsonNode price = fit.at("/energy/prices/" + name);
      assertThat(price.get("status").asText()).isEqualTo("determined");
      assertThat(List.of(price.get("value"), written.get("prices_pj").get(name)))
          .allSatisfy(
              value ->
                  assertThat(value.asDouble())
                      .isCloseTo(
                          truth.get("prices_pj").get(name).asDouble(), withinPercentage(0.5)));
    }
    assertThat(written.get("static_power_mw").asDouble())
        .isCloseTo(truth.get("static_power_mw").asDouble(), withinPercentage(0.1));
    // Every message that is sent is also received.
    assertThat(fit.at("/energy/indistinguishable").toString())
        .contains("message_in", "message_out");
    assertThat(fit.get("unused_prices").toString()).contains("sigmoid", "synapse_convolution");
    assertThat(written.at("/prices_pj/sigmoid").asDouble()).isEqualTo(21.6);
    assertThat(read(fitted())).contains("fitted to 14 runs in measured.csv", "(not determined)");
  }

  @Test
  void aChipWhosePricesFollowItsDesignGivesTheFittedFigures() {
    Path start =
        write(
            folder.resolve("start.yaml"),
            "format: 1\nbase: loihi-like\ncore: {synapse_bytes: 524288}\ntechnology: {volts: 0.7}");
    StringBuilder table = new StringBuilder(HEADER);
    List<JsonNode> runs = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      runs.add(
          summary(folder.resolve("p" + run), run(run).subList(0, 2), "--steps 30 --chip", start));
      table.append(
          "p%s,%s,%s\n".formatted(run, 0.4 * energy(runs.get(run)), 2 * time(runs.get(run))));
    }
    JsonNode fit = calibrate(write(folder.resolve("p.csv"), table.toString()), "--chip", start);
    assertThat(
            summary(folder.resolve("sheet"), "chips", fitted())
                .at("/prices_pj/synapse_dense")
                .asDouble())
        .isCloseTo(fit.at("/energy/prices/synapse_dense/value").asDouble(), withinPercentage(0.05));
    JsonNode again =
        summary(folder.resolve("scratch"), run(3).subList(0, 2), "--steps 30 --chip", fitted());
    assertThat(energy(again)).isCloseTo(0.4 * energy(runs.get(3)), withinPercentage(2));
    assertThat(time(again)).isCloseTo(2 * time(runs.get(3)), withinPercentage(2));
  }

  @Test
  void aResultOfTheFirstReleaseCountsForEnergyAlone() {
    Path stored = ROOT.resolve("cli/src/test/resources/stored/summary-1.json");
    write(folder.resolve("old/summary.json"), read(stored));
    JsonNode old = json(stored);
    JsonNode fit =
        calibrate(
            write(
                folder.resolve("old.csv"),
                HEADER + "old,%s,%s\n".formatted(2 * energy(old), time(old)).repeat(9)));
    assertThat(fit.has("time")).isFalse();
    assertThat(fit.get("warnings").toString()).contains("only for energy", "times stay");
    assertThat(fit.at("/energy/fitted_error/worst").asDouble()).isLessThan(1e-4);
    assertThat(fit.at("/energy/left_out_error/rms").isNull()).isTrue();
    assertThat(fit.at("/energy/indistinguishable")).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 | | too few measurements: the table has 0",
        "3 | | too few measurements: the table has 3",
        "8 | r9,-4,5 | bad.csv:10: energy_pj is -4",
        "8 | r9,4,0 | time_ns is 0",
        "8 | r9,4, | has no time_ns",
        "8 | r9,NaN,4 | has no energy_pj",
        "8 | r9,4 uJ,5 | energy_pj",
        "8 | ,4,5 | names no result",
        "8 | nowhere,4,5 | no such file",
        "8 | datasheet,4,5 | not the result of a run"
      })
  void aBadTableGetsItsCause(int rows, String last, String cause) {
    succeed("chips", "loihi", "--out", folder.resolve("datasheet"));
    Path table = write(folder.resolve("bad.csv"), ownFigures(rows, 1) + (last == null ? "" : last));
    assertThat(refuse("calibrate", table, "--output", folder.resolve("never.yaml")))
        .contains(cause);
    assertThat(folder.resolve("never.yaml")).doesNotExist();
  }

  private static String ownFigures(int rows, double energyFactor) {
    StringBuilder table = new StringBuilder(HEADER);
    for (int run = 0; run < rows; run++) {
      JsonNode own = json(folder.resolve("r" + run + "/summary.json"));
      table.append("r%s,%s,%s\n".formatted(run, energyFactor * energy(own), time(own)));
    }
    return table.toString();
  }

  @Test
  void aWrongUnitOrAnOutputOverTheTableIsRefused() {
    Path table = write(folder.resolve("joules.csv"), ownFigures(RUNS, 1e-12));
    assertThat(refuse("calibrate", table, "--output", fitted())).contains("energy_pj", "unit");
    assertThat(refuse("calibrate", table, "--output", table)).contains("being read");
  }

  @Test
  void aRowThatDoesNotFitTheOthersIsNamed() {
    JsonNode last = json(folder.resolve("r14/summary.json"));
    String table = ownFigures(RUNS, 1) + "r14,%s,%s\n".formatted(2 * energy(last), time(last));
    assertThat(
            Stream.of(
                calibrate(write(folder.resolve("odd.csv"), table)).get("warnings").toString()))
        .singleElement()
        .asString()
        .contains("more than 10 %", "'r14'");
  }
}
