package dev.picospike.core.chip;

/** What one operation costs, and who says so. */
public record Price(
    long energyFemtojoules, long timePicoseconds, Provenance provenance, String source) {
  /** For what is counted but not paid for. */
  public static final Price FREE = new Price(0, 0, Provenance.DERIVED, "counted only");
}
