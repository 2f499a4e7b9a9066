package dev.picospike.core.signal;

import dev.picospike.core.StateCodec;

/** The broadcaster's arithmetic. A word's meaning is the filter's own. */
public interface SignalFilter {
  void addReward(double reward);

  /** Ends a period whose sum is to be divided by count, and returns the word to send. */
  long close(long step, int count);

  double valueOf(long word);

  void state(StateCodec codec);
}
