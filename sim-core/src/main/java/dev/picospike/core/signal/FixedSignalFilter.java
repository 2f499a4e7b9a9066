package dev.picospike.core.signal;

import dev.picospike.core.StateCodec;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.chip.ChipWords;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.fixedpoint.Rounding;
import dev.picospike.fixedpoint.SigmoidTable;

/**
 * Filters the learning signal in integers with 16 fraction bits, and rounds it to the chip's word.
 */
public final class FixedSignalFilter implements SignalFilter {
  public static final int FRACTION_BITS = SigmoidTable.FRACTION_BITS;

  /** Filter coefficients have this many fraction bits. */
  private static final int GAIN_BITS = 20;

  private static final long LARGEST_SUM = 1L << 40;

  private final Overflows overflows;
  private final long stream;
  private final long signalGain;
  private final long baselineGain;
  private final int bits;
  private final int integerBits;
  private long sum;
  private long signal;
  private long baseline;

  FixedSignalFilter(
      ChipWords words, double kappa, double baselineMemory, long stream, Overflows overflows) {
    this.overflows = overflows;
    this.stream = stream;
    signalGain = Math.round(Math.scalb(1 - kappa, GAIN_BITS));
    baselineGain = baselineMemory == 0 ? 0 : Math.round(Math.scalb(1 - baselineMemory, GAIN_BITS));
    bits = words.signal().word().bits();
    integerBits = words.signal().word().integerBits();
  }

  /** Adds a neuron's term. Partial sums are exact, so that placement cannot change them. */
  public void add(long term) {
    sum += term;
  }

  @Override
  public void addReward(double reward) {
    sum += Math.round(Math.scalb(reward, FRACTION_BITS));
  }

  @Override
  public long close(long step, int count) {
    long key = RandomWords.key(stream, step);
    long mean = saturate(sum / count, LARGEST_SUM);
    sum = 0;
    signal +=
        Rounding.STOCHASTIC.shiftRight(
            (mean - signal) * signalGain, GAIN_BITS, RandomWords.word(key, 0));
    long centred = signal - baseline;
    baseline +=
        Rounding.STOCHASTIC.shiftRight(centred * baselineGain, GAIN_BITS, RandomWords.word(key, 1));
    return quantise(centred, RandomWords.word(key, 2));
  }

  private long quantise(long value, int randomWord) {
    if (bits == 1) {
      return (long) Long.signum(value) << FRACTION_BITS;
    }
    int dropped = Math.max(0, FRACTION_BITS + integerBits + 1 - bits);
    long limit = (1L << (FRACTION_BITS + integerBits - dropped)) - 1;
    return saturate(Rounding.STOCHASTIC.shiftRight(value, dropped, randomWord), limit) << dropped;
  }

  private long saturate(long value, long limit) {
    overflows.add(Overflows.Word.SIGNAL, Overflow.SATURATE, Math.abs(value) > limit ? 1 : 0);
    return Math.max(-limit, Math.min(limit, value));
  }

  @Override
  public double valueOf(long word) {
    return Math.scalb((double) word, -FRACTION_BITS);
  }

  @Override
  public void state(StateCodec codec) {
    sum = codec.value(sum);
    signal = codec.value(signal);
    baseline = codec.value(baseline);
  }
}
