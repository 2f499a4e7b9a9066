package dev.picospike.core.machine;

import dev.picospike.core.chip.PartTotals;
import dev.picospike.core.chip.Price;
import dev.picospike.core.chip.Provenance;
import dev.picospike.core.chip.StaticPower;
import dev.picospike.core.cost.Counter;
import dev.picospike.core.cost.Tally;
import java.util.List;

/**
 * What a stretch of steps cost.
 *
 * @param assumedPicoseconds the part of the time that rests on assumed figures
 * @param staticPower of all chips in use
 * @param areaMm2 of the whole board
 */
public record Costs(
    long steps,
    Tally tally,
    long computePicoseconds,
    long stallPicoseconds,
    long barrierPicoseconds,
    long assumedPicoseconds,
    StaticPower staticPower,
    PartTotals areaMm2) {
  public static final Costs NONE =
      new Costs(0, new Tally(List.of()), 0, 0, 0, 0, StaticPower.NONE, PartTotals.ZERO);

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
    return (double) staticPower.microwatts() * picoseconds() / 1e6;
  }

  public double totalPicojoules() {
    return dynamicPicojoules() + staticPicojoules();
  }

  /** Returns the total energy with every scaled figure at the low end of its range. */
  public double lowPicojoules() {
    return tally.energyPicojoulesAt(Price::lowFemtojoules)
        + (double) staticPower.lowMicrowatts() * picoseconds() / 1e6;
  }

  public double highPicojoules() {
    return tally.energyPicojoulesAt(Price::highFemtojoules)
        + (double) staticPower.highMicrowatts() * picoseconds() / 1e6;
  }

  /**
   * Returns the energy that rests on figures of one provenance. Static energy that is spent over an
   * assumed time is assumed, however well the power is known.
   */
  public double picojoules(Provenance provenance) {
    double overAssumedTime = (double) staticPower.microwatts() * assumedPicoseconds / 1e6;
    return tally.energyPicojoules(line -> line.price().provenance() == provenance)
        + (provenance == staticPower.provenance() ? staticPicojoules() - overAssumedTime : 0)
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
        staticPower,
        areaMm2);
  }
}
