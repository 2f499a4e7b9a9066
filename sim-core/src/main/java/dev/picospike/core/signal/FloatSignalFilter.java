package dev.picospike.core.signal;

import dev.picospike.core.StateCodec;

/** The twin of {@link FixedSignalFilter}. Its word is the bits of a double. */
public final class FloatSignalFilter implements SignalFilter {
  private final double kappa;
  private final double baselineMemory;
  private double sum;
  private double signal;
  private double baseline;

  FloatSignalFilter(double kappa, double baselineMemory) {
    this.kappa = kappa;
    this.baselineMemory = baselineMemory;
  }

  public void add(double term) {
    sum += term;
  }

  @Override
  public void addReward(double reward) {
    sum += reward;
  }

  @Override
  public long close(long step, int count) {
    signal += (1 - kappa) * (sum / count - signal);
    sum = 0;
    double centred = signal - baseline;
    baseline += baselineMemory == 0 ? 0 : (1 - baselineMemory) * centred;
    return Double.doubleToRawLongBits(centred);
  }

  @Override
  public double valueOf(long word) {
    return Double.longBitsToDouble(word);
  }

  @Override
  public void state(StateCodec codec) {
    sum = codec.real(sum);
    signal = codec.real(signal);
    baseline = codec.real(baseline);
  }
}
