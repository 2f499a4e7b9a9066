package dev.picospike.studies.job;

import java.util.concurrent.CancellationException;

/** Shows how far a long task has come, and hears when the user wants it stopped. */
public interface Progress {
  Progress SILENT = new Progress() {};

  /** Says that so many of a task's parts are done. It is cheap, and any thread may call it. */
  default void report(String task, long done, long total) {}

  default boolean isStopping() {
    return false;
  }

  /** Asks that a stop wait for this task, which has results worth writing. */
  default void holdExit() {}

  /** Ends a task that has nothing worth keeping, if the user has asked to stop. */
  default void checkStop() {
    if (isStopping()) {
      throw new CancellationException();
    }
  }

  /** Returns a view that hears of a stop and shows nothing, for the parts of a larger task. */
  default Progress muted() {
    Progress outer = this;
    return new Progress() {
      @Override
      public boolean isStopping() {
        return outer.isStopping();
      }
    };
  }
}
