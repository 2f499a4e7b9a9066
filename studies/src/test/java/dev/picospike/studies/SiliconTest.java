package dev.picospike.studies;

import static dev.picospike.studies.Harness.summary;
import static dev.picospike.testing.TestFiles.ROOT;
import static dev.picospike.testing.TestFiles.read;
import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.shared;
import static dev.picospike.testing.TestFiles.write;
import static java.lang.Double.parseDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.picospike.core.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Works out each row of the table against silicon, and finds it in docs/validation.md. */
class SiliconTest {
  private static final String FITTED = "fitted";
  private static final String PREDICTED = "predicted";

  /** The cores' dynamic energy for one query on 32 chips (Frady et al., NICE 2020). */
  private static final double QUERY_MILLIJOULES = 1.33;

  @TempDir Path folder;

  private final List<String> table = new ArrayList<>();

  @AfterEach
  void theManualHasEveryRow() {
    String manual = read(ROOT.resolve("docs/validation.md"));
    assertThat(
            table.stream().filter(row -> !manual.contains(row)).collect(Collectors.joining("\n")))
        .as("rows that docs/validation.md lacks")
        .isEmpty();
  }

  private void row(String what, String unit, double published, double ours, String kind) {
    table.add(
        String.format(
            Locale.ROOT,
            "| %s | %s %s | %s | %.2f | %s |",
            what,
            Numbers.rounded(published, 3),
            unit,
            Numbers.rounded(ours, 3),
            ours / published,
            kind));
  }

  private static List<Map<String, String>> published(String file, String chip) {
    return rows(shared("reference/silicon/" + file)).stream()
        .filter(row -> row.get("chip").equals(chip))
        .toList();
  }

  private static double number(Map<String, String> row, String column) {
    return parseDouble(row.get(column));
  }

  private JsonNode datasheet(String chip, String... settings) {
    return summary(
        folder.resolve("out"),
        "chips",
        chip,
        Stream.of(settings).map(setting -> List.of("--set", setting)).toList());
  }

  @Test
  void loihisAreaAndIdlePowerAreItsOwn() {
    Map<String, String> loihi = published("chips.csv", "Loihi").get(0);
    for (String chip : List.of("loihi", "loihi-like")) {
      JsonNode sheet = datasheet(chip);
      row("Loihi, die", "mm²", number(loihi, "die_mm2"), area(sheet), FITTED);
      row("Loihi, idle", "mW", number(loihi, "idle_mw"), milliwatts(sheet), FITTED);
      assertThat(milliwatts(sheet)).isEqualTo(number(loihi, "idle_mw"));
    }
  }

  private static double area(JsonNode sheet) {
    return sheet.at("/area_mm2/total").asDouble();
  }

  private static double milliwatts(JsonNode sheet) {
    return sheet.get("static_power_mw").asDouble();
  }

  private static double event(JsonNode sheet) {
    return sheet.at("/prices_pj/synapse_dense").asDouble();
  }

  @Test
  void theNearestNeighbourQueryIsWithinAFactorOfTwo() {
    Path network =
        write(
            folder.resolve("query.yaml"),
            """
            format: 1
            populations:
              - {name: in, size: 1000, model: input}
              - {name: match, size: 2400, model: lif, current_decay: 4096, voltage_decay: 0, threshold: 100000}
            projections:
              - {name: p, from: in, to: match, pattern: all-to-all, weight: {min: 1, max: 100}}
            """);
    for (String chip : List.of("loihi", "loihi-datasheet")) {
      for (int spikes : new int[] {667, 750}) {
        Path input =
            write(
                folder.resolve("query.csv"),
                IntStream.range(0, spikes)
                    .mapToObj(spike -> spike % 60 + ",in," + spike)
                    .collect(Collectors.joining("\n", "step,population,neuron\n", "\n")));
        JsonNode run =
            summary(
                folder.resolve("out"), "run", network, "--steps 60 --input", input, "--chip", chip);
        double millijoules = 32 * run.get("dynamic_energy_pj").asDouble() / 1e9;
        row(
            "Loihi, a query of %s spikes, on `%s`".formatted(spikes, chip),
            "mJ",
            QUERY_MILLIJOULES,
            millijoules,
            PREDICTED);
        assertThat(millijoules / QUERY_MILLIJOULES).isBetween(0.5, 2.0);
      }
    }
  }

  @Test
  void trueNorthsThreeLoadsAreWithinThreePercent() {
    double neurons = number(published("chips.csv", "TrueNorth").get(0), "neurons");
    JsonNode run =
        summary(
            folder.resolve("out"),
            "run",
            write(
                folder.resolve("core.yaml"),
                """
                format: 1
                populations: [{name: n, size: 256, model: truenorth, threshold: 1000, bias: 100}]
                projections:
                  - {name: p, from: n, to: n, pattern: random, fan_out: 128, weight: {min: -1, max: 1}}
                """),
            "--steps 50 --chip truenorth");
    double picojoules =
        run.get("dynamic_energy_pj").asDouble() / run.at("/counts/synaptic_events").asDouble();
    int loads = 0;
    for (Map<String, String> load : published("operating-points.csv", "TrueNorth")) {
      double rate = number(load, "rate_hz");
      double events = neurons * rate * number(load, "synapses_per_neuron");
      String what = "TrueNorth, %s V, %s Hz".formatted(load.get("supply_v"), load.get("rate_hz"));
      double measured = number(load, "power_mw");
      if (load.get("supply_v").equals("0.8")) {
        double power = milliwatts(run) + picojoules * events / 1e9;
        row(what, "mW", measured, power, ++loads == 2 ? PREDICTED : FITTED);
        assertThat(power).isCloseTo(measured, withinPercentage(3));
      } else {
        JsonNode sheet =
            datasheet(
                "truenorth",
                "technology.scaling=physical",
                "core.synapse_bytes=8192",
                "core.axons_out=256",
                "core.weight_bits=2",
                "technology.volts=" + load.get("supply_v"));
        // The law for leakage was taken from the point with no spikes.
        double power = milliwatts(sheet) + event(sheet) * events / 1e9;
        row(what, "mW", measured, power, rate == 0 ? FITTED : PREDICTED);
      }
    }
    assertThat(loads).isEqualTo(3);
  }

  @Test
  void morphIcsSecondSupplyFollowsFromItsFirst() {
    List<Map<String, String>> points = published("operating-points.csv", "MorphIC");
    List<String> own = design(published("chips.csv", "MorphIC").get(0));
    own.add("prices.synapse_dense.energy_pj=" + points.get(0).get("sop_pj"));
    own.add("technology.reference=self");
    Path chip =
        write(
            folder.resolve("morphic.yaml"),
            own.stream()
                .map(setting -> setting.replace("=", ": "))
                .collect(Collectors.joining("\n", "format: 1\nbase: loihi-like\n", "\n")));
    for (Map<String, String> point : points) {
      double ours = event(datasheet(chip.toString(), "technology.volts=" + point.get("supply_v")));
      row(
          "MorphIC, an event at " + point.get("supply_v") + " V",
          "pJ",
          number(point, "sop_pj"),
          ours,
          point.equals(points.get(0)) ? FITTED : PREDICTED);
      assertThat(ours).isCloseTo(number(point, "sop_pj"), withinPercentage(10));
    }
  }

  private static double sramBytesPerCore(Map<String, String> chip) {
    double bytes =
        chip.get("sram_kib").isEmpty()
            ? number(chip, "synapses") * number(chip, "bits_per_synapse") / 8
            : number(chip, "sram_kib") * 1024;
    return bytes / number(chip, "cores");
  }

  /** Returns a chip's published sizes as keys. The same rule serves every chip. */
  private static List<String> design(Map<String, String> chip) {
    double neurons = number(chip, "neurons") / number(chip, "cores");
    return design(chip, neurons, neurons, sramBytesPerCore(chip));
  }

  /** Returns Loihi's core, with all its memories shrunk alike to a chip's SRAM. */
  private static List<String> withTheSameSram(Map<String, String> chip) {
    double share =
        sramBytesPerCore(chip) / sramBytesPerCore(published("chips.csv", "Loihi").get(0));
    return design(chip, 1024 * share, 4096 * share, 131_072 * share);
  }

  private static List<String> design(
      Map<String, String> chip, double neurons, double axons, double synapseBytes) {
    long cores = Math.round(number(chip, "cores"));
    long height = cores > 1024 ? Math.round(Math.sqrt((double) cores)) : 1;
    return new ArrayList<>(
        List.of(
            "mesh.width=" + cores / height,
            "mesh.height=" + height,
            "mesh.cores_per_tile=1",
            "core.neurons=" + Math.round(neurons),
            "core.axons_in=" + Math.round(axons),
            "core.axons_out=" + Math.round(axons),
            "core.synapse_bytes=" + Math.round(synapseBytes),
            "core.weight_bits=" + (Math.round(number(chip, "bits_per_synapse")) + 1),
            "technology.node_nm=" + chip.get("node_nm"),
            "technology.volts="
                + (chip.get("supply_v").isEmpty() ? "0.75" : chip.get("supply_v"))));
  }

  @Test
  void loihiShrunkToAnotherChipsSramHasItsAreaWithinTwoAndAHalfTimes() {
    for (String name : List.of("ODIN", "ReckOn", "MorphIC", "Tianjic", "TrueNorth")) {
      Map<String, String> chip = published("chips.csv", name).get(0);
      double cores = number(chip, "core_mm2") * number(chip, "cores");
      double shrunk = area(datasheet("loihi-like", withTheSameSram(chip).toArray(String[]::new)));
      row(name + ", area by its SRAM", "mm²", cores, shrunk, PREDICTED);
      JsonNode sheet = datasheet("loihi-like", design(chip).toArray(String[]::new));
      row(name + ", area by its sizes", "mm²", cores, area(sheet), PREDICTED);
      row(name + ", an event", "pJ", number(chip, "sop_pj"), event(sheet), PREDICTED);
      assertThat(shrunk / cores).as(name).isBetween(1 / 2.5, 2.5);
    }
  }
}
