package dev.picospike.core.delivery;

import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.activity.SlotOrder;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.model.Synapses;
import dev.picospike.core.network.Connectivity;
import dev.picospike.core.network.Convolution;
import dev.picospike.core.network.IntegerSynapses;
import dev.picospike.core.network.Population;
import dev.picospike.core.network.Projection;
import dev.picospike.fixedpoint.Overflow;
import java.util.Arrays;
import java.util.List;

/**
 * Delivers to a population whose input has no bound before the run, as where spikes are graded. It
 * takes the projection's own sums exactly, scales them, and counts what the input cannot hold.
 *
 * <p>The sums are taken in the kernels' 32-bit lanes. In a step whose values could overflow those,
 * each value is cut into digits that cannot, and the digits are delivered one place at a time.
 */
final class CheckedDelivery implements Synapses {
  /** Loihi 2 keeps a convolution's sum in this many bits. */
  static final int CONVOLUTION_BITS = 24;

  private final Synapses inner;
  private final Inbox stage;
  private final Inbox inbox;
  private final Connectivity connectivity;
  private final int exponent;
  private final int sumBits;
  private final Overflows.NamedCount wraps;

  /** No value up to this size can overflow a lane. */
  private final long safeValue;

  private final PopulationActivity digits;

  /** Beside the stage's words: the sums of the digits so far, in the same form. */
  private final long[] wideSums;

  /** Takes a delivery that adds the unscaled weights to the stage. */
  CheckedDelivery(Synapses inner, Inbox stage, Inbox inbox, Projection projection) {
    this.inner = inner;
    this.stage = stage;
    this.inbox = inbox;
    connectivity = projection.connectivity();
    exponent = ((IntegerSynapses) projection.synapses()).exponent();
    List<Population> populations = inbox.context().network().populations();
    boolean graded = populations.get(projection.from()).model().isGraded();
    sumBits =
        connectivity instanceof Convolution
                && (graded || populations.get(projection.to()).model().wrapsConvolutions())
            ? CONVOLUTION_BITS
            : Long.SIZE;
    wraps = inbox.context().overflows().named("synaptic_sum", Overflow.WRAP);
    safeValue =
        graded
            ? (long) (Inbox.LARGEST_SUM / Math.max(1, Inbox.largestSum(List.of(projection), false)))
            : 1;
    digits = new PopulationActivity(SlotOrder.plain(graded ? connectivity.sources() : 1));
    digits.makeGraded();
    wideSums = new long[graded ? stage.length() : 0];
  }

  @Override
  public void deliver(long step, PopulationActivity source) {
    int largest = 0;
    for (int i = 0; i < source.spikeCount(); i++) {
      largest = Math.max(largest, Math.abs(source.value(i)));
    }
    if (largest > safeValue) {
      deliverByDigits(step, source, largest);
    } else if (largest > 0) {
      inner.deliver(step, source);
      for (int delay = connectivity.minDelay(); delay <= connectivity.maxDelay(); delay++) {
        addStage(inbox.start(step + 1 + delay));
      }
    }
  }

  private void addStage(int start) {
    int[] sums = stage.words();
    int end = start + connectivity.targets();
    long bound = boundOfSums(sums, start, end);
    if (bound <= 1L << Math.min(sumBits - 1, Inbox.SUM_BITS)
        && (bound << Math.max(0, exponent)) + boundOfSums(inbox.words(), start, end)
            <= Inbox.LARGEST_SUM) {
      addUnchecked(
          sums, inbox.words(), start, end, Math.max(0, -exponent) + 1, Math.max(0, exponent) + 1);
    } else {
      for (int at = start; at < end; at++) {
        if (sums[at] != 0) {
          add(at, sums[at] >> 1);
        }
      }
    }
    Arrays.fill(sums, start, end, 0);
  }

  /** Returns a bound b for which the sum in every word is at least -b, and less than b. */
  private static long boundOfSums(int[] words, int start, int end) {
    int magnitudes = 0;
    for (int at = start; at < end; at++) {
      magnitudes |= words[at] ^ (words[at] >> 31);
    }
    return (magnitudes >> 1) + 1L;
  }

  /** Adds sums that cannot wrap. The loop has no branch, so the JIT runs it in vector lanes. */
  private static void addUnchecked(int[] sums, int[] words, int start, int end, int down, int up) {
    for (int at = start; at < end; at++) {
      words[at] = (words[at] + (sums[at] >> down << up)) | (sums[at] & 1);
    }
  }

  private void deliverByDigits(long step, PopulationActivity source, int largest) {
    int digitBits = Long.SIZE - 1 - Long.numberOfLeadingZeros(safeValue + 1);
    int[] sums = stage.words();
    for (int place = 0; (long) largest >> place != 0; place += digitBits) {
      digits.clear();
      for (int i = 0; i < source.spikeCount(); i++) {
        int digit = (Math.abs(source.value(i)) >> place) & ((1 << digitBits) - 1);
        if (digit != 0) {
          digits.fire(source.spikes()[i], Integer.signum(source.value(i)) * digit);
        }
      }
      inner.deliver(step, digits);
      for (int at = 0; at < wideSums.length; at++) {
        wideSums[at] = (wideSums[at] + ((long) (sums[at] & ~1) << place)) | (sums[at] & 1);
      }
      stage.clear();
    }
    for (int at = 0; at < wideSums.length; at++) {
      if (wideSums[at] != 0) {
        add(at, wideSums[at] >> 1);
        wideSums[at] = 0;
      }
    }
  }

  private void add(int at, long exactSum) {
    long sum = wrap(exactSum, sumBits);
    int[] words = inbox.words();
    long total = (words[at] >> 1) + (exponent < 0 ? sum >> -exponent : sum << exponent);
    words[at] = (int) wrap(total, Inbox.SUM_BITS) << 1 | 1;
  }

  private long wrap(long value, int bits) {
    long wrapped = value << (Long.SIZE - bits) >> (Long.SIZE - bits);
    if (wrapped != value) {
      wraps.increment();
    }
    return wrapped;
  }
}
