package dev.picospike.studies.command;

import dev.picospike.formats.text.Node;

/** The host's own time for a command: to load, and then to run. */
public final class HostClock {
  private final long startNanos = System.nanoTime();
  private long loadedNanos = startNanos;

  public void loaded() {
    loadedNanos = System.nanoTime();
  }

  /** Returns both times, as summary.json gives them. */
  public Node ran() {
    return new Node.Mapping()
        .put("load_s", (loadedNanos - startNanos) / 1e9)
        .put("run_s", (System.nanoTime() - loadedNanos) / 1e9);
  }
}
