package dev.picospike.noc;

/** Settings that no network could have. The message gives the reason and the way out. */
public final class NocSettingsException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public NocSettingsException(String message) {
    super(message);
  }

  /** Refuses a setting outside min..max. */
  public static void requireRange(String what, long value, long min, long max) {
    if (value < min || value > max) {
      throw new NocSettingsException(
          what + " is " + value + ", and must be " + min + " to " + max + ".");
    }
  }
}
