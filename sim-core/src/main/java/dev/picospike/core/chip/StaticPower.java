package dev.picospike.core.chip;

/**
 * What the chips in use draw when nothing happens.
 *
 * @param lowMicrowatts with {@code highMicrowatts}, the ends of its range
 */
public record StaticPower(
    long microwatts,
    long lowMicrowatts,
    long highMicrowatts,
    PartTotals milliwattsByPart,
    Provenance provenance) {
  public static final StaticPower NONE =
      new StaticPower(0, 0, 0, PartTotals.ZERO, Provenance.ASSUMED);

  public double milliwatts() {
    return microwatts / 1e3;
  }
}
