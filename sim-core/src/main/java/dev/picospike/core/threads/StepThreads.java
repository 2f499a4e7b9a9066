package dev.picospike.core.threads;

import java.util.concurrent.atomic.AtomicInteger;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Runs a step's independent tasks on several threads. A step is too short to wake a sleeping
 * thread, so helpers spin; each ends by itself once it has had nothing to do for a while.
 */
public final class StepThreads {
  private static final long IDLE_NANOS = 20_000_000;
  private static final int SPINS_BEFORE_YIELDING = 2000;

  /** Reading the clock costs more than a spin, so a helper looks at it only now and then. */
  private static final int SPINS_PER_CLOCK_READ = 2000;

  private final int helpers;
  private final AtomicInteger running = new AtomicInteger();
  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final IdleStrategy callerIdling = idling();
  private Runnable[] tasks = {};
  private volatile @Nullable Throwable failure;

  public StepThreads(int threads) {
    helpers = threads - 1;
  }

  /** Runs every task, the last first, and returns when all are done. */
  public void run(Runnable[] all) {
    while (running.get() < Math.min(helpers, all.length - 1)) {
      running.incrementAndGet();
      Thread helper = new Thread(this::help, "picospike-helper");
      helper.setDaemon(true);
      helper.start();
    }
    tasks = all;
    unfinished.set(all.length);
    unclaimed.set(all.length);
    work();
    callerIdling.reset();
    while (unfinished.get() > 0) {
      callerIdling.idle();
    }
    if (failure instanceof Error thrown) {
      throw thrown;
    }
    if (failure instanceof RuntimeException thrown) {
      throw thrown;
    }
  }

  private boolean work() {
    boolean worked = false;
    for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
      if (unclaimed.compareAndSet(left, left - 1)) {
        worked = true;
        try {
          tasks[left - 1].run();
        } catch (RuntimeException | Error thrown) {
          failure = thrown;
        }
        unfinished.decrementAndGet();
      }
    }
    return worked;
  }

  private void help() {
    IdleStrategy idling = idling();
    long lastNanos = System.nanoTime();
    for (int spins = 1;
        spins % SPINS_PER_CLOCK_READ != 0 || System.nanoTime() - lastNanos < IDLE_NANOS;
        spins++) {
      if (work()) {
        lastNanos = System.nanoTime();
        idling.reset();
      } else {
        idling.idle();
      }
    }
    running.decrementAndGet();
  }

  /**
   * Spins, and then yields, which lets the others finish where threads outnumber processors. It
   * never parks.
   */
  private static IdleStrategy idling() {
    return new BackoffIdleStrategy(SPINS_BEFORE_YIELDING, Long.MAX_VALUE, 1, 1);
  }
}
