package dev.picospike.loihi.decimal;

/**
 * A chain of taps, each a compartment with a voltage. Tap 0 is next to the soma.
 *
 * @param keeps by tap, the share of its voltage that outlasts a step
 * @param couplings between each tap and the next, the share that either passes to the other
 */
public record Dendrite(double[] keeps, double[] couplings, Output output) {
  public static final int MAX_TAPS = 1024;

  /** A dendrite with no taps, which hands the sum of its input straight to the soma. */
  public static final Dendrite PLAIN =
      new Dendrite(new double[0], new double[0], Output.EVERY_STEP);

  /** When the soma gets the voltage of tap 0. */
  public enum Output {
    /** In each step, with the input that is due. */
    EVERY_STEP,
    /** In each step, after the input that is due has decayed and spread once. */
    AFTER_SPREAD,
    /** Only in a step in which input is due. */
    ON_INPUT
  }

  public int taps() {
    return keeps.length;
  }

  /** Returns the number of places where a synapse can end. */
  public int inlets() {
    return Math.max(1, keeps.length);
  }
}
