package dev.picospike.core.chip;

import java.util.Collections;
import java.util.List;

/**
 * What one operation costs, and who says so.
 *
 * @param lowFemtojoules with {@code highFemtojoules}, the range of an energy that was scaled
 */
public record Price(
    long energyFemtojoules,
    long timePicoseconds,
    Provenance provenance,
    String source,
    long lowFemtojoules,
    long highFemtojoules) {
  /** The price of an operation that is counted, but costs nothing. */
  public static final Price FREE = new Price(0, 0, Provenance.DERIVED, "counted only");

  public Price(long energyFemtojoules, long timePicoseconds, Provenance provenance, String source) {
    this(
        energyFemtojoules,
        timePicoseconds,
        provenance,
        source,
        energyFemtojoules,
        energyFemtojoules);
  }

  /** Returns the price of doing both, which is only as well founded as the weaker of the two. */
  public Price plus(Price other) {
    return new Price(
        energyFemtojoules + other.energyFemtojoules,
        timePicoseconds + other.timePicoseconds,
        Collections.max(List.of(provenance, other.provenance)),
        source.equals(other.source) ? source : source + "; " + other.source,
        lowFemtojoules + other.lowFemtojoules,
        highFemtojoules + other.highFemtojoules);
  }

  /** Returns this price at another design. If it moved, it no longer passes for the source's. */
  Price scaledTo(ScaledFigure femtojoules, double picoseconds) {
    long low = Math.round(femtojoules.low());
    long high = Math.round(femtojoules.high());
    long time = Math.round(picoseconds);
    if (low == energyFemtojoules && high == energyFemtojoules && time == timePicoseconds) {
      return this;
    }
    return new Price(
        Math.round(femtojoules.central()),
        time,
        provenance.derived(),
        "scaled from: " + source,
        low,
        high);
  }
}
