package dev.picospike.studies.job;

/** The host's own time for a study: to load, and then to run. */
public final class HostClock {
  private final long startNanos = System.nanoTime();
  private long loadedNanos = startNanos;

  /** The two times. */
  public record Times(double loadSeconds, double runSeconds) {}

  public void loaded() {
    loadedNanos = System.nanoTime();
  }

  public Times ran() {
    return new Times((loadedNanos - startNanos) / 1e9, (System.nanoTime() - loadedNanos) / 1e9);
  }
}
