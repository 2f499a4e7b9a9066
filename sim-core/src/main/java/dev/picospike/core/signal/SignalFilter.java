package dev.picospike.core.signal;

import dev.picospike.core.StateCodec;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.fixedpoint.Rounding;

/**
 * Turns the terms that cores report into the scalar learning signal: it averages them over a
 * period, smooths them, takes the baseline away, and rounds the rest to the chip's word. Every word
 * here has {@link Broadcaster#FRACTION_BITS}.
 */
public final class SignalFilter {
  private static final int FRACTION_BITS = Broadcaster.FRACTION_BITS;

  /** The filters' coefficients have this many fraction bits. */
  private static final int GAIN_BITS = 20;

  private static final long LARGEST_MEAN = 1L << 40;

  private final Arithmetic arithmetic;
  private final ChipWords.ScaledWord format;
  private final Overflows overflows;
  private final long stream;
  private final long signalGain;
  private final long baselineGain;
  private long sum;
  private long signal;
  private long baseline;

  SignalFilter(
      LearningSettings learning,
      ChipWords.ScaledWord format,
      Arithmetic arithmetic,
      long stream,
      Overflows overflows) {
    this.arithmetic = arithmetic;
    this.format = format;
    this.overflows = overflows;
    this.stream = stream;
    boolean smooths =
        learning.rule() == LearningSettings.Rule.ONLINE
            && learning.signal() == LearningSettings.Signal.LIKELIHOOD;
    signalGain = arithmetic.word(smooths ? 1 - learning.kappa() : 1, GAIN_BITS);
    baselineGain =
        learning.baseline() == 0 ? 0 : arithmetic.word(1 - learning.baseline(), GAIN_BITS);
  }

  /** Adds a neuron's term, or a reward. Sums are exact, so that placement cannot change them. */
  public void add(long term) {
    sum = arithmetic.add(sum, term);
  }

  /** Ends a period whose sum is to be divided by a count, and returns the word to send. */
  long close(long step, int count) {
    long key = RandomWords.key(stream, step);
    long mean = arithmetic.divide(sum, count);
    if (arithmetic == Arithmetic.FIXED) {
      mean = saturate(mean, LARGEST_MEAN);
    }
    sum = 0;
    signal = follow(signal, mean, signalGain, RandomWords.word(key, 0));
    long centred = arithmetic.subtract(signal, baseline);
    baseline = follow(baseline, signal, baselineGain, RandomWords.word(key, 1));
    return arithmetic == Arithmetic.FIXED ? quantise(centred, RandomWords.word(key, 2)) : centred;
  }

  /** Moves an average a share of the way toward a new value. */
  private long follow(long average, long value, long share, int randomWord) {
    long gap = arithmetic.subtract(value, average);
    return arithmetic.add(
        average, arithmetic.multiply(gap, share, GAIN_BITS, Rounding.STOCHASTIC, randomWord));
  }

  private long quantise(long value, int randomWord) {
    if (format.bits() == 1) {
      return (long) Long.signum(value) << FRACTION_BITS;
    }
    int dropped = Math.max(0, FRACTION_BITS + format.integerBits() + 1 - format.bits());
    long limit = (1L << (FRACTION_BITS + format.integerBits() - dropped)) - 1;
    return saturate(Rounding.STOCHASTIC.shiftRight(value, dropped, randomWord), limit) << dropped;
  }

  private long saturate(long value, long limit) {
    overflows.add(Overflows.Word.SIGNAL, Overflow.SATURATE, Math.abs(value) > limit ? 1 : 0);
    return Math.max(-limit, Math.min(limit, value));
  }

  void state(StateCodec codec) {
    sum = codec.value(sum);
    signal = codec.value(signal);
    baseline = codec.value(baseline);
  }
}
