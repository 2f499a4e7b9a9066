package dev.picospike.core.machine;

import dev.picospike.core.chip.Provenance;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.cost.Tally;

/**
 * What a stretch of steps cost.
 *
 * @param assumedPicoseconds the part of the time that rests on assumed figures
 * @param staticMicrowatts of all chips in use
 */
public record Costs(
    long steps,
    Tally tally,
    long computePicoseconds,
    long stallPicoseconds,
    long barrierPicoseconds,
    long assumedPicoseconds,
    long staticMicrowatts,
    Provenance staticProvenance) {
  /** For costs whose time rests on nothing assumed. */
  public Costs(
      long steps,
      Tally tally,
      long computePicoseconds,
      long stallPicoseconds,
      long barrierPicoseconds,
      long staticMicrowatts,
      Provenance staticProvenance) {
    this(
        steps,
        tally,
        computePicoseconds,
        stallPicoseconds,
        barrierPicoseconds,
        0,
        staticMicrowatts,
        staticProvenance);
  }

  public long picoseconds() {
    return computePicoseconds + stallPicoseconds + barrierPicoseconds;
  }

  public double nanoseconds() {
    return picoseconds() / 1e3;
  }

  public long count(Counter counter) {
    return tally.count(counter);
  }

  public double dynamicPicojoules() {
    return tally.energyPicojoules();
  }

  public double staticPicojoules() {
    return (double) staticMicrowatts * picoseconds() / 1e6;
  }

  public double totalPicojoules() {
    return dynamicPicojoules() + staticPicojoules();
  }

  /**
   * Returns the energy that rests on figures of one provenance. Static energy that is spent over an
   * assumed time is assumed, however well the power is known.
   */
  public double picojoules(Provenance provenance) {
    double overAssumedTime = (double) staticMicrowatts * assumedPicoseconds / 1e6;
    return tally.energyPicojoules(line -> line.price().provenance() == provenance)
        + (provenance == staticProvenance ? staticPicojoules() - overAssumedTime : 0)
        + (provenance == Provenance.ASSUMED ? overAssumedTime : 0);
  }

  public double assumedShare() {
    return totalPicojoules() == 0 ? 0 : picojoules(Provenance.ASSUMED) / totalPicojoules();
  }

  /** Returns NaN where no time has passed. */
  public double meanMilliwatts() {
    return picoseconds() == 0 ? Double.NaN : totalPicojoules() / nanoseconds();
  }

  /** Returns an energy for each of a count, or NaN where that is 0. */
  public double per(Counter counter, double picojoules) {
    return count(counter) == 0 ? Double.NaN : picojoules / count(counter);
  }

  public Costs plus(Costs other) {
    return combine(other, 1);
  }

  public Costs minus(Costs earlier) {
    return combine(earlier, -1);
  }

  private Costs combine(Costs other, int sign) {
    return new Costs(
        steps + sign * other.steps,
        tally.plus(other.tally, sign),
        computePicoseconds + sign * other.computePicoseconds,
        stallPicoseconds + sign * other.stallPicoseconds,
        barrierPicoseconds + sign * other.barrierPicoseconds,
        assumedPicoseconds + sign * other.assumedPicoseconds,
        staticMicrowatts,
        staticProvenance);
  }
}
