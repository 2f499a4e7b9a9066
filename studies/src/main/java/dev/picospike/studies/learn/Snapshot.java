package dev.picospike.studies.learn;

import dev.picospike.core.StateCodec;
import dev.picospike.core.engine.Engine;
import java.util.Arrays;

/** A copy of an engine's state in memory, to go back to. */
final class Snapshot implements StateCodec {
  private long[] words = new long[1024];
  private int at;
  private boolean restoring;

  void take(Engine engine) {
    pass(engine, false);
  }

  void restore(Engine engine) {
    pass(engine, true);
  }

  private void pass(Engine engine, boolean restores) {
    restoring = restores;
    at = 0;
    engine.state(this);
  }

  @Override
  public void ints(int[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (int) value(values[i]);
    }
  }

  @Override
  public void longs(long[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = value(values[i]);
    }
  }

  @Override
  public void doubles(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = real(values[i]);
    }
  }

  @Override
  public long value(long current) {
    if (at == words.length) {
      words = Arrays.copyOf(words, 2 * at);
    }
    if (!restoring) {
      words[at] = current;
    }
    return words[at++];
  }

  @Override
  public long[] list(long[] current) {
    long[] values = Arrays.copyOf(current, (int) value(current.length));
    longs(values);
    return values;
  }
}
