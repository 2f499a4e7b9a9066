package dev.picospike.studies.codes;

/** Turns a value from 0 to 1 into the spikes of a few neurons over a window of steps. */
public enum Encoding {
  /** One neuron, which fires in each step with the value as its probability. */
  RATE,
  /** One neuron, which fires once: the larger the value, the sooner, and never for 0. */
  LATENCY,
  /**
   * Gaussian receptive fields; each neuron fires once, the sooner the nearer the value is to its
   * centre.
   */
  TIME,
  /** The same fields, as firing rates. */
  POPULATION,
  /** One neuron for each level but the lowest, which fires throughout. */
  LEVELS;

  /** A field is cut off where it falls below this. */
  private static final double FIELD_EDGE = 0.1;

  public boolean usesFields() {
    return this == TIME || this == POPULATION;
  }

  /**
   * Returns whether one of a value's neurons fires at a step of the window.
   *
   * @param draw for the codes that fire at random: uniform, from 0 to 1 over their peak rate
   */
  public boolean fires(double value, int neuron, int neurons, int step, int steps, double draw) {
    return switch (this) {
      case RATE -> draw < value;
      case LATENCY -> value > 0 && step == firingStep(value, steps);
      case TIME ->
          field(value, neuron, neurons) >= FIELD_EDGE
              && step
                  == firingStep(
                      (field(value, neuron, neurons) - FIELD_EDGE) / (1 - FIELD_EDGE), steps);
      case POPULATION -> draw < field(value, neuron, neurons);
      case LEVELS -> neuron + 1 == Math.min(neurons, (int) (value * (neurons + 1)));
    };
  }

  private static int firingStep(double strength, int steps) {
    return (int) Math.round((1 - strength) * (steps - 1));
  }

  /** Centres are evenly spaced above 0, so that 0 itself is silent. */
  private static double field(double value, int neuron, int neurons) {
    double distance = value * neurons - (neuron + 1);
    return Math.abs(distance) > 2 ? 0 : StrictMath.exp(-2.4 * distance * distance);
  }
}
