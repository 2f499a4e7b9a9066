package dev.picospike.studies.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
  /** The problem is convex, so a point that no small step improves is the least. */
  @Test
  void noStepWithinTheBoundsImprovesASolution() {
    Random random = new Random(1);
    int bound = 0;
    for (int trial = 0; trial < 200; trial++) {
      int columns = 1 + random.nextInt(8);
      double[][] rows = new double[1 + random.nextInt(12)][];
      Arrays.setAll(rows, row -> random.doubles(columns).toArray());
      LeastSquares system = new LeastSquares(rows, random.doubles(rows.length, -1, 3).toArray());
      double[] solution = system.solve();
      for (int column = 0; column < columns; column++) {
        assertThat(solution[column]).isNotNegative();
        bound += solution[column] == 0 ? 1 : 0;
        for (double step : new double[] {-1e-4, 1e-4}) {
          double[] moved = solution.clone();
          moved[column] = Math.max(0, moved[column] + step);
          assertThat(system.squaredError(moved))
              .isGreaterThanOrEqualTo(system.squaredError(solution) - 1e-12);
        }
      }
    }
    assertThat(bound).isGreaterThan(100);
  }

  @Test
  void equalColumnsShareWhatTheyExplainAsTheCentreDoes() {
    LeastSquares system = new LeastSquares(new double[][] {{1, 1}, {2, 2}}, new double[] {4, 8});
    assertThat(system.rank()).isOne();
    assertThat(system.solveNear(new double[] {2, 0}, 1e-8))
        .containsExactly(new double[] {3, 1}, within(1e-4));
    assertThat(system.solveHolding(0, 1)).containsExactly(new double[] {1, 3}, within(1e-9));
  }

  @Test
  void intervalsHoldTheTruthAboutNineteenTimesInTwenty() {
    Random random = new Random(2);
    double[] truth = {2, 0.5, 1.3};
    List<Unknown> unknowns =
        List.of(new Unknown("a", 1, "a"), new Unknown("b", 1, "b"), new Unknown("c", 1, "c"));
    int held = 0;
    for (int trial = 0; trial < 200; trial++) {
      List<Observation> runs = new ArrayList<>();
      for (int run = 0; run < 10; run++) {
        double[] counts = random.doubles(3).toArray();
        double exact = new Observation.Linear(1, counts).modelled(truth);
        runs.add(new Observation.Linear(exact * (1 + 0.02 * random.nextGaussian()), counts));
      }
      List<FittedPrice> prices = new PriceFit(unknowns, runs, List.of()).prices();
      for (int i = 0; i < truth.length; i++) {
        held += prices.get(i).low() <= truth[i] && truth[i] <= prices.get(i).high() ? 1 : 0;
      }
    }
    assertThat(held / 600.0).isBetween(0.92, 0.98);
  }
}
