package dev.picospike.estimators;

import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.shared;
import static java.lang.Double.parseDouble;
import static java.lang.Integer.parseInt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Arithmetic, routers and wires, against the tables that their rules summarise. */
class CircuitsTest {
  private static final Technology LOIHI = new Technology(14, 0.75);

  @Test
  void arithmeticMeetsItsSources() {
    int checked = 0;
    for (Map<String, String> row : rows(shared("reference/silicon/logic.csv"))) {
      int bits = parseInt(row.get("bits"));
      Technology technology = new Technology(parseDouble(row.get("node_nm")), 0.9);
      Adder adder = new Adder(bits, technology);
      Multiplier multiplier = new Multiplier(bits, bits, technology);
      switch (row.get("source") + " " + row.get("operation") + " " + row.get("cycle_ns")) {
        case "horowitz int add " ->
            assertNear(adder.add().energyPicojoules(), row, "energy_pj", 17);
        case "horowitz int multiply " ->
            assertNear(multiplier.multiply().energyPicojoules(), row, "energy_pj", 4);
        case "aladdin int add 1" -> assertNear(1e6 * adder.areaMm2(), row, "area_um2", 0.1);
        case "aladdin int multiply 1" ->
            assertNear(1e6 * multiplier.areaMm2(), row, "area_um2", 0.1);
        case "aladdin register 1" -> {
          Register register = new Register(bits, technology);
          assertNear(1e6 * register.areaMm2(), row, "area_um2", 0.1);
          assertNear(register.write().energyPicojoules(), row, "energy_pj", 0.1);
        }
        default -> checked--;
      }
      checked++;
    }
    assertThat(checked).isEqualTo(7);
  }

  @Test
  void routersMeetBookSimsTable() {
    for (Map<String, String> row : rows(shared("reference/silicon/router-booksim.csv"))) {
      int ports = parseInt(row.get("ports"));
      int bits = parseInt(row.get("flit_bits"));
      FlitBuffer buffer =
          new FlitBuffer(parseInt(row.get("buffer_flits")), bits, BookSim.TECHNOLOGY);
      Crossbar crossbar = new Crossbar(ports, bits, BookSim.TECHNOLOGY);
      assertNear(buffer.pass().energyPicojoules(), row, "buffer_write_and_read_pj", 1);
      assertNear(ports * buffer.areaMm2(), row, "buffer_mm2", 1);
      assertNear(crossbar.traverse().energyPicojoules(), row, "crossbar_pj", 8);
      assertNear(crossbar.areaMm2(), row, "crossbar_mm2", 1);
      assertThat(buffer.warnings()).isEmpty();
      assertThat(crossbar.warnings()).isEmpty();
    }
  }

  private static void assertNear(
      double estimate, Map<String, String> row, String column, double percent) {
    assertThat(estimate)
        .as(column + " of " + row)
        .isCloseTo(parseDouble(row.get(column)), withinPercentage(percent));
  }

  @Test
  void aWiresEnergyFollowsItsWidthLengthAndSupplyButNotTheNode() {
    assertThat(new Wire(32, 2, new Technology(14, 0.9)).send().energyPicojoules())
        .isCloseTo(0.048 * 32 * 2, withinPercentage(1e-9));
    assertThat(new Wire(32, 2, new Technology(65, 1.8)).send().energyPicojoules())
        .isCloseTo(4 * 0.048 * 32 * 2, withinPercentage(1e-9));
  }

  @Test
  void eachWarnsOutsideItsSource() {
    for (Circuit circuit :
        List.of(
            new Adder(64, LOIHI),
            new Multiplier(4, 16, LOIHI),
            new FlitBuffer(128, 32, LOIHI),
            new Crossbar(20, 32, LOIHI),
            new Wire(32, 5, LOIHI))) {
      assertThat(circuit.warnings()).singleElement().asString().contains("is outside the");
      assertThat(circuit.leakageMilliwatts()).isPositive();
    }
  }
}
