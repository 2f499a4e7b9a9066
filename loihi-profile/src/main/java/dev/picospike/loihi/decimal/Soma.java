package dev.picospike.loihi.decimal;

import dev.picospike.loihi.ResetMode;

/**
 * The body of one neuron. Values are in state units.
 *
 * @param voltageKeep the share of a leaky soma's voltage that outlasts a step
 * @param currentKeep the same for its current
 * @param leak a TrueNorth soma's step toward zero
 * @param addsLeak whether the leak is added instead, whatever the voltage's sign
 * @param refractory a neuron that fires rests for one step less than this, and loses its input
 * @param reverse passed from above
 */
public record Soma(
    Kind kind,
    double bias,
    double voltageKeep,
    double currentKeep,
    double leak,
    boolean addsLeak,
    int refractory,
    double initialVoltage,
    Level threshold,
    Level reverse,
    Updates updates) {
  /** A soma that does nothing, to stand in for an input among other neurons. */
  public static final Soma SILENT =
      new Soma(
          Kind.LEAKY, 0, 1, 0, 0, false, 1, 0, Level.NEVER, Level.NEVER_BELOW, Updates.WHEN_ACTIVE);

  /** The rule of a step. */
  public enum Kind {
    /** Decays by a factor, is cut to whole state units, and fires above its threshold. */
    LEAKY,
    /** Leaks by an amount, is never cut, and fires at its threshold. */
    TRUENORTH
  }

  /** When a neuron pays for an update. */
  public enum Updates {
    /** When it has a voltage, a bias or input, or fires. */
    WHEN_ACTIVE,
    ALWAYS,
    /** When a spike has reached it. In other steps it stands still. */
    ON_INPUT
  }

  /** A voltage, and what follows from passing it. */
  public record Level(double voltage, ResetMode mode, double reset) {
    static final Level NEVER = new Level(Double.POSITIVE_INFINITY, ResetMode.HARD, 0);
    static final Level NEVER_BELOW = new Level(0, ResetMode.NONE, 0);
  }
}
