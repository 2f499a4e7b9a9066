package dev.picospike.core.glm;

import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.arithmetic.Registers;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.signal.Broadcaster;
import dev.picospike.fixedpoint.Decay;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.fixedpoint.Rounding;
import dev.picospike.kernels.GradientKernel;

/**
 * The loops over a neuron's synapses. They take most of a run's time, so they alone are written
 * once for each arithmetic. Each runs over {@code length} registers from {@code at}, and reads
 * traces from index 0.
 */
interface SynapseLoops {
  static SynapseLoops of(GlmFormats formats, BuildContext context) {
    return context.arithmetic() == Arithmetic.FIXED
        ? new OnChip(formats, context.kernels().gradient(), context.overflows())
        : new InFloats();
  }

  /** Returns the exact sum of weight times trace, with the fraction bits of both together. */
  long dot(Registers weights, int at, Registers traces, int length);

  /**
   * Adds what {@link #dot} gives to the sums of a range of targets in a dense bank, reading only
   * the weights whose traces are listed as live.
   */
  void addLiveDots(Registers weights, LiveTraces live, int from, int to, long[] sums);

  /**
   * Sets each eligibility e to keep * e + factor * trace.
   *
   * @param keep with {@link Decay#BITS} fraction bits
   * @param factor from -1 to 1, with {@link GlmFormats#ERROR_FRACTION} fraction bits
   */
  void track(
      Registers eligibility,
      int at,
      Registers traces,
      int length,
      long keep,
      long factor,
      long key);

  /**
   * Sets the gain of the next changes to rate times signal.
   *
   * @param signal with {@link Broadcaster#FRACTION_BITS} fraction bits
   * @param operand the format of what the gain will multiply
   */
  void setGain(double rate, long signal, GlmFormats.Format operand, int randomWord);

  /** Adds the gain times its own eligibility to each weight. */
  void addEligibility(Registers weights, Registers eligibility, int at, int length, long key);

  /** Adds the gain times its trace to each weight. */
  void addTraces(Registers weights, int at, Registers traces, int length, long key);

  /** The chip's loops. They round at random, so that updates below a weight's last bit add up. */
  final class OnChip implements SynapseLoops {
    private static final int RATE_BITS = 24;
    private static final int SIGNAL_BITS = 36;
    private static final int GAIN_BITS = 11;
    private static final int MAX_GAIN_SHIFT = 30;

    private final GlmFormats formats;
    private final GradientKernel kernel;
    private final Overflows overflows;

    /** The gain is this mantissa times 2^-gainShift, which a 32-bit lane can multiply by. */
    private int gain;

    private int gainShift;

    private OnChip(GlmFormats formats, GradientKernel kernel, Overflows overflows) {
      this.formats = formats;
      this.kernel = kernel;
      this.overflows = overflows;
    }

    @Override
    public long dot(Registers weights, int at, Registers traces, int length) {
      return kernel.dot(weights.ints(), at, traces.ints(), 0, length);
    }

    @Override
    public void addLiveDots(Registers weights, LiveTraces live, int from, int to, long[] sums) {
      int[] words = weights.ints();
      int[] traces = live.traces.ints();
      int row = traces.length;
      int target = from;
      // Four targets share each read of the list, and their products overlap in the processor.
      for (; target + 4 <= to; target += 4) {
        long first = 0;
        long second = 0;
        long third = 0;
        long fourth = 0;
        for (int i = 0; i < live.count; i++) {
          int at = target * row + live.indices[i];
          long trace = traces[live.indices[i]];
          first += words[at] * trace;
          second += words[at + row] * trace;
          third += words[at + 2 * row] * trace;
          fourth += words[at + 3 * row] * trace;
        }
        sums[target] += first;
        sums[target + 1] += second;
        sums[target + 2] += third;
        sums[target + 3] += fourth;
      }
      for (; target < to; target++) {
        for (int i = 0; i < live.count; i++) {
          sums[target] += (long) words[target * row + live.indices[i]] * traces[live.indices[i]];
        }
      }
    }

    @Override
    public void track(
        Registers eligibility,
        int at,
        Registers traces,
        int length,
        long keep,
        long factor,
        long key) {
      int limit = formats.eligibility().word().max();
      int saturations =
          kernel.track(
              eligibility.ints(),
              at,
              traces.ints(),
              0,
              length,
              (int) keep,
              (int) factor,
              formats.gradientShift(),
              limit,
              key);
      overflows.add(Overflows.Word.ELIGIBILITY, Overflow.SATURATE, saturations);
    }

    @Override
    public void setGain(double rate, long signal, GlmFormats.Format operand, int randomWord) {
      int rateFraction = rate == 0 ? 0 : RATE_BITS - Math.getExponent(rate);
      // A sum of very many errors would overflow the product, so it gives up its lowest bits.
      int dropped =
          Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(Math.abs(signal)) - SIGNAL_BITS);
      long product = Math.round(Math.scalb(rate, rateFraction)) * (signal >> dropped);
      int fraction =
          rateFraction
              + Broadcaster.FRACTION_BITS
              - dropped
              + operand.fraction()
              - formats.weight().fraction();
      int excess = Long.SIZE - Long.numberOfLeadingZeros(Math.abs(product)) - GAIN_BITS;
      gainShift = Math.max(1, Math.min(MAX_GAIN_SHIFT, fraction - Math.max(0, excess)));
      long mantissa =
          fraction < gainShift
              ? product << Math.min(GAIN_BITS, gainShift - fraction)
              : Rounding.STOCHASTIC.shiftRight(
                  product, Math.min(Long.SIZE - 2, fraction - gainShift), randomWord);
      if (Math.abs(mantissa) > 1 << GAIN_BITS) {
        overflows.add(Overflows.Word.SIGNAL, Overflow.SATURATE, 1);
        mantissa = (long) Long.signum(mantissa) << GAIN_BITS;
      }
      gain = (int) mantissa;
    }

    @Override
    public void addEligibility(
        Registers weights, Registers eligibility, int at, int length, long key) {
      int limit = formats.weight().word().max();
      int saturations =
          kernel.apply(weights.ints(), eligibility.ints(), at, length, gain, gainShift, limit, key);
      overflows.add(Overflows.Word.WEIGHT, Overflow.SATURATE, saturations);
    }

    @Override
    public void addTraces(Registers weights, int at, Registers traces, int length, long key) {
      int limit = formats.weight().word().max();
      int saturations =
          kernel.track(
              weights.ints(), at, traces.ints(), 0, length, Decay.ONE, gain, gainShift, limit, key);
      overflows.add(Overflows.Word.WEIGHT, Overflow.SATURATE, saturations);
    }
  }

  /** The twin's loops, which read as the equations do. */
  final class InFloats implements SynapseLoops {
    private double gain;

    @Override
    public long dot(Registers weights, int at, Registers traces, int length) {
      double sum = 0;
      for (int i = 0; i < length; i++) {
        sum += weights.doubles()[at + i] * traces.doubles()[i];
      }
      return Arithmetic.FLOAT.word(sum, 0);
    }

    @Override
    public void addLiveDots(Registers weights, LiveTraces live, int from, int to, long[] sums) {
      double[] traces = live.traces.doubles();
      for (int target = from; target < to; target++) {
        double sum = 0;
        for (int i = 0; i < live.count; i++) {
          sum +=
              weights.doubles()[target * traces.length + live.indices[i]] * traces[live.indices[i]];
        }
        sums[target] = Arithmetic.FLOAT.word(real(sums[target]) + sum, 0);
      }
    }

    @Override
    public void track(
        Registers eligibility,
        int at,
        Registers traces,
        int length,
        long keep,
        long factor,
        long key) {
      blend(eligibility.doubles(), at, real(keep), real(factor), traces.doubles(), 0, length);
    }

    @Override
    public void setGain(double rate, long signal, GlmFormats.Format operand, int randomWord) {
      gain = rate * real(signal);
    }

    @Override
    public void addEligibility(
        Registers weights, Registers eligibility, int at, int length, long key) {
      blend(weights.doubles(), at, 1, gain, eligibility.doubles(), at, length);
    }

    @Override
    public void addTraces(Registers weights, int at, Registers traces, int length, long key) {
      blend(weights.doubles(), at, 1, gain, traces.doubles(), 0, length);
    }

    private static void blend(
        double[] values, int at, double keep, double factor, double[] added, int from, int length) {
      for (int i = 0; i < length; i++) {
        values[at + i] = keep * values[at + i] + factor * added[from + i];
      }
    }

    private static double real(long word) {
      return Arithmetic.FLOAT.value(word, 0);
    }
  }
}
