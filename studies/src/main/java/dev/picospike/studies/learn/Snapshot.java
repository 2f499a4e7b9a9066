package dev.picospike.studies.learn;

import dev.picospike.core.StateCodec;
import dev.picospike.core.engine.Engine;
import java.util.ArrayList;
import java.util.List;

/** A copy of an engine's state in memory, to go back to. */
final class Snapshot implements StateCodec {
  /** A copy of each array and value, in the order in which the engine lists them. */
  private final List<Object> copies = new ArrayList<>();

  private final long[] single = new long[1];
  private int next;
  private boolean restoring;

  void take(Engine engine) {
    pass(engine, false);
  }

  void restore(Engine engine) {
    pass(engine, true);
  }

  private void pass(Engine engine, boolean restores) {
    restoring = restores;
    next = 0;
    engine.state(this);
  }

  /** Returns whether this part of the state is listed for the first time. */
  private boolean isNew() {
    return next == copies.size();
  }

  private void copy(Object values, int length) {
    Object copy = copies.get(next++);
    System.arraycopy(restoring ? copy : values, 0, restoring ? values : copy, 0, length);
  }

  @Override
  public void ints(int[] values) {
    if (isNew()) {
      copies.add(values.clone());
    }
    copy(values, values.length);
  }

  @Override
  public void longs(long[] values) {
    if (isNew()) {
      copies.add(values.clone());
    }
    copy(values, values.length);
  }

  @Override
  public void doubles(double[] values) {
    if (isNew()) {
      copies.add(values.clone());
    }
    copy(values, values.length);
  }

  @Override
  public long value(long current) {
    single[0] = current;
    longs(single);
    return single[0];
  }

  @Override
  public long[] list(long[] current) {
    if (isNew()) {
      copies.add(current.clone());
    } else if (!restoring) {
      copies.set(next, current.clone());
    }
    return ((long[]) copies.get(next++)).clone();
  }
}
