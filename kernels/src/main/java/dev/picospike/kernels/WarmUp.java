package dev.picospike.kernels;

import dev.picospike.fixedpoint.Decay;
import dev.picospike.fixedpoint.WordFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/**
 * Runs the vector kernels on scratch data until they are compiled. Before that they are a hundred
 * times slower than after, which would be most of a short run.
 */
public final class WarmUp {
  private static final AtomicBoolean STARTED = new AtomicBoolean();
  private static final int SIZE = 2 * Kernels.MAX_LANES;
  private static final int CALLS = 20_000;

  private WarmUp() {}

  /** Starts once in a process, and only where there is a second processor to do it. */
  public static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1 && !STARTED.getAndSet(true)) {
      Thread thread = new Thread(WarmUp::run, "picospike-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void run() {
    if (!Kernels.vectorAvailable()) {
      return;
    }
    Kernels kernels = Kernels.vector();
    LaneValues half = LaneValues.of(SIZE, neuron -> Decay.ONE / 2);
    LaneValues none = LaneValues.of(SIZE, neuron -> 0);

    int[] inbox = new int[2 * SIZE];
    int[] weights = new int[2 * SIZE];
    List<LifLanes> kinds =
        Stream.of(half, none)
            .map(
                keep ->
                    new LifLanes(
                        SIZE,
                        new LifLanes.Leaky(new int[SIZE], keep, none, 0),
                        new LifLanes.Leaky(new int[SIZE], half, none, 0),
                        new LifLanes.Bounds(none, half, new long[1]),
                        0,
                        WordFormat.saturating(WordFormat.MAX_BITS),
                        new long[1]))
            .toList();
    for (int call = 0; call < CALLS; call++) {
      kernels.delivery().addRow(inbox, 0, weights, 0, SIZE - (call & 1) * (SIZE - 1), 1);
      kernels.lif().integrate(kinds.get(call & 1), none, inbox, 0);
    }
  }
}
