package dev.picospike.studies.calibrate;

import dev.picospike.core.chip.Chip;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A chip whose prices fit some measured runs.
 *
 * @param energies the energies of operations in picojoules, and the static power in milliwatts
 * @param times the times of operations and of the barrier; none if too few runs were timed
 * @param unusedPrices the prices that no run paid, which stay as they were
 */
public record CalibrateResult(
    Chip chip,
    List<FittedPrice> energies,
    List<FittedPrice> times,
    List<String> unusedPrices,
    List<Run> runs) {
  /** One row of the measurements. */
  public record Run(String result, Agreement energyPicojoules, Agreement timeNanoseconds) {}

  /**
   * A measured figure beside the model's. A figure that was not fitted is NaN.
   *
   * @param leftOut what a fit that did not see this run predicts for it
   */
  public record Agreement(double measured, double fitted, double leftOut) {
    public double fittedError() {
      return fitted / measured - 1;
    }

    public double leftOutError() {
      return leftOut / measured - 1;
    }
  }

  /** The sizes of the runs' relative errors, which are NaN if no run has one. */
  public record Errors(double rootMeanSquare, double worst) {}

  public Errors errors(ToDoubleFunction<Run> error) {
    double[] sizes =
        runs.stream().mapToDouble(error).filter(Double::isFinite).map(Math::abs).sorted().toArray();
    double squares = 0;
    for (double size : sizes) {
      squares += size * size;
    }
    return new Errors(
        Math.sqrt(squares / sizes.length),
        sizes.length == 0 ? Double.NaN : sizes[sizes.length - 1]);
  }
}
