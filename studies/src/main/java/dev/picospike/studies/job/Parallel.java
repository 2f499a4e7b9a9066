package dev.picospike.studies.job;

import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Shares tasks among threads. The first failure stops them all, and is thrown as it was. */
public final class Parallel {
  private Parallel() {}

  /** Runs tasks 0..count-1, each thread with a worker of its own. */
  public static void forEach(int count, int threads, Supplier<IntConsumer> workers) {
    forEach(
        IntStream.range(0, count).iterator(),
        Math.min(threads, count),
        () -> {
          IntConsumer worker = workers.get();
          return (task, index) -> worker.accept(index);
        });
  }

  /** Hands each item and its index to a worker. An item is fetched only when a thread is free. */
  public static <T> void forEach(
      Iterator<T> items, int threads, Supplier<ObjIntConsumer<T>> workers) {
    AtomicInteger fetched = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable work =
        () -> {
          try {
            ObjIntConsumer<T> worker = workers.get();
            while (failure.get() == null) {
              T item;
              int index;
              synchronized (items) {
                if (!items.hasNext()) {
                  return;
                }
                item = items.next();
                index = fetched.getAndIncrement();
              }
              worker.accept(item, index);
            }
          } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
          }
        };
    List<Thread> helpers =
        IntStream.range(1, threads).mapToObj(unused -> new Thread(work)).toList();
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
