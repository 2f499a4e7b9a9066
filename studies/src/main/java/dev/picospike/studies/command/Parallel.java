package dev.picospike.studies.command;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Shares numbered tasks among threads. */
public final class Parallel {
  private Parallel() {}

  /**
   * Runs tasks 0..count-1, each thread with a worker of its own. The first failure stops them all,
   * and is thrown as it was.
   */
  public static void forEach(int count, int threads, Supplier<IntConsumer> workers) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable work =
        () -> {
          try {
            IntConsumer worker = workers.get();
            for (int task = next.getAndIncrement();
                task < count && failure.get() == null;
                task = next.getAndIncrement()) {
              worker.accept(task);
            }
          } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
          }
        };
    List<Thread> helpers =
        IntStream.range(1, Math.min(threads, count)).mapToObj(unused -> new Thread(work)).toList();
    helpers.forEach(Thread::start);
    work.run();
    try {
      for (Thread helper : helpers) {
        helper.join();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    if (failure.get() instanceof RuntimeException thrown) {
      throw thrown;
    }
    if (failure.get() instanceof Error thrown) {
      throw thrown;
    }
  }
}
