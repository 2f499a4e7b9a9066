package dev.picospike.kernels;

import dev.picospike.fixedpoint.Decay;
import dev.picospike.fixedpoint.WordFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs the vector kernels on scratch data until they are compiled. Before that they are a hundred
 * times slower than after.
 */
public final class WarmUp {
  /** The scalar kernels lose about as much on this many neuron updates as compiling costs. */
  public static final long BREAK_EVEN_UPDATES = 32_000_000;

  private static final AtomicBoolean STARTED = new AtomicBoolean();
  private static final AtomicBoolean LOADED = new AtomicBoolean();
  private static final int SIZE = LaneValues.BLOCK + Kernels.MAX_LANES + 1;

  /** Rows with and without a whole vector and a remainder, so that every branch is compiled. */
  private static final int[] ROW_LENGTHS = {3, 33, 48, 96, 192};

  /** A JVM without its optimising compiler never gets there. */
  private static final long PATIENCE_NANOS = 30_000_000_000L;

  /** The vector kernels must be the faster this many times in a row, since any round may stall. */
  private static final int WINS = 20;

  private static volatile boolean done;

  private final LaneValues none = LaneValues.of(SIZE, neuron -> 0);
  private final LaneValues half = LaneValues.of(SIZE, neuron -> Decay.ONE / 2);
  private final List<LifLanes> populations =
      List.of(lanes(none, half), lanes(half, half), lanes(none, LaneValues.varying(SIZE)));
  private final int[] inbox = new int[2 * SIZE];
  private final int[] weights = new int[2 * SIZE];

  private WarmUp() {}

  /** Starts once in a process. */
  public static void start() {
    if (!STARTED.get() && !STARTED.getAndSet(true)) {
      inBackground(() -> new WarmUp().run());
    }
  }

  /** Loads the Vector API, which every run asks for, while files are still being read. */
  public static void loadClasses() {
    if (!LOADED.getAndSet(true)) {
      inBackground(
          () -> {
            if (Kernels.vectorAvailable()) {
              Kernels.vector();
            }
          });
    }
  }

  static boolean isDone() {
    return done;
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "picospike-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private LifLanes lanes(LaneValues currentKeep, LaneValues voltageKeep) {
    int padded = Kernels.padded(SIZE);
    return new LifLanes(
        SIZE,
        new LifLanes.Leaky(new int[padded], currentKeep, none, 0),
        new LifLanes.Leaky(new int[padded], voltageKeep, none, 0),
        new LifLanes.Bounds(none, half, new long[padded]),
        0,
        WordFormat.saturating(WordFormat.MAX_BITS),
        new long[padded]);
  }

  private void run() {
    if (!Kernels.vectorAvailable()) {
      return;
    }
    Kernels vector = Kernels.vector();
    Kernels scalar = Kernels.scalar();
    long start = System.nanoTime();
    int wins = 0;
    while (wins < WINS && System.nanoTime() - start < PATIENCE_NANOS) {
      wins = roundNanos(vector) < roundNanos(scalar) ? wins + 1 : 0;
    }
    done = wins == WINS;
  }

  private long roundNanos(Kernels kernels) {
    long start = System.nanoTime();
    for (int length : ROW_LENGTHS) {
      kernels.delivery().addRow(inbox, 0, weights, 0, length, 1);
      kernels.delivery().addRows(inbox, 0, length, weights, 0, length, length, 1 + length % 5);
      kernels.delivery().addScaledRow(inbox, 0, weights, 0, length, 2);
    }
    for (LifLanes lanes : populations) {
      kernels.lif().integrate(lanes, none, inbox, 0, 0, SIZE);
    }
    return System.nanoTime() - start;
  }
}
