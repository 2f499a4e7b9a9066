package dev.picospike.core.timing;

import dev.picospike.core.cost.Footprints;
import dev.picospike.noc.flow.RoutedPackets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The routed messages of each step of one run on one layout. Designs that differ in their prices,
 * link widths or buffers route a step once between them. Threads may share it.
 */
public final class SharedRoutes {
  /** Past this, each design routes the remaining steps itself. */
  private static final long MOST_BYTES = Math.min(1L << 26, Runtime.getRuntime().maxMemory() / 64);

  private final Map<String, Map<Long, Step>> byRouting = new ConcurrentHashMap<>();
  private final AtomicLong bytes = new AtomicLong();
  private @Nullable Backlog backlog;

  /**
   * One step's messages.
   *
   * @param bursts by site: the spikes that sent any
   */
  record Step(RoutedPackets packets, int[] bursts) {}

  /** Returns the steps that have been routed under a key, for its user to read and add to. */
  Map<Long, Step> steps(String routingKey) {
    return byRouting.computeIfAbsent(routingKey, unused -> new ConcurrentHashMap<>());
  }

  /** Returns a backlog of the caller's own. Its streams follow from the layout alone. */
  synchronized Backlog backlog(Footprints footprints) {
    if (backlog == null) {
      backlog = new Backlog(footprints);
    }
    return new Backlog(backlog);
  }

  boolean hasRoom() {
    return bytes.get() < MOST_BYTES;
  }

  void charge(Step step) {
    bytes.addAndGet(step.packets().bytes() + (long) Integer.BYTES * step.bursts().length);
  }
}
