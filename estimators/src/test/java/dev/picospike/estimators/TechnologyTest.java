package dev.picospike.estimators;

import static dev.picospike.testing.TestFiles.rows;
import static dev.picospike.testing.TestFiles.shared;
import static java.lang.Double.parseDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Test;

class TechnologyTest {
  @Test
  void areaIsStillmakerAndBaassAtEachOfTheirNodes() {
    for (Map<String, String> row : rows(shared("reference/silicon/nodes.csv"))) {
      assertThat(Technology.nominal(parseDouble(row.get("node_nm"))).areaScale())
          .isCloseTo(parseDouble(row.get("area_vs_14nm")), withinPercentage(1e-9));
    }
  }

  @Test
  void theSupplyMovesEnergyDelayAndLeakageAsOnRealChips() {
    // MorphIC's events, ReckOn's clocks and TrueNorth's idle power.
    assertThat(new Technology(65, 1.2).energyScale() / new Technology(65, 0.8).energyScale())
        .isCloseTo(65.0 / 30, withinPercentage(5));
    assertThat(new Technology(28, 0.5).delayScale() / new Technology(28, 0.8).delayScale())
        .isCloseTo(115.0 / 13, withinPercentage(15));
    assertThat(new Technology(28, 0.8).leakageScale() / new Technology(28, 0.7).leakageScale())
        .isCloseTo(64.4 / 42, withinPercentage(5));
  }

  @Test
  void aLargerNodeIsLargerSlowerAndCostlier() {
    for (int node = Technology.SMALLEST_NODE_NM; node < Technology.LARGEST_NODE_NM; node++) {
      Technology small = new Technology(node, 0.75);
      Technology large = new Technology(node + 1, 0.75);
      assertThat(large.areaScale()).isGreaterThan(small.areaScale());
      assertThat(large.delayScale()).isGreaterThan(small.delayScale());
      assertThat(large.energyScale()).isGreaterThan(small.energyScale());
    }
  }

  @Test
  void itRefusesWhatHasNoModelAndWarnsOfWhatIsExtrapolated() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Technology(5, 0.75));
    assertThatIllegalArgumentException().isThrownBy(() -> new Technology(14, 0.46));
    assertThat(new Technology(28, 0.8).warnings()).isEmpty();
    assertThat(new Technology(7, 0.48).warnings()).hasSize(2);
  }
}
