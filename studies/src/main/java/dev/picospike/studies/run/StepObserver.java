package dev.picospike.studies.run;

import dev.picospike.core.activity.Activity;
import dev.picospike.core.machine.Meter;

/** Takes note of each step once it is booked. */
interface StepObserver extends AutoCloseable {
  void booked(long step, Activity activity, Meter meter);

  @Override
  default void close() {}
}
