package dev.picospike.loihi;

/** What happens to a voltage that passes a threshold. */
public enum ResetMode {
  NONE,
  /** It becomes the reset value. */
  HARD,
  /** The threshold is taken from it. */
  SOFT,
  /** It becomes the threshold. */
  SATURATE;

  public long apply(long voltage, long threshold, long reset) {
    return switch (this) {
      case NONE -> voltage;
      case HARD -> reset;
      case SOFT -> voltage - threshold;
      case SATURATE -> threshold;
    };
  }

  double apply(double voltage, double threshold, double reset) {
    return this == NONE
        ? voltage
        : this == HARD ? reset : this == SOFT ? voltage - threshold : threshold;
  }
}
