package dev.picospike.core.signal;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.StateCodec;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.fixedpoint.RandomWords;
import dev.picospike.fixedpoint.SigmoidTable;
import org.jspecify.annotations.Nullable;

/**
 * Decides when the learning signal is gathered and when cores see it. It ticks once in each step,
 * or once in each sample under the batch rule. A likelihood holds until the next one arrives. A
 * reward acts in one tick only, and nothing is sent for a period without one. A vector of errors is
 * like a reward in both.
 */
public final class Broadcaster {
  /** The signal and its terms are words with so many fraction bits. */
  public static final int FRACTION_BITS = SigmoidTable.FRACTION_BITS;

  private final Arithmetic arithmetic;
  private final SignalFilter filter;
  private final @Nullable ErrorVector errors;
  private final boolean inUse;
  private final boolean carriesReward;
  private final int period;

  /** The words on their way to the cores. A tick's slot is its number modulo the length. */
  private final long[] words;

  /** For each slot, 1 if a word was sent in its tick. */
  private final int[] sent;

  private long ticks;
  private boolean rewarded;
  private long word;

  public Broadcaster(
      NetworkSpec network,
      ChipWords chipWords,
      Arithmetic arithmetic,
      long seed,
      Overflows overflows) {
    LearningSettings learning = network.learning();
    inUse = network.usesBroadcaster(chipWords);
    carriesReward = learning.signal() == LearningSettings.Signal.REWARD;
    this.arithmetic = arithmetic;
    filter =
        new SignalFilter(
            learning,
            chipWords.signal().word(),
            arithmetic,
            RandomWords.stream(seed, "broadcast"),
            overflows);
    period = chipWords.signal().periodSteps();
    words = new long[chipWords.signal().stalenessSteps() + 1];
    sent = new int[words.length];
    errors =
        learning.signal() == LearningSettings.Signal.VECTOR
            ? new ErrorVector(
                network, chipWords.signal().word().bits(), words.length, arithmetic, seed)
            : null;
  }

  public SignalFilter filter() {
    return filter;
  }

  /** Returns the vector, in a network whose signal is one. */
  public ErrorVector errors() {
    return requireNonNull(errors);
  }

  public boolean inUse() {
    return inUse;
  }

  /**
   * Returns the signal that cores hold now, as a word. For a vector it is the mean size of the
   * errors.
   */
  public long word() {
    return word;
  }

  public double signal() {
    return arithmetic.value(word, FRACTION_BITS);
  }

  public void reward(double reward) {
    if (inUse && errors == null) {
      filter.add(arithmetic.word(reward, FRACTION_BITS));
      rewarded = true;
    }
  }

  public void tick(long step, Activity activity) {
    if (!inUse) {
      return;
    }
    int now = (int) (ticks % words.length);
    int arriving = now + 1 == words.length ? 0 : now + 1;
    boolean hasNews = errors == null ? rewarded || !carriesReward : errors.hasReports();
    boolean closes = ++ticks % period == 0 && hasNews;
    sent[now] = closes ? 1 : 0;
    if (closes) {
      words[now] =
          errors == null ? filter.close(step, carriesReward ? 1 : period) : errors.close(step, now);
      rewarded = false;
    }
    if (sent[arriving] != 0) {
      word = words[arriving];
      if (errors != null) {
        errors.setArrived(arriving);
      }
    }
    activity.setBroadcast(closes && !carriesReward, sent[arriving] != 0);
  }

  /** Begins a step, in which a reward or a vector of the step before no longer acts. */
  public void expire() {
    word = carriesReward || errors != null ? 0 : word;
    if (errors != null) {
      errors.setArrived(-1);
    }
  }

  public void state(StateCodec codec) {
    filter.state(codec);
    codec.longs(words);
    codec.ints(sent);
    ticks = codec.value(ticks);
    rewarded = codec.flag(rewarded);
    word = codec.value(word);
    if (errors != null) {
      errors.state(codec);
    }
  }
}
