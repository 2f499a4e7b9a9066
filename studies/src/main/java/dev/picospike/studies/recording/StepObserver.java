package dev.picospike.studies.recording;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.machine.Meter;

/** Takes note of each step once it is booked. */
public interface StepObserver extends AutoCloseable {
  void booked(long step, Activity activity, Meter meter);

  @Override
  default void close() {}
}
