package dev.picospike.core.chip;

/** How far a figure can be trusted. */
public enum Provenance {
  MEASURED,
  PUBLISHED,
  DERIVED,
  ASSUMED;

  /** Returns the provenance of a figure that a rule made from one of this provenance. */
  Provenance derived() {
    return this == ASSUMED ? ASSUMED : DERIVED;
  }
}
