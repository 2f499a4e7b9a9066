package dev.picospike;

/** Hears how far a study has come, and may stop it. Calls come on any thread, one at a time. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Says, about ten times a second and at a task's end, that so many of its parts are done.
   *
   * @param task what is counted, such as {@code steps}, {@code recordings} or {@code points}
   * @param total 0 where it is not known
   */
  void report(String task, long done, long total);

  /** Returns whether the study should stop. It is asked about ten times a second. */
  default boolean isStopping() {
    return false;
  }
}
