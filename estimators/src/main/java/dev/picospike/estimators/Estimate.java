package dev.picospike.estimators;

/** The energy and the delay of one action of a circuit, or of several in a row. */
public record Estimate(double energyPicojoules, double delayNanoseconds) {
  public static final Estimate NOTHING = new Estimate(0, 0);

  public Estimate plus(Estimate next) {
    return new Estimate(
        energyPicojoules + next.energyPicojoules, delayNanoseconds + next.delayNanoseconds);
  }

  public Estimate times(double count) {
    return new Estimate(energyPicojoules * count, delayNanoseconds * count);
  }
}
