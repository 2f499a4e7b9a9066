package dev.picospike.cli;

import dev.picospike.studies.job.Progress;
import java.io.PrintStream;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar with the time left, which appears once a task has run for a second. */
final class TerminalProgress implements Progress {
  private static final long QUIET_NANOS = 1_000_000_000;
  private static final int WIDTH = 79;

  private final @Nullable PrintStream terminal;
  private final long startNanos = System.nanoTime();
  private volatile boolean stopping;
  private volatile boolean held;
  private @Nullable ProgressBar bar;

  /** Takes the terminal, or null where there is none. */
  TerminalProgress(@Nullable PrintStream terminal) {
    this.terminal = terminal;
  }

  @Override
  public void report(String task, long done, long total) {
    if (terminal != null && System.nanoTime() - startNanos > QUIET_NANOS) {
      show(terminal, task, done, total);
    }
  }

  private synchronized void show(PrintStream stream, String task, long done, long total) {
    if (bar == null || !bar.getTaskName().equals(task)) {
      clear();
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .startsFrom(done, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(
                  new DelegatingProgressBarConsumer(line -> stream.print("\r" + line), WIDTH))
              .build();
    }
    bar.stepTo(done);
  }

  /** Takes the bar off the terminal. */
  synchronized void clear() {
    if (bar != null && terminal != null) {
      bar.close();
      terminal.print("\r" + " ".repeat(WIDTH) + "\r");
      bar = null;
    }
  }

  @Override
  public void holdExit() {
    held = true;
  }

  /** Asks the task to stop, and returns whether it is worth waiting for. */
  boolean stop() {
    stopping = true;
    return held;
  }

  @Override
  public boolean isStopping() {
    return stopping;
  }
}
