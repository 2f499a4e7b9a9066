package dev.picospike.loihi.decimal;

/**
 * The noise of one neuron, in state units.
 *
 * @param amplitude each step adds to the voltage a uniform draw from minus this to plus this
 * @param thresholdMask each step lowers both thresholds by random bits under this mask
 * @param sequence recorded noise, of which step s adds entry start + s * stride, wrapping around
 * @param stride 0 for a neuron that does not read the sequence
 */
public record Noise(double amplitude, int thresholdMask, double[] sequence, int start, int stride) {
  public static final Noise NONE = new Noise(0, 0, new double[0], 0, 0);

  public boolean isNone() {
    return amplitude == 0 && thresholdMask == 0 && stride == 0;
  }
}
