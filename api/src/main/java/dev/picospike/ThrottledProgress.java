package dev.picospike;

import dev.picospike.studies.job.Progress;

/** Keeps a listener, which may be slow or in another language, out of a study's inner loops. */
final class ThrottledProgress implements Progress {
  private static final long PERIOD_NANOS = 100_000_000;

  private final ProgressListener listener;
  private volatile long reportedNanos = System.nanoTime() - PERIOD_NANOS;
  private volatile long askedNanos = System.nanoTime() - PERIOD_NANOS;
  private volatile boolean stopping;

  ThrottledProgress(ProgressListener listener) {
    this.listener = listener;
  }

  @Override
  public void report(String task, long done, long total) {
    if (done == total || System.nanoTime() - reportedNanos >= PERIOD_NANOS) {
      synchronized (this) {
        listener.report(task, done, total);
        reportedNanos = System.nanoTime();
        ask();
      }
    }
  }

  @Override
  public boolean isStopping() {
    if (System.nanoTime() - askedNanos >= PERIOD_NANOS) {
      ask();
    }
    return stopping;
  }

  private synchronized void ask() {
    if (!stopping && listener.isStopping()) {
      stopping = true;
    }
    askedNanos = System.nanoTime();
  }
}
