package dev.picospike.core.chip;

import java.util.Collections;
import java.util.List;

/** What one operation costs, and who says so. */
public record Price(
    long energyFemtojoules, long timePicoseconds, Provenance provenance, String source) {
  /** For what is counted but not paid for. */
  public static final Price FREE = new Price(0, 0, Provenance.DERIVED, "counted only");

  /** Returns the price of doing both, which is only as well founded as the weaker of the two. */
  public Price plus(Price other) {
    return new Price(
        energyFemtojoules + other.energyFemtojoules,
        timePicoseconds + other.timePicoseconds,
        Collections.max(List.of(provenance, other.provenance)),
        source.equals(other.source) ? source : source + "; " + other.source);
  }
}
