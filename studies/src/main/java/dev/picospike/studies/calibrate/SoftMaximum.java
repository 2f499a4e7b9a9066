package dev.picospike.studies.calibrate;

import java.util.Arrays;

/**
 * Stands for the sum, over steps, of the busiest of several workers, where only each worker's total
 * is known. That sum is the largest total if one worker is always the busiest, and the sum of the
 * totals if they take turns. A p-norm lies between the two, and p is chosen to match a known case.
 */
record SoftMaximum(double power) {
  private static final double HARDEST = 1e4;
  private static final int BISECTIONS = 40;

  /** Returns the norm that gives a known result for some totals, or comes nearest to it. */
  static SoftMaximum matching(double[] totals, double result) {
    // A hard maximum also serves where any would, as it assumes no turns that were not seen.
    SoftMaximum hardest = new SoftMaximum(HARDEST);
    if (hardest.of(totals) * (1 + 1e-9) >= result) {
      return hardest;
    }
    double soft = 1;
    double hard = HARDEST;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = Math.sqrt(soft * hard);
      if (new SoftMaximum(middle).of(totals) > result) {
        soft = middle;
      } else {
        hard = middle;
      }
    }
    return new SoftMaximum(hard);
  }

  double of(double[] totals) {
    double[] weights = weights(totals);
    double sum = 0;
    for (int i = 0; i < totals.length; i++) {
      sum += weights[i] * totals[i];
    }
    return sum;
  }

  /** Returns the slope in each total. The result is the sum of the totals times their slopes. */
  double[] weights(double[] totals) {
    double largest = Arrays.stream(totals).max().orElse(0);
    double[] weights = new double[totals.length];
    if (largest == 0) {
      Arrays.fill(weights, 1.0 / Math.max(1, totals.length));
      return weights;
    }
    double sum = 0;
    for (int i = 0; i < totals.length; i++) {
      weights[i] = totals[i] == 0 ? 0 : StrictMath.pow(totals[i] / largest, power - 1);
      sum += weights[i] * totals[i] / largest;
    }
    // Equal workers are all the busiest at once, so the hardest norm counts just one of them.
    double divisor = power == HARDEST ? sum : StrictMath.pow(sum, 1 - 1 / power);
    Arrays.setAll(weights, each -> weights[each] / divisor);
    return weights;
  }
}
