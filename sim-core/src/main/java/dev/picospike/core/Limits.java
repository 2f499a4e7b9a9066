package dev.picospike.core;

/** The largest inputs that are accepted. All lie well above real use. */
public final class Limits {
  public static final int NEURONS = 100_000_000;
  public static final int SYNAPSES = 2_000_000_000;
  public static final long STEPS = 1_000_000_000_000L;
  public static final int SWEEP_POINTS = 1_000_000;
  public static final int FILE_BYTES = 1 << 30;
  public static final int YAML_NESTING = 64;
  public static final int YAML_ALIASED_NODES = 10_000_000;

  /** Loihi stores a delay in 6 bits, and other chips may store 8. */
  public static final int DELAY_STEPS = 255;

  private static final long MEGABYTE = 1 << 20;

  private Limits() {}

  public static void require(long amount, long limit, String what, Origin origin) {
    if (amount > limit) {
      throw origin.error(
          Names.count(amount)
              + " "
              + what
              + " are more than the limit of "
              + Names.count(limit)
              + ".",
          "Check the sizes, or split the work.");
    }
  }

  /** Refuses, before it is built, what the heap cannot hold. */
  public static void requireHeap(long bytes, String what, Origin origin) {
    long heapBytes = Runtime.getRuntime().maxMemory();
    if (bytes > heapBytes) {
      long megabytes = bytes / MEGABYTE + 1;
      throw origin.error(
          what
              + " needs about "
              + Names.count(megabytes)
              + " MB, and the Java heap has "
              + Names.count(heapBytes / MEGABYTE)
              + " MB.",
          "Set PICOSPIKE_OPTS=-Xmx"
              + (megabytes * 3 / 2)
              + "m, on a machine with that much memory.");
    }
  }
}
