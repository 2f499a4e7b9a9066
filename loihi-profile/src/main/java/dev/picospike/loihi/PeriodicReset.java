package dev.picospike.loihi;

/**
 * Clears a population's currents and voltages at regular steps, before their update. Input that is
 * due, or on its way, is kept.
 *
 * @param intervalSteps 0 for never
 * @param offsetSteps the first step that it falls on, below the interval
 */
public record PeriodicReset(int intervalSteps, int offsetSteps) {
  public static final PeriodicReset NEVER = new PeriodicReset(0, 0);

  boolean fallsOn(long step) {
    return intervalSteps > 0 && step % intervalSteps == offsetSteps;
  }
}
