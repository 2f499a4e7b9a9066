package dev.picospike.core.chip;

import dev.picospike.estimators.Circuit;

/** So many copies of a circuit, under the name that an architect gives them. */
public record Part(String name, Kind kind, double count, Circuit circuit) {
  /** The parts of {@link PartTotals}. */
  public enum Kind {
    MEMORY,
    LOGIC,
    NETWORK
  }

  /** Returns the area that the estimator gives, before any calibration. */
  PartTotals modelledMm2() {
    double area = count * circuit.areaMm2();
    return new PartTotals(
        kind == Kind.MEMORY ? area : 0,
        kind == Kind.LOGIC ? area : 0,
        kind == Kind.NETWORK ? area : 0);
  }

  double modelledMilliwatts() {
    return count * circuit.leakageMilliwatts();
  }
}
