package dev.picospike.loihi.learning;

/**
 * A trace of a rule.
 *
 * @param tauSteps 0 clears it in each step
 * @param source the population that a y trace follows in place of the target, or -1
 */
public record TraceSpec(Variable variable, int impulse, double tauSteps, int source) {
  public static final int MAX = 127;

  double keep() {
    return tauSteps == 0 ? 0 : StrictMath.exp(-1 / tauSteps);
  }
}
