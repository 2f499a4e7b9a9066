package dev.picospike.estimators;

import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.shared;
import static java.lang.Double.parseDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SramTest {
  private static final Technology LOIHI = new Technology(14, 0.75);
  private static final String SILICON = "reference/silicon/";
  private static final String DEVICES = "cacti-devices.csv";
  private static final String WHOLE_TABLE = "cacti.csv";

  /**
   * Not every copy of the reference material has the whole table. The table of devices has ten rows
   * of one word width, which give no median for the whole, so only their spread is held.
   */
  @ParameterizedTest(name = "{0}")
  @MethodSource("cactiTables")
  void itIsWithinTheTolerancesOfCacti(String name) {
    List<Map<String, String>> rows =
        rows(shared(SILICON + name)).stream()
            .filter(row -> row.getOrDefault("device", "lstp").equals("lstp"))
            .toList();
    assertPercentile(rows, 90, 0.50, 0.25);
    if (name.equals(WHOLE_TABLE)) {
      assertPercentile(rows, 50, 0.20, 0.12);
    }
  }

  static List<String> cactiTables() {
    return Files.exists(shared(SILICON + WHOLE_TABLE))
        ? List.of(DEVICES, WHOLE_TABLE)
        : List.of(DEVICES);
  }

  private static void assertPercentile(
      List<Map<String, String>> rows, int percent, double reads, double others) {
    assertThat(error(rows, percent, "read_pj", sram -> sram.read().energyPicojoules()))
        .isLessThanOrEqualTo(reads);
    // Leakage follows the node in no order, so only its growth with size is modelled.
    List<Map<String, String>> smallest =
        rows.stream().filter(row -> parseDouble(row.get("node_nm")) == 22).toList();
    assertThat(
            List.of(
                error(rows, percent, "write_pj", sram -> sram.write().energyPicojoules()),
                error(rows, percent, "access_ns", sram -> sram.read().delayNanoseconds()),
                error(rows, percent, "area_mm2", Sram::areaMm2),
                error(smallest, percent, "leakage_mw", Sram::leakageMilliwatts)))
        .allMatch(error -> error <= others);
  }

  private static double error(
      List<Map<String, String>> rows, int percent, String column, ToDoubleFunction<Sram> estimate) {
    double[] errors =
        rows.stream()
            .mapToDouble(
                row -> {
                  Sram sram =
                      new Sram(
                          parseDouble(row.get("bytes")),
                          Integer.parseInt(row.get("word_bits")),
                          Technology.nominal(parseDouble(row.get("node_nm"))));
                  return Math.abs(estimate.applyAsDouble(sram) / parseDouble(row.get(column)) - 1);
                })
            .sorted()
            .toArray();
    return errors[(errors.length * percent + 99) / 100 - 1];
  }

  @Test
  void aLargerMemoryCostsMoreInEveryWay() {
    for (int bytes = 16; bytes < 1 << 26; bytes *= 2) {
      Sram small = new Sram(bytes, 64, LOIHI);
      Sram large = new Sram(2 * bytes, 64, LOIHI);
      assertThat(large.read().energyPicojoules()).isGreaterThan(small.read().energyPicojoules());
      assertThat(large.write().energyPicojoules()).isGreaterThan(small.write().energyPicojoules());
      assertThat(large.read().delayNanoseconds()).isGreaterThan(small.read().delayNanoseconds());
      assertThat(large.areaMm2()).isGreaterThan(small.areaMm2());
      assertThat(large.leakageMilliwatts()).isGreaterThan(small.leakageMilliwatts());
    }
  }

  @Test
  void areaHasNoJumpWhereCactisNodesEnd() {
    for (int node : new int[] {22, 90}) {
      assertThat(new Sram(8192, 64, new Technology(node + 0.01, 1)).areaMm2())
          .isCloseTo(
              new Sram(8192, 64, new Technology(node - 0.01, 1)).areaMm2(), withinPercentage(0.5));
    }
  }

  @Test
  void itWarnsOutsideCactisSizesAndWords() {
    assertThat(new Sram(1024, 16, LOIHI).warnings()).isEmpty();
    assertThat(new Sram(8 << 20, 512, LOIHI).warnings())
        .containsExactly(
            "8192 KiB is outside the 1 to 4096 that CACTI covers",
            "512 bits a word is outside the 16 to 256 that CACTI covers");
  }
}
